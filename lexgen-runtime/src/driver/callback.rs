//! Runs a rule's callback, and commits the result.

use super::action::callback_rule;
use super::commit::{commit, commit_simple, Yield};
use super::cursor::Cursor;
use super::outcome::{Outcome, Outcomes};
use super::report::error_of_match;
use super::spec::{CallbackRule, Effect, Host, Item, Spec, YieldsItem};
use super::synthetic::{enter_line, LayoutFirst};
use crate::contract::{Role, TextHandling, IGNORED_BY_AFTER};
use crate::error::Cause;
use crate::scan::ActionId;
use crate::state::modes::{ModeChange, ModeStack};
use crate::state::optional::Optional;
use crate::state::stack::Overflow;
use crate::text::Sealed;

/// A match whose callback is about to run, or is running.
#[derive(Clone, Copy)]
pub(crate) struct Call {
    pub(crate) id: ActionId,
    pub(crate) outcomes: Outcomes,
    /// Whether the callback can accept the match. This is `false` if its return type always skips or
    /// rejects.
    pub(crate) can_accept: bool,
}

impl Call {
    #[inline(always)]
    pub(crate) fn new(id: ActionId, outcomes: Outcomes) -> Self {
        Self {
            id,
            outcomes,
            can_accept: outcomes.emits,
        }
    }
}

/// Runs `callback` and commits the match.
///
/// `rule` is the rule of `call`, or another rule with the same effect. When several rules share a
/// callback, the caller passes one of them as a constant, so that the optimizer can remove the code
/// that they do not need.
#[inline(always)]
pub(crate) fn run_callback<'s, S: Spec<'s>, H: Host<'s, S>>(
    host: &mut H,
    call: Call,
    rule: &CallbackRule,
    callback: impl FnOnce(&mut H) -> Outcome<S::Token, S::Error>,
) -> Item<'s, S> {
    let (&source, cursor) = host.parts();
    if rule.effect.role.is_content() && call.outcomes.emits && !cursor.is_layout_idle() {
        enter_line_out_of_line::<S>(Sealed::bytes_of(source), cursor).ok()?;
    }
    // Save the modes, because an error undoes the callback's mode changes. If no error is possible, the
    // optimizer removes this copy.
    let modes = Optional::map_from(&cursor.state.modes, |modes: &ModeStack| {
        if modes.is_shallow() {
            modes.shallow_copy()
        } else {
            *modes
        }
    });
    let opener = cursor.state.opener();
    if !host.runs_callback(gives_item::<S>(rule, call.outcomes)) {
        return None;
    }

    let outcome = callback(host);

    let (&source, cursor) = host.parts();
    let bytes = Sealed::bytes_of(source);
    let causes = || &callback_rule::<S>(call.id).causes;
    let error = match outcome {
        Outcome::Reject => Err(&causes().rejected),
        Outcome::Unterminated => Err(&causes().unterminated),
        Outcome::Fail(error) => Ok(error),
        accepted => {
            let effect = match &accepted {
                Outcome::Emit(token) => Effect {
                    role: S::role(token),
                    kind: S::previous_kind(token),
                    ..rule.effect
                },
                Outcome::Gather => rule.effect,
                _ => skipped(rule),
            };
            match (
                commit_call::<S>(effect, rule, call, bytes, cursor),
                accepted,
            ) {
                (Ok(Yield::AsMatched), Outcome::Emit(token)) => return Some(Ok(token)),
                (Ok(Yield::Instead(Some(id))), _) => return Some(Ok(S::unit_token(id))),
                (Ok(_), _) => return None,
                (Err(Overflow), _) => Err(&Cause::ModesTooDeep),
            }
        }
    };
    cursor.state.modes = modes;
    if let Some(unfinished) = cursor.state.unfinished.get_mut() {
        unfinished.opener = opener;
    }
    commit_simple::<S>(&Effect::ERROR, bytes, cursor);
    Some(Err(match error {
        Ok(error) => error,
        Err(cause) => error_of_match(host, cause),
    }))
}

/// Commits the match of a callback that is still running, as if the callback had accepted it. `peek`
/// calls this on a copy of the cursor.
pub(crate) fn commit_as_accepted<'s, S: Spec<'s>>(
    call: Call,
    bytes: &[u8],
    cursor: &mut Cursor<S::Parts>,
) {
    let rule = callback_rule::<S>(call.id);
    let effect = if call.can_accept {
        rule.effect
    } else {
        skipped(rule)
    };
    if commit_call::<S>(effect, rule, call, bytes, cursor).is_err() {
        commit_simple::<S>(&Effect::ERROR, bytes, cursor);
    }
}

#[inline(always)]
fn skipped(rule: &CallbackRule) -> Effect {
    Effect {
        handling: TextHandling::Drop,
        role: Role::Trivia,
        kind: IGNORED_BY_AFTER,
        ..rule.effect
    }
}

#[inline(always)]
fn commit_call<'s, S: Spec<'s>>(
    mut effect: Effect,
    rule: &CallbackRule,
    call: Call,
    bytes: &[u8],
    cursor: &mut Cursor<S::Parts>,
) -> Result<Yield, Overflow> {
    if S::HAS_LAYOUT && matches!(effect.role, Role::Trivia) && rule.trivia != Role::Trivia {
        // If a callback could have yielded a token for a bare line break but skipped it, the two lines
        // are joined.
        let text = &bytes[cursor.start..cursor.end];
        let joins_lines = call.outcomes.emits && text.trim_ascii().is_empty();
        if !joins_lines {
            effect.role = rule.trivia;
        }
    }
    commit::<S>(&effect, bytes, cursor)
}

#[inline(never)]
fn enter_line_out_of_line<'s, S: Spec<'s>>(
    bytes: &[u8],
    cursor: &mut Cursor<S::Parts>,
) -> Result<(), LayoutFirst> {
    enter_line::<S>(cursor.start, bytes, cursor)
}

#[inline(always)]
fn gives_item<'s, S: Spec<'s>>(rule: &CallbackRule, outcomes: Outcomes) -> YieldsItem {
    let may_break_line = outcomes.chooses || matches!(rule.effect.role, Role::LineBreak);
    let drops_line_breaks =
        const { matches!(S::SETTINGS.layout, Some(layout) if layout.soft_newline.is_none()) };
    let may_overflow = matches!(rule.effect.change, ModeChange::Push(_));
    if !(outcomes.skips || (may_break_line && drops_line_breaks)) {
        YieldsItem::Always
    } else if outcomes.emits || outcomes.fails || may_overflow {
        YieldsItem::Sometimes
    } else {
        YieldsItem::Never
    }
}
