//! Putting a match back until enough text follows it. Only a stream or a partial lexer ever waits.

use super::cursor::{Cursor, Parts};
use super::spec::Spec;
use crate::scan::input::{Demand, Input};

/// The match has been put back, and the input has been told what the lexer waits for.
pub(super) struct NeedMore;

/// Waits until `lookahead` bytes follow the current match, or the input has ended.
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

/// Waits for the lookahead of the error callback, if there is one.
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

/// How many bytes after the current match the layout may read. It needs one to tell CR from CRLF.
#[inline(always)]
pub(super) fn layout_lookahead<'s, S: Spec<'s>>(bytes: &[u8], cursor: &Cursor<S::Parts>) -> usize {
    usize::from(S::HAS_LAYOUT && bytes.get(cursor.end.wrapping_sub(1)) == Some(&b'\r'))
}
