//! The items that do not come from a match: the layout's items, and the items at the end of the input.
//! Their spans are empty.

use super::action::{fixed, previous_kind, state_error};
use super::commit::{lines, set_previous};
use super::cursor::Cursor;
use super::spec::Spec;
use super::wait::{wait_for_error, NeedMore};
use crate::contract::FixedAction;
use crate::error::StateError;
use crate::layout::{Layout, LayoutItem};
use crate::scan::input::Input;
use crate::scan::ActionId;
use crate::state::optional::Optional;

/// Signals that the match has been put back, because layout items must come before it.
pub(super) struct LayoutFirst;

/// Opens or closes blocks for the current line, before a match that may be content. If that makes a
/// layout item due, the match is put back. The layout has not yet measured the text from `start` to the
/// end of the match.
#[inline(always)]
pub(super) fn enter_line<'s, S: Spec<'s>>(
    start: usize,
    bytes: &[u8],
    cursor: &mut Cursor<S::Parts>,
) -> Result<(), LayoutFirst> {
    if let Some(layout) = cursor.layout.get_mut() {
        layout.enter_line(lines::<S>(bytes), start..cursor.end);
        if layout.next_due().is_some() {
            cursor.put_back();
            return Err(LayoutFirst);
        }
    }
    Ok(())
}

/// Takes the layout item that must come before the next match, if any, and returns its action.
#[inline(always)]
pub(super) fn next_due<'s, S: Spec<'s>>(
    bytes: &[u8],
    cursor: &mut Cursor<S::Parts>,
    input: &mut impl Input,
) -> Result<Option<ActionId>, NeedMore> {
    let Some(item) = cursor.layout.get().and_then(Layout::next_due) else {
        return Ok(None);
    };
    cursor.start = cursor.end;
    cursor.state.set_prefix(None);
    if let LayoutItem::Error(_) = item {
        wait_for_error::<S>(bytes, cursor, input)?;
    }
    if let Some(layout) = cursor.layout.get_mut() {
        layout.remove_due(item);
    }
    Ok(layout_action::<S>(item, cursor))
}

/// Returns the next action at the end of the input. Successive calls return the error for an unclosed
/// mode, the layout's last tokens and the end token, where these apply. All later calls return `End`.
#[inline(always)]
pub(super) fn end_of_input<'s, S: Spec<'s>>(cursor: &mut Cursor<S::Parts>) -> ActionId {
    if let Some(opener) = (cursor.state.opener_mut()).filter(|opener| !opener.is_reported) {
        opener.is_reported = true;
        return state_error(StateError::UnclosedMode);
    }
    let item = cursor.layout.get_mut().and_then(Layout::close);
    if let Some(id) = item.and_then(|item| layout_action::<S>(item, cursor)) {
        return id;
    }
    if let (Some(id), false) = (const { S::SETTINGS.end_token }, cursor.state.has_ended) {
        cursor.state.has_ended = true;
        let follows = const { S::SETTINGS.end_after }.get(usize::from(cursor.state.previous));
        if follows != Some(&false) {
            set_previous::<S>(previous_kind::<S>(id), cursor);
            return id;
        }
    }
    const { fixed::<S>(FixedAction::End) }
}

/// Returns the action for `item`, and makes `item` the previous token unless it is an error.
#[inline(always)]
fn layout_action<'s, S: Spec<'s>>(
    item: LayoutItem,
    cursor: &mut Cursor<S::Parts>,
) -> Option<ActionId> {
    let tokens = const { S::SETTINGS.layout }?;
    let id = match item {
        LayoutItem::Error(error) => return Some(state_error(error)),
        LayoutItem::Newline => tokens.newline,
        LayoutItem::Indent => tokens.indent,
        LayoutItem::Dedent => tokens.dedent,
    };
    set_previous::<S>(previous_kind::<S>(id), cursor);
    Some(id)
}
