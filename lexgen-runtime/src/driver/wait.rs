//! Puts a match back until enough text follows it. Only a stream or a partial lexer ever has to wait.

use super::cursor::{Cursor, Parts};
use super::spec::Spec;
use crate::scan::input::{Demand, Input};

/// Signals that the match has been put back, and that the [`Input`] has been told what the lexer needs.
pub(super) struct NeedMore;

/// Succeeds if `lookahead` bytes follow the current match, or if the input has ended. Otherwise puts
/// the match back and asks for more input.
#[inline(always)]
pub(super) fn wait_for<P: Parts>(
    lookahead: usize,
    bytes: &[u8],
    cursor: &mut Cursor<P>,
    input: &mut impl Input,
) -> Result<(), NeedMore> {
    if !input.is_open() || bytes.len() - cursor.end >= lookahead {
        return Ok(());
    }
    let length = cursor.end - cursor.start;
    input.need_more(Demand::Bytes(length.saturating_add(lookahead)));
    cursor.put_back();
    Err(NeedMore)
}

/// Calls [`wait_for`] with the lookahead that callbacks need, if the lexer has an error callback.
#[inline(always)]
pub(super) fn wait_for_error<'s, S: Spec<'s>>(
    bytes: &[u8],
    cursor: &mut Cursor<S::Parts>,
    input: &mut impl Input,
) -> Result<(), NeedMore> {
    if S::HAS_ERROR_CALLBACK {
        wait_for(input.lookahead(), bytes, cursor, input)
    } else {
        Ok(())
    }
}

/// Returns how many bytes after the current match the layout may read. After a CR, it needs one byte to
/// distinguish a lone CR from CRLF.
#[inline(always)]
pub(super) fn layout_lookahead<'s, S: Spec<'s>>(bytes: &[u8], cursor: &Cursor<S::Parts>) -> usize {
    usize::from(S::HAS_LAYOUT && bytes.get(cursor.end.wrapping_sub(1)) == Some(&b'\r'))
}
