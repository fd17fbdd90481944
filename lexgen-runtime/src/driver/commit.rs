//! Applies a match to the lexer's state. Plain rules, callbacks, errors and `peek` all use [`commit`].
//! When the parser takes text itself, as with `bump`, [`move_end`] and [`commit_move`] update the
//! state.

use super::action::previous_kind;
use super::cursor::{Cursor, Parts};
use super::spec::{Effect, Spec};
use crate::contract::{Role, TextHandling, IGNORED_BY_AFTER};
use crate::error::Cause;
use crate::layout::{ends_line, Lines};
use crate::scan::ActionId;
use crate::state::modes::ModeChange;
use crate::state::optional::Optional;
use crate::state::stack::Overflow;
use crate::state::unfinished::{Gathered, Unmatched};

impl Effect {
    /// The effect of an error. An error counts as content of its line, and `after` ignores it.
    pub(crate) const ERROR: Self = Self {
        change: ModeChange::Keep,
        handling: TextHandling::Drop,
        role: Role::Content,
        kind: IGNORED_BY_AFTER,
        unclosed: &Cause::Unterminated(None),
    };

    pub(super) const SKIP: Self = Self {
        role: Role::Trivia,
        ..Self::ERROR
    };

    /// Returns the effect of a plain token, which only counts as content and sets the previous token.
    #[inline(always)]
    pub(super) fn of_token<'s, S: Spec<'s>>(id: ActionId) -> Self {
        Self {
            kind: previous_kind::<S>(id),
            ..Self::ERROR
        }
    }
}

/// What a committed match yields.
pub(super) enum Yield {
    /// The token of the match's rule or callback, if there is one.
    AsMatched,
    /// The match is a line break for which the layout yields no `newline`. It yields this action, which
    /// is the `soft_newline` variant, or nothing if the enum has no such variant.
    Instead(Option<ActionId>),
}

/// Applies the effect of the current match to the modes, the gathered text, the layout and the previous
/// token. If the mode stack overflows, this returns an error and changes nothing.
#[inline(always)]
pub(super) fn commit<'s, S: Spec<'s>>(
    effect: &Effect,
    bytes: &[u8],
    cursor: &mut Cursor<S::Parts>,
) -> Result<Yield, Overflow> {
    change_mode::<S>(effect.change, effect.unclosed, cursor)?;
    if S::GATHERS && matches!(effect.handling, TextHandling::Gather) {
        gather(effect.unclosed, None, cursor);
        return Ok(Yield::AsMatched);
    }
    if S::RETRIES && matches!(effect.handling, TextHandling::Retry) {
        cursor.put_back();
        return Ok(Yield::AsMatched);
    }
    let yields = add_to_layout::<S>(effect.role, bytes, cursor);
    match yields {
        Yield::AsMatched => set_previous::<S>(effect.kind, cursor),
        Yield::Instead(Some(id)) => set_previous::<S>(previous_kind::<S>(id), cursor),
        Yield::Instead(None) => {}
    }
    Ok(yields)
}

/// Like [`commit`], for an effect that does not change the mode, gather text or end a line.
#[inline(always)]
pub(super) fn commit_simple<'s, S: Spec<'s>>(
    effect: &Effect,
    bytes: &[u8],
    cursor: &mut Cursor<S::Parts>,
) {
    if S::HAS_LAYOUT || S::TRACKS_PREVIOUS {
        _ = commit::<S>(effect, bytes, cursor);
    }
}

#[inline(always)]
pub(crate) fn change_mode<'s, S: Spec<'s>>(
    change: ModeChange,
    unclosed: &'static Cause,
    cursor: &mut Cursor<S::Parts>,
) -> Result<(), Overflow> {
    let (must_close, start) = (const { S::SETTINGS.must_close }, cursor.match_start());
    (cursor.state).change_mode(change, must_close, start, unclosed)
}

#[inline(always)]
pub(super) fn set_previous<'s, S: Spec<'s>>(kind: u8, cursor: &mut Cursor<S::Parts>) {
    if S::TRACKS_PREVIOUS && kind != IGNORED_BY_AFTER {
        cursor.state.previous = kind;
    }
}

/// Keeps the current match, including its prefix, as the start of the next item. If the match is a
/// piece of unmatched text, `token` is the action of the `unmatched` variant.
#[inline(always)]
pub(super) fn gather<P: Parts>(
    unclosed: &'static Cause,
    token: Option<ActionId>,
    cursor: &mut Cursor<P>,
) {
    assert!(
        cursor.end > cursor.match_start(),
        "give_back: it has left nothing of a match of `more`"
    );
    let prefix = cursor.state.prefix();
    let unmatched = token.map(|token| Unmatched {
        token,
        offset: prefix.map_or(0, |prefix| prefix.length),
        previous: cursor.state.previous,
    });
    let gathered = Gathered {
        length: cursor.end - cursor.start,
        cause: prefix.map_or(unclosed, |prefix| prefix.cause),
        unmatched: prefix.and_then(|prefix| prefix.unmatched).or(unmatched),
    };
    cursor.put_back();
    cursor.state.set_gathered(Some(gathered));
}

#[inline(always)]
fn add_to_layout<'s, S: Spec<'s>>(
    role: Role,
    bytes: &[u8],
    cursor: &mut Cursor<S::Parts>,
) -> Yield {
    let (span, match_start) = (cursor.start..cursor.end, cursor.match_start());
    let (Some(settings), Some(layout)) = (const { S::SETTINGS.layout }, cursor.layout.get_mut())
    else {
        return Yield::AsMatched;
    };
    match role {
        Role::Content | Role::Open | Role::Close => layout.add_content(role),
        Role::LineBreak => {
            let is_yielded = layout.add_line_break(lines::<S>(bytes), span);
            if !is_yielded {
                return Yield::Instead(settings.soft_newline);
            }
        }
        Role::Trivia | Role::TriviaWithBreak => {
            let own_text = match_start.min(span.end)..span.end;
            let may_end_line = role == Role::TriviaWithBreak && layout.brackets == 0;
            layout.add_trivia(
                lines::<S>(bytes),
                span,
                may_end_line && ends_line(bytes, own_text),
            );
        }
    }
    Yield::AsMatched
}

/// Moves the end of the current match, for `bump`, `give_back` and `delegate`. The layout records the
/// move only if the match is already committed. Inside a rule's callback it is not, and the later
/// commit sees the new end.
#[inline(always)]
pub(crate) fn move_end<P: Parts>(cursor: &mut Cursor<P>, end: usize, is_committed: bool) {
    if let (Some(layout), true) = (cursor.layout.get_mut(), is_committed) {
        layout.record_move(end.wrapping_sub(cursor.end) as isize);
    }
    if end != cursor.end {
        cursor.state.set_gathered(None);
    }
    cursor.end = end;
}

/// Updates the layout after the parser or an error callback has moved the end of the latest item.
#[inline(always)]
pub(crate) fn commit_move<'s, S: Spec<'s>>(bytes: &[u8], cursor: &mut Cursor<S::Parts>) {
    if let Some(layout) = cursor.layout.get_mut() {
        layout.apply_move(lines::<S>(bytes), cursor.end);
    }
}

#[inline(always)]
pub(crate) fn lines<'s, 'b, S: Spec<'s>>(bytes: &'b [u8]) -> Lines<'b> {
    let tab_width = match const { S::SETTINGS.layout } {
        Some(layout) => layout.tab_width,
        None => None,
    };
    Lines { bytes, tab_width }
}
