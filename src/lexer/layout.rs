//! Where the step from one item to the next calls on the [layout](crate::indent). In a lexer without
//! indentation, each of these functions is a constant.

use super::advance::error_waits;
use super::rules::{fault_action, Item, Rules};
use super::{Lex, Lexer};
use crate::contract::Role;
use crate::indent::{ends_line, LayoutItem, Lines};
use crate::scan::input::Input;
use crate::scan::ActionId;
use crate::state::{Cursor, LexerState};

#[inline(always)]
pub(super) fn lines<'s, T: Lex<'s>>(bytes: &[u8]) -> Lines<'_> {
    Lines {
        bytes,
        tab_width: T::__TAB_WIDTH,
    }
}

/// Whether content needs nothing of the layout here.
#[inline(always)]
pub(super) fn is_idle(cursor: &Cursor<impl LexerState>) -> bool {
    !matches!(cursor.state.layout(), Some(layout) if !layout.is_idle())
}

/// Whether [`next_due`] must come before the next match.
#[inline(always)]
pub(super) fn has_due(cursor: &Cursor<impl LexerState>) -> bool {
    matches!(cursor.state.layout(), Some(layout) if layout.has_due())
}

/// How many bytes after the current match the layout may look at: one tells a CR from a CRLF.
#[inline(always)]
pub(super) fn lookahead<'s, T: Rules<'s>>(bytes: &[u8], cursor: &Cursor<T::CursorState>) -> usize {
    usize::from(T::LAYOUT.is_some() && bytes.get(cursor.end.wrapping_sub(1)) == Some(&b'\r'))
}

#[inline(always)]
fn action_of<'s, T: Rules<'s>>(item: LayoutItem) -> ActionId {
    match (item, T::LAYOUT) {
        (LayoutItem::Error(fault), _) => fault_action(fault),
        (LayoutItem::Newline, Some(tokens)) => tokens.newline,
        (LayoutItem::Indent, Some(tokens)) => tokens.indent,
        (LayoutItem::Dedent, Some(tokens)) => tokens.dedent,
        (_, None) => T::SKIP,
    }
}

/// Deals with a match before which the line has had no content. Returns its `action`; or, if the
/// line's blocks must come first, puts it back and returns the first of their items. The scan began
/// at `before`, and may have dropped blanks.
#[inline]
pub(super) fn begin_line<'s, T: Rules<'s>>(
    action: ActionId,
    bytes: &[u8],
    before: usize,
    cursor: &mut Cursor<T::CursorState>,
    input: &mut impl Input,
) -> ActionId {
    let Some(layout) = cursor.state.layout_mut() else {
        return action;
    };
    let is_content = action < T::SLICES
        || T::is_scan_error(action)
        || T::effect(action).is_some_and(|effect| effect.role.is_content());
    if !is_content {
        // A callback may yet change its match, and an effect is noted when it is applied.
        let end = if action == T::SKIP {
            cursor.end
        } else {
            cursor.start
        };
        layout.measure(lines::<T>(bytes), before..end);
        return action;
    }
    let (lines, span) = (lines::<T>(bytes), before..cursor.end);
    // After an INDENT, `after` may give the text to another rule, and that may be no content.
    let is_final = T::PREVIOUS_CLASSES.is_none() || layout.admit(lines, span.clone());
    if is_final && layout.admit_content(lines, span) {
        return action;
    }
    cursor.put_back();
    next_due::<T>(bytes, cursor, input)
}

/// Whether a callback that may give content may run now. If not, its match is put back.
#[inline(always)]
pub(crate) fn admits_callback<'s, T: Rules<'s>>(lexer: &mut Lexer<'s, T>) -> bool {
    #[inline(never)]
    fn at_line_start<'s, T: Rules<'s>>(bytes: &[u8], cursor: &mut Cursor<T::CursorState>) -> bool {
        let span = cursor.start..cursor.end;
        let is_admitted =
            (cursor.state.layout_mut()).is_none_or(|layout| layout.admit(lines::<T>(bytes), span));
        if !is_admitted {
            cursor.put_back();
        }
        is_admitted
    }
    is_idle(&lexer.cursor) || at_line_start::<T>(lexer.bytes(), &mut lexer.cursor)
}

/// Takes note of what a callback gave, with the role `trivia` if that is nothing or a comment.
/// Returns whether it is to be yielded.
#[inline(always)]
pub(crate) fn note_item<'s, T: Rules<'s>>(
    lexer: &mut Lexer<'s, T>,
    item: &Item<'s, T>,
    trivia: Role,
) -> bool {
    let role = match item {
        Some(Ok(token)) if token.role() != Role::Trivia => token.role(),
        Some(Err(_)) => Role::Content,
        _ => trivia,
    };
    (role == Role::Content && is_idle(&lexer.cursor))
        || note::<T>(role, lexer.bytes(), &mut lexer.cursor)
}

/// The action for a line break that the layout leaves out.
#[inline(always)]
pub(crate) fn soft_newline<'s, T: Rules<'s>>() -> ActionId {
    T::LAYOUT.map_or(T::SKIP, |tokens| tokens.soft_newline)
}

/// Takes note of the current match. Returns whether it is to be yielded.
#[inline(always)]
pub(super) fn note<'s, T: Rules<'s>>(
    role: Role,
    bytes: &[u8],
    cursor: &mut Cursor<T::CursorState>,
) -> bool {
    match cursor.state.layout_mut() {
        Some(layout) if role.is_content() => layout.note_content(role),
        Some(_) => return note_other::<T>(role, bytes, cursor),
        None => {}
    }
    true
}

/// [`note`] for line breaks and trivia, which take more code.
#[inline]
fn note_other<'s, T: Rules<'s>>(
    role: Role,
    bytes: &[u8],
    cursor: &mut Cursor<T::CursorState>,
) -> bool {
    let own_text = cursor.match_start().min(cursor.end)..cursor.end;
    let role = match role {
        Role::TriviaWithBreak if !ends_line(bytes, own_text) => Role::Trivia,
        role => role,
    };
    match cursor.state.layout_mut() {
        Some(layout) => layout.note(role, lines::<T>(bytes), cursor.start..cursor.end),
        None => true,
    }
}

/// The next of the items that are due before a line's first token. Their spans are empty.
#[inline]
pub(super) fn next_due<'s, T: Rules<'s>>(
    bytes: &[u8],
    cursor: &mut Cursor<T::CursorState>,
    input: &mut impl Input,
) -> ActionId {
    cursor.start = cursor.end;
    let is_error = cursor
        .state
        .layout()
        .is_some_and(|layout| layout.has_due_error());
    if is_error && error_waits::<T>(bytes, cursor, input) {
        return T::NEED_MORE;
    }
    (cursor.state.layout_mut()).map_or(T::SKIP, |layout| action_of::<T>(layout.next_due()))
}

/// The next of the items that are due at the end of the input, if any is left.
#[inline(always)]
pub(super) fn close<'s, T: Rules<'s>>(cursor: &mut Cursor<T::CursorState>) -> Option<ActionId> {
    cursor.state.layout_mut()?.close().map(action_of::<T>)
}
