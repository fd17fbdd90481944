//! The step from one item to the next: find the next action, and turn it into an item.
//!
//! A call for each token would cost a quarter of the lexer's time, so [`advance`] is inlined into
//! every caller of `next`, with the scan's fast path. All that is rare or large stays out of line,
//! and answers with an action's number alone. No item is ever returned from a call, unless a
//! callback's: it would pass through memory, written by narrow stores and read by wide loads, and
//! the processor would stall on each token.

use super::rules::{fault_action, fault_cause, Item, Rules, UNCLOSED_MODE};
use super::{layout, Lexer};
use crate::contract::{Disposal, Role};
use crate::error::{unexpected_detail, Cause, Error, Fault};
use crate::scan::classes::decode;
use crate::scan::input::{Demand, Input, ScanPath};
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
            let error = Error::from_parts(error_start(lexer, action), detail, cause);
            return Some(Err(T::__error(lexer, error)));
        }
        let by_callback = if action >= T::CAPTURES {
            input.lookahead()
        } else {
            0
        };
        let lookahead = by_callback.max(layout::lookahead::<T>(lexer.bytes(), &lexer.cursor));
        if waits_for(lookahead, lexer.bytes(), &mut lexer.cursor, input) {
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
    cursor: &Cursor<T::CursorState>,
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
    cursor: &mut Cursor<T::CursorState>,
    input: &mut impl Input,
) -> ActionId {
    let action = find_action::<T>(source, cursor, input);
    if let (Some(classes), Some(history)) = (T::PREVIOUS_CLASSES, cursor.state.history_mut()) {
        if action < T::SLICES {
            history.note_token(classes[action as usize]);
        }
    }
    action
}

#[inline(always)]
fn find_action<'s, T: Rules<'s>>(
    source: &&'s T::Source,
    cursor: &mut Cursor<T::CursorState>,
    input: &mut impl Input,
) -> ActionId {
    // Gathered text and the start of an indented line take more code than each caller should hold.
    let has_gathered = T::GATHERS && cursor.scan_start() > cursor.end;
    if INLINES_FAST_PATH && !has_gathered && layout::is_idle(cursor) {
        let bytes = input.visible(Sealed::bytes_of(*source), cursor.end);
        let before = cursor.end;
        let mut action = T::fast_path(bytes, cursor, input);
        input.count(ScanPath::FastPath, cursor.end - before);
        if T::is_effect(action) {
            action = apply_effect::<T>(action, bytes, cursor, input);
        } else if action == T::UNEXPECTED && error_waits::<T>(bytes, cursor, input) {
            return T::NEED_MORE;
        }
        if action != T::SKIP {
            return action;
        }
        unlikely();
    }
    scan_in_full::<T>(source, cursor, input)
}

/// [`find_action`] by the full scan. With the source behind a reference, a caller need not keep it
/// in registers that a call preserves, which it would have to save for each token.
#[inline(never)]
fn scan_in_full<'s, T: Rules<'s>>(
    source: &&'s T::Source,
    cursor: &mut Cursor<T::CursorState>,
    input: &mut impl Input,
) -> ActionId {
    let bytes = input.visible(Sealed::bytes_of(*source), cursor.scan_start());
    loop {
        if layout::has_due(cursor) {
            return layout::next_due::<T>(bytes, cursor, input);
        }
        let before = cursor.end;
        let mut action = scan_after_gathered::<T>(bytes, cursor, input);
        if !layout::is_idle(cursor) {
            action = layout::begin_line::<T>(action, bytes, before, cursor, input);
        }
        if T::is_effect(action) {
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

/// The full scan, from the end of any text that `more` has gathered. That text becomes the start of
/// the match, unless the scan has dropped blanks, which are a skip.
#[inline(always)]
fn scan_after_gathered<'s, T: Rules<'s>>(
    bytes: &[u8],
    cursor: &mut Cursor<T::CursorState>,
    input: &mut impl Input,
) -> ActionId {
    let before = cursor.end;
    let scan_start = if T::GATHERS {
        cursor.scan_start()
    } else {
        before
    };
    cursor.end = scan_start;
    let action = T::full_scan(bytes, cursor, input);
    input.count(ScanPath::FullScan, cursor.end - scan_start);
    if scan_start == before || cursor.start != scan_start {
        return action;
    }
    cursor.start = before;
    if action == T::NEED_MORE {
        input.scan_began_after(scan_start - before);
        cursor.put_back();
    }
    match cursor.state.history() {
        Some(history) if action == T::END => history.unfinished_gathering(),
        _ => action,
    }
}

/// Returns what is left to do: a plain token, `SKIP`, or the error of a push that has no room.
#[inline]
fn apply_effect<'s, T: Rules<'s>>(
    action: ActionId,
    bytes: &[u8],
    cursor: &mut Cursor<T::CursorState>,
    input: &mut impl Input,
) -> ActionId {
    let effect = T::EFFECTS[(action - T::CALLBACKS) as usize];
    if effect.role == Role::TriviaWithBreak
        && waits_for(layout::lookahead::<T>(bytes, cursor), bytes, cursor, input)
    {
        return T::NEED_MORE;
    }
    if !cursor.change_mode(effect.change, T::__MUST_CLOSE, Some(effect.unclosed)) {
        if error_waits::<T>(bytes, cursor, input) {
            return T::NEED_MORE;
        }
        layout::note::<T>(Role::Content, bytes, cursor);
        return fault_action(Fault::ModesTooDeep);
    }
    match effect.disposal {
        Disposal::Gather if T::GATHERS => cursor.gather(effect.unclosed),
        Disposal::Retry if T::RETRIES => cursor.put_back(),
        _ if layout::note::<T>(effect.role, bytes, cursor) => return effect.then,
        _ => return layout::soft_newline::<T>(),
    }
    T::SKIP
}

/// The items that the end of the input gives, one for each call, and then `END`.
#[inline(always)]
fn end_of_input<'s, T: Rules<'s>>(cursor: &mut Cursor<T::CursorState>) -> ActionId {
    let opener = cursor.state.opener_mut();
    if opener.is_some_and(|opener| !core::mem::replace(&mut opener.is_reported, true)) {
        return UNCLOSED_MODE;
    }
    let previous = cursor.state.history().map_or(0, |history| history.previous);
    let is_wanted = T::END_AFTER.get(usize::from(previous)) != Some(&false);
    match (layout::close::<T>(cursor), T::END_TOKEN) {
        (Some(action), _) => action,
        (None, Some(token)) if cursor.state.reach_end() && is_wanted => token,
        (None, _) => T::END,
    }
}

/// Whether the match is put back, because `lookahead` bytes must follow it and have not come yet.
#[inline(always)]
fn waits_for(
    lookahead: usize,
    bytes: &[u8],
    cursor: &mut Cursor<impl LexerState>,
    input: &mut impl Input,
) -> bool {
    let waits = input.is_open() && bytes.len() - cursor.end < lookahead;
    if waits {
        let length = cursor.end - cursor.start;
        input.need_more(Demand::Bytes(length.saturating_add(lookahead)));
        cursor.put_back();
    }
    waits
}

/// [`waits_for`] for an error, which only waits if a callback makes it.
#[inline(always)]
pub(super) fn error_waits<'s, T: Rules<'s>>(
    bytes: &[u8],
    cursor: &mut Cursor<T::CursorState>,
    input: &mut impl Input,
) -> bool {
    T::HAS_ERROR_CALLBACK && waits_for(input.lookahead(), bytes, cursor, input)
}

/// Where the [`Error`] that `action` reports starts in the whole input.
#[inline(always)]
fn error_start<'s, T: Rules<'s>>(lexer: &Lexer<'s, T>, action: ActionId) -> usize {
    match lexer.cursor.state.opener() {
        Some(opener) if action == UNCLOSED_MODE => lexer.base.wrapping_add(opener.start),
        _ => lexer.span().start,
    }
}

/// The detail and the cause of that error. It is `inline` and cannot panic, so that the optimizer sees
/// its body and drops the call in a caller that ignores the error.
#[cold]
#[inline]
fn diagnose<'s, T: Rules<'s>>(lexer: &Lexer<'s, T>, mut action: ActionId) -> (u64, &'static Cause) {
    let (bytes, span) = (lexer.bytes(), lexer.span());
    if action == T::UNEXPECTED {
        let at = lexer.cursor.match_start();
        return if T::Source::UTF8 {
            (
                unexpected_detail(decode(bytes, at), span.len()),
                &Cause::UnexpectedCharacter,
            )
        } else {
            (
                unexpected_detail(bytes.get(at).map_or(0, |&byte| byte.into()), span.len()),
                &Cause::UnexpectedByte,
            )
        };
    }
    if action == UNCLOSED_MODE {
        let opener = lexer.cursor.state.opener();
        action = opener
            .and_then(|opener| opener.unclosed)
            .unwrap_or(T::UNFINISHED);
    }
    let of_rule = || T::CAUSES.get(action.wrapping_sub(T::UNFINISHED) as usize);
    let cause = fault_cause(action).or_else(of_rule);
    let cause = cause.unwrap_or(&Cause::Unterminated(None));
    (span.end as u64, cause)
}
