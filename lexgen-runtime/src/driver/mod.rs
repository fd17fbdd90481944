//! The driver, which advances a lexer from one item to the next.
//!
//! **The problem.** A generated scan only finds the next match, and returns a number that identifies an
//! [`Action`]. The driver does everything else: modes, gathered text, indentation, callbacks, errors,
//! and waiting for input. Each of these features must cost nothing in a lexer that does not use it.
//!
//! **The idea.** Every match goes through the same four steps.
//!
//! 1. *Scan.* The derive generates two scan functions. The *fast path* is inlined into the caller, and
//!    handles only common tokens. If it gives up, the *full scan*, which handles every token, starts
//!    that token again.
//! 2. *Classify.* The action says whether the match is a token, a skip, a callback or an error. If more
//!    input or an `Indent` must come first, the match is *put back*: the cursor returns to the start of
//!    the match, so that a later scan finds it again.
//! 3. *Run the callback,* if the rule has one.
//! 4. *Commit.* One function, [`commit`], applies the match to the lexer's state.
//!
//! If the match yields no item, the driver repeats the steps for the next match.
//!
//! Functions that are not inlined return only an action, and the caller builds the item from it. An
//! item returned from a call would pass through memory, written by narrow stores and read by wide
//! loads, and that would stall the processor on each token.
//!
//! **An example.** Take the rules `skip " "` and `#[token("(", push = Inner)]`, and one call of `next`
//! on `" ("`. The scan skips the space and returns the action for `(`, which is an [`Action::Effect`].
//! The commit pushes the mode, and the action's `EffectRule` says which token to yield.
//!
//! **The invariant.** Each match is either put back, which leaves no trace of it, or committed exactly
//! once, after its callback. Only the callback sees the state between the scan and the commit.

#![allow(missing_docs)]

pub(crate) mod action;
pub(crate) mod callback;
pub(crate) mod commit;
pub(crate) mod cursor;
pub(crate) mod outcome;
mod report;
mod scan;
pub(crate) mod spec;
mod synthetic;
mod wait;

use crate::contract::{FixedAction, Role, TextHandling};
use crate::error::StateError;
use crate::layout::is_indentation;
use crate::scan::input::{Input, ScanPath};
use crate::scan::vector::cut;
use crate::scan::{unlikely, ActionId};
use crate::state::optional::Optional;
use crate::state::stack::Overflow;
use crate::text::Sealed;
use action::{callback_rule, effect_rule, fixed, has_handling, state_error, Action};
use callback::{run_callback, Call};
use commit::{commit, commit_move, commit_simple, gather, lines, Yield};
use cursor::Cursor;
use outcome::{Outcome, Outcomes};
use scan::{forget_unmatched, full_scan, trim_otherwise_error};
use spec::{Effect, Host, Item, Spec};
use synthetic::{end_of_input, enter_line, next_due, LayoutFirst};
use wait::{layout_lookahead, wait_for, wait_for_error, NeedMore};

/// The fast path helps only in an optimized build. A library cannot detect optimization, so this
/// guesses from debug assertions. A wrong guess only costs time.
const HAS_FAST_PATH: bool = !cfg!(debug_assertions);

/// Returns the next item, or `None` if the input has ended or more input must arrive first.
#[inline(always)]
pub(crate) fn next_item<'s, S: Spec<'s>>(
    host: &mut impl Host<'s, S>,
    input: &mut impl Input,
) -> Item<'s, S> {
    loop {
        let (source, cursor) = host.parts();
        let id = next_action::<S>(source, cursor, input);
        if input.is_invalid_before(cursor.end) {
            return None;
        }
        let item = match Action::of::<S>(id) {
            Action::Unit => return Some(Ok(S::unit_token(id))),
            Action::Slice => {
                let slice = cut(*source, cursor.start, cursor.end);
                return Some(Ok(S::slice_token(id, slice)));
            }
            Action::Capture => capture_item(host, id),
            Action::Callback => S::callback_item(host, id),
            Action::Error => {
                unlikely();
                return Some(Err(report::error_of_action(host, id)));
            }
            _ => {
                unlikely();
                return None;
            }
        };
        if item.is_some() {
            return item;
        }
    }
}

/// Scans and commits matches until one needs the caller, and returns its action. That is a token, an
/// error, a match whose callback must run, the end of the input, or a request for more input.
#[inline(always)]
pub(crate) fn next_action<'s, S: Spec<'s>>(
    source: &&'s S::Source,
    cursor: &mut Cursor<S::Parts>,
    input: &mut impl Input,
) -> ActionId {
    // Handling gathered text or the start of a line takes too much code to inline into every caller, so
    // the full scan does it.
    let has_gathered = S::GATHERS && cursor.state.gathered().is_some();
    if HAS_FAST_PATH && !has_gathered && cursor.is_layout_idle() {
        let (bytes, before) = (
            input.visible(Sealed::bytes_of(*source), cursor.end),
            cursor.end,
        );
        if S::GATHERS {
            cursor.state.set_prefix(None);
        }
        let id = S::fast_path(bytes, cursor, input);
        input.count(ScanPath::FastPath, cursor.end - before);
        match classify::<S>(id, bytes, cursor, input) {
            Ok(Some(id)) => return id,
            Ok(None) => unlikely(),
            Err(NeedMore) => return const { fixed::<S>(FixedAction::NeedMore) },
        }
    }
    next_action_by_full_scan::<S>(source, cursor, input)
}

#[inline(never)]
fn next_action_by_full_scan<'s, S: Spec<'s>>(
    source: &&'s S::Source,
    cursor: &mut Cursor<S::Parts>,
    input: &mut impl Input,
) -> ActionId {
    let bytes = input.visible(Sealed::bytes_of(*source), cursor.scan_start());
    commit_move::<S>(bytes, cursor);
    loop {
        match try_full_scan::<S>(bytes, cursor, input) {
            Ok(Some(id)) => return id,
            Ok(None) => {}
            Err(NeedMore) => return const { fixed::<S>(FixedAction::NeedMore) },
        }
    }
}

/// Finds one match with the full scan and classifies it, unless a layout item is due first. The result
/// has the same meaning as in [`classify`].
#[inline(always)]
fn try_full_scan<'s, S: Spec<'s>>(
    bytes: &[u8],
    cursor: &mut Cursor<S::Parts>,
    input: &mut impl Input,
) -> Result<Option<ActionId>, NeedMore> {
    if let Some(id) = next_due::<S>(bytes, cursor, input)? {
        return Ok(Some(id));
    }
    let before = cursor.end;
    let id = full_scan::<S>(bytes, cursor, input);
    if !cursor.is_layout_idle() {
        trim_otherwise_error::<S>(id, cursor);
        if let Err(LayoutFirst) = start_of_line::<S>(id, before, bytes, cursor) {
            forget_unmatched::<S>(cursor);
            return next_due::<S>(bytes, cursor, input);
        }
    }
    match Action::of::<S>(id) {
        Action::End => Ok(Some(end_of_input::<S>(cursor))),
        _ => classify::<S>(id, bytes, cursor, input),
    }
}

/// Updates the layout for a match on a line that has no content yet. The scan began at `before`, and
/// may have skipped whitespace between there and the match.
#[inline(always)]
fn start_of_line<'s, S: Spec<'s>>(
    id: ActionId,
    before: usize,
    bytes: &[u8],
    cursor: &mut Cursor<S::Parts>,
) -> Result<(), LayoutFirst> {
    // Whether a callback's match can be content depends on its return type, so `run_callback` decides.
    let is_content = match Action::of::<S>(id) {
        Action::Unit | Action::Slice | Action::Error => true,
        // More indentation may follow in the next piece of unmatched text.
        Action::Effect if S::HAS_UNMATCHED && has_handling::<S>(id, TextHandling::Unmatched) => {
            !is_indentation(&bytes[cursor.start..cursor.end])
        }
        Action::Effect => effect_rule::<S>(id).effect.role.is_content(),
        _ => false,
    };
    if is_content {
        return enter_line::<S>(before, bytes, cursor);
    }
    if let Some(layout) = cursor.layout.get_mut() {
        layout.measure(lines::<S>(bytes), before..cursor.start);
    }
    Ok(())
}

/// Commits the current match, unless a callback must run first. Returns the action that [`next_item`]
/// must handle, or `None` if there is no item yet and the full scan must continue.
#[inline(always)]
fn classify<'s, S: Spec<'s>>(
    id: ActionId,
    bytes: &[u8],
    cursor: &mut Cursor<S::Parts>,
    input: &mut impl Input,
) -> Result<Option<ActionId>, NeedMore> {
    match Action::of::<S>(id) {
        Action::Unit | Action::Slice => {
            commit_simple::<S>(&Effect::of_token::<S>(id), bytes, cursor)
        }
        Action::Capture => wait_for(layout_lookahead::<S>(bytes, cursor), bytes, cursor, input)?,
        Action::Callback => {
            let lookahead = input.lookahead().max(layout_lookahead::<S>(bytes, cursor));
            wait_for(lookahead, bytes, cursor, input)?;
        }
        Action::Effect => return commit_effect::<S>(id, bytes, cursor, input),
        Action::Skip => {
            commit_simple::<S>(&Effect::SKIP, bytes, cursor);
            return Ok(None);
        }
        Action::GiveUp => return Ok(None),
        Action::End | Action::NeedMore => {}
        Action::Error => commit_error::<S>(bytes, cursor, input)?,
    }
    Ok(Some(id))
}

/// The part of [`classify`] that handles an [`Action::Effect`].
#[inline]
fn commit_effect<'s, S: Spec<'s>>(
    id: ActionId,
    bytes: &[u8],
    cursor: &mut Cursor<S::Parts>,
    input: &mut impl Input,
) -> Result<Option<ActionId>, NeedMore> {
    let rule = effect_rule::<S>(id);
    match rule.effect.handling {
        TextHandling::Unmatched if S::HAS_UNMATCHED => {
            gather(rule.effect.unclosed, rule.item, cursor);
            return Ok(None);
        }
        TextHandling::ReportAndRetry if S::RETRIES => {
            trim_otherwise_error::<S>(id, cursor);
            wait_for_error::<S>(bytes, cursor, input)?;
        }
        _ if rule.effect.role == Role::TriviaWithBreak => {
            wait_for(layout_lookahead::<S>(bytes, cursor), bytes, cursor, input)?;
        }
        _ => {}
    }
    Ok(match commit::<S>(&rule.effect, bytes, cursor) {
        Ok(Yield::AsMatched) => rule.item,
        Ok(Yield::Instead(token)) => token,
        Err(Overflow) => {
            commit_error::<S>(bytes, cursor, input)?;
            Some(state_error(StateError::ModesTooDeep))
        }
    })
}

#[inline(always)]
fn commit_error<'s, S: Spec<'s>>(
    bytes: &[u8],
    cursor: &mut Cursor<S::Parts>,
    input: &mut impl Input,
) -> Result<(), NeedMore> {
    wait_for_error::<S>(bytes, cursor, input)?;
    commit_simple::<S>(&Effect::ERROR, bytes, cursor);
    Ok(())
}

/// Returns the item for an [`Action::Capture`]. Parsing the fields can fail, so it is treated as a
/// callback that needs no `Lexer`.
#[inline(always)]
pub(crate) fn capture_item<'s, S: Spec<'s>>(
    host: &mut impl Host<'s, S>,
    id: ActionId,
) -> Item<'s, S> {
    let call = Call::new(id, Outcomes::EMIT_OR_FAIL);
    run_callback(host, call, callback_rule::<S>(id), |host| {
        let (&source, cursor) = host.parts();
        let token = S::capture_token(id, source, cursor.match_start(), cursor.end);
        token.map_or(Outcome::Reject, Outcome::Emit)
    })
}
