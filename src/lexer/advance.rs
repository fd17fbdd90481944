//! The step from one item to the next: find the next action, and turn it into an item.
//!
//! A call for each token would cost a quarter of the lexer's time, so [`advance`] is inlined into
//! every caller of `next`, with the scan's fast path. All that is rare or large stays out of line,
//! and answers with an action's number alone. No item is ever returned from a call, unless a
//! callback's: it would pass through memory, written by narrow stores and read by wide loads, and
//! the processor would stall on each token.

use super::rules::{fault_action, fault_cause, Item, Rules};
use super::{layout, Lexer};
use crate::contract::Role;
use crate::error::{Cause, Error, Fault};
use crate::scan::classes::decode;
use crate::scan::input::{Demand, Input};
use crate::scan::vector::cut;
use crate::scan::{unlikely, ActionId};
use crate::state::{Cursor, LexerState};
use crate::text::Sealed;

/// Whether callers get the fast path. It pays only with optimization, which a library cannot ask
/// about, so this is a guess. A wrong one costs time and nothing else.
const INLINES_FAST_PATH: bool = !cfg!(debug_assertions);

/// The next item, or `None` at the end of the input and when more input must decide it.
#[inline(always)]
pub fn advance<'s, T: Rules<'s>>(lexer: &mut Lexer<'s, T>, input: &mut impl Input) -> Item<'s, T> {
    advance_from(lexer, input, None)
}

/// [`advance`], which begins with `pending` if the cursor is over a match already.
#[inline(always)]
pub(crate) fn advance_from<'s, T: Rules<'s>>(
    lexer: &mut Lexer<'s, T>,
    input: &mut impl Input,
    mut pending: Option<ActionId>,
) -> Item<'s, T> {
    loop {
        let action = match pending {
            Some(action) => action,
            None => next_action::<T>(&lexer.source, &mut lexer.cursor, input),
        };
        if action < T::UNITS {
            return Some(Ok(T::unit_token(action)));
        }
        if action < T::SLICES {
            return Some(Ok(plain_token(action, lexer.source, &lexer.cursor)));
        }
        if action >= T::CALLBACKS {
            unlikely();
            if action < T::UNEXPECTED {
                return None;
            }
            let (detail, cause) = diagnose(lexer, action);
            let error = Error::from_parts(lexer.span().start, detail, cause);
            return Some(Err(T::__error(lexer, error)));
        }
        if waits_for_lookahead(lexer.bytes(), &mut lexer.cursor, input) {
            return None;
        }
        if let item @ Some(_) = T::__act(lexer, action) {
            return item;
        }
        pending = None;
    }
}

/// The token of an action below `T::SLICES`.
#[inline(always)]
pub(crate) fn plain_token<'s, T: Rules<'s>>(
    action: ActionId,
    source: &'s T::Source,
    cursor: &Cursor<T::__State>,
) -> T {
    if action < T::UNITS {
        T::unit_token(action)
    } else {
        T::slice_token(action, cut(source, cursor.start, cursor.end))
    }
}

/// Passes over skipped text, applies effects, and stops at a plain token, a callback, an error, the
/// end, or for lack of input. It takes no `Lexer`, which a stream would have to put together.
#[inline(always)]
pub(crate) fn next_action<'s, T: Rules<'s>>(
    source: &&'s T::Source,
    cursor: &mut Cursor<T::__State>,
    input: &mut impl Input,
) -> ActionId {
    if INLINES_FAST_PATH {
        if layout::has_due(cursor) {
            return layout::next_due::<T>(Sealed::bytes_of(*source), cursor, input);
        }
        let (bytes, before) = (Sealed::bytes_of(*source), cursor.end);
        let mut action = T::fast_path(bytes, cursor, input);
        if !layout::is_idle(cursor) {
            if action == T::SKIP {
                // The full scan must see the line's blanks.
                cursor.end = before;
            } else {
                action = layout::begin_line::<T>(action, bytes, before, cursor, input);
            }
        }
        if T::CALLBACKS <= action && action < T::SKIP {
            action = apply_effect::<T>(action, bytes, cursor, input);
        }
        if action != T::SKIP {
            return action;
        }
        unlikely();
    }
    scan_in_full::<T>(source, cursor, input)
}

/// [`next_action`] by the full scan. With the source behind a reference, a caller need not keep it
/// in registers that a call preserves, which it would have to save for each token.
#[inline(never)]
fn scan_in_full<'s, T: Rules<'s>>(
    source: &&'s T::Source,
    cursor: &mut Cursor<T::__State>,
    input: &mut impl Input,
) -> ActionId {
    let bytes = Sealed::bytes_of(*source);
    loop {
        if layout::has_due(cursor) {
            return layout::next_due::<T>(bytes, cursor, input);
        }
        let before = cursor.end;
        let mut action = T::full_scan(bytes, cursor, input);
        if !layout::is_idle(cursor) {
            action = layout::begin_line::<T>(action, bytes, before, cursor, input);
        }
        if (T::CALLBACKS..T::SKIP).contains(&action) {
            action = apply_effect::<T>(action, bytes, cursor, input);
        } else if action == T::END {
            return end_of_input::<T>(cursor);
        } else if T::is_scan_error(action) && error_waits::<T>(bytes, cursor, input) {
            return T::NEED_MORE;
        }
        if action != T::SKIP {
            return action;
        }
    }
}

/// Returns what is left to do: a plain token, `SKIP`, or the error of a push that has no room.
#[inline]
fn apply_effect<'s, T: Rules<'s>>(
    action: ActionId,
    bytes: &[u8],
    cursor: &mut Cursor<T::__State>,
    input: &mut impl Input,
) -> ActionId {
    let effect = T::EFFECTS[(action - T::CALLBACKS) as usize];
    let (role, then) = if cursor.state.change_mode(effect.change) {
        (effect.role, effect.then)
    } else if error_waits::<T>(bytes, cursor, input) {
        return T::NEED_MORE;
    } else {
        (Role::Content, fault_action(Fault::ModesTooDeep))
    };
    if layout::note::<T>(role, bytes, cursor) {
        then
    } else {
        T::SKIP
    }
}

/// The tokens that the end of the input gives, one for each call, and then `END`.
#[inline(always)]
fn end_of_input<'s, T: Rules<'s>>(cursor: &mut Cursor<T::__State>) -> ActionId {
    match (layout::close::<T>(cursor), T::END_TOKEN) {
        (Some(action), _) => action,
        (None, Some(token)) if cursor.state.reach_end() => token,
        (None, _) => T::END,
    }
}

/// Whether the match is put back, because a callback may not see it before more text follows.
#[inline(always)]
fn waits_for_lookahead(
    bytes: &[u8],
    cursor: &mut Cursor<impl LexerState>,
    input: &mut impl Input,
) -> bool {
    let waits = input.is_open() && bytes.len() - cursor.end < input.lookahead();
    if waits {
        let length = cursor.end - cursor.start;
        input.need_more(Demand::Bytes(length.saturating_add(input.lookahead())));
        cursor.put_back();
    }
    waits
}

/// [`waits_for_lookahead`] for an error, which only waits if a callback makes it.
#[inline(always)]
pub(super) fn error_waits<'s, T: Rules<'s>>(
    bytes: &[u8],
    cursor: &mut Cursor<T::__State>,
    input: &mut impl Input,
) -> bool {
    T::HAS_ERROR_CALLBACK && waits_for_lookahead(bytes, cursor, input)
}

/// The detail and the cause of the [`Error`] that `action` reports.
#[cold]
#[inline(never)]
fn diagnose<'s, T: Rules<'s>>(lexer: &Lexer<'s, T>, action: ActionId) -> (u64, &'static Cause) {
    let (bytes, start, end) = (lexer.bytes(), lexer.cursor.start, lexer.span().end);
    match fault_cause(action) {
        Some(cause) => (end as u64, cause),
        None if action != T::UNEXPECTED => {
            (end as u64, &T::CAUSES[(action - T::UNFINISHED) as usize])
        }
        None if T::Source::UTF8 => (decode(bytes, start).into(), &Cause::UnexpectedCharacter),
        None => (bytes[start].into(), &Cause::UnexpectedByte),
    }
}
