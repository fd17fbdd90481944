//! Calls the generated full scan, and joins its match to any gathered text. See
//! [`unfinished`](crate::state::unfinished) for how gathered text is stored.

use super::action::{has_handling, previous_kind, state_error, Action};
use super::commit::set_previous;
use super::cursor::Cursor;
use super::spec::Spec;
use crate::contract::TextHandling;
use crate::error::StateError;
use crate::scan::input::{Input, ScanPath};
use crate::scan::ActionId;
use crate::state::unfinished::{Gathered, Unmatched};

/// Sets the cursor to the next match, and returns its action. Any gathered text becomes the prefix of
/// that match. But if the scan skipped whitespace first, that skip discards the gathered text.
///
/// If the gathered text is unmatched text that ends here, this returns the `unmatched` token instead.
#[inline(always)]
pub(super) fn full_scan<'s, S: Spec<'s>>(
    bytes: &[u8],
    cursor: &mut Cursor<S::Parts>,
    input: &mut impl Input,
) -> ActionId {
    let (item_start, scan_start) = (cursor.end, cursor.scan_start());
    cursor.end = scan_start;
    let unmatched =
        (cursor.state.gathered()).and_then(|text| text.unmatched.filter(|_| S::HAS_UNMATCHED));
    let unmatched = unmatched.map(|unmatched| unmatched.token);
    if let Some(token) = unmatched {
        // While the scan looks for the end of unmatched text, that text counts as the previous token.
        set_previous::<S>(previous_kind::<S>(token), cursor);
    }
    let id = S::full_scan(bytes, cursor, input);
    input.count(ScanPath::FullScan, cursor.end - scan_start);
    if !S::GATHERS {
        return id;
    }
    let (gathered, has_skipped) = (cursor.state.gathered(), cursor.start > scan_start);
    cursor.state.set_gathered(None);
    cursor.state.set_prefix(None);
    let Some(gathered) = gathered else { return id };
    let action = Action::of::<S>(id);
    if let Some(token) = unmatched {
        let ends_here = has_skipped
            || match action {
                Action::NeedMore => input.has_certain_match(&bytes[scan_start..]),
                _ => !has_handling::<S>(id, TextHandling::Unmatched),
            };
        if ends_here {
            (cursor.start, cursor.end) = (item_start, scan_start);
            cursor.state.set_prefix(Some(gathered));
            return token;
        }
    }
    if has_skipped {
        return id;
    }
    cursor.start = item_start;
    cursor.state.set_prefix(Some(gathered));
    match action {
        Action::End => return state_error(StateError::UnfinishedGathering),
        Action::NeedMore => {
            input.scan_began_after(gathered.length, unmatched.is_some());
            cursor.put_back();
        }
        _ => {}
    }
    id
}

/// Removes the matched character from the span of an `otherwise` error. `otherwise` is compiled as a
/// rule that matches any one character, but its error covers only the gathered text.
#[inline(always)]
pub(super) fn trim_otherwise_error<'s, S: Spec<'s>>(id: ActionId, cursor: &mut Cursor<S::Parts>) {
    if S::RETRIES && has_handling::<S>(id, TextHandling::ReportAndRetry) {
        cursor.end = cursor.match_start();
    }
}

/// Removes the unmatched text from the gathered text after a match was put back, so that the unmatched
/// text is scanned again after the layout's tokens.
#[inline(always)]
pub(super) fn forget_unmatched<'s, S: Spec<'s>>(cursor: &mut Cursor<S::Parts>) {
    let Some(gathered) = cursor.state.gathered().filter(|_| S::HAS_UNMATCHED) else {
        return;
    };
    if let Some(Unmatched {
        offset, previous, ..
    }) = gathered.unmatched
    {
        let before = Gathered {
            length: offset,
            unmatched: None,
            ..gathered
        };
        cursor.state.set_gathered((offset > 0).then_some(before));
        cursor.state.previous = previous;
    }
}
