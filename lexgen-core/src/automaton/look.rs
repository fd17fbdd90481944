//! Anchors and word boundaries, as tests of the [`AdjacentChar`]s before and after a position.

use regex_syntax::hir::Look;

use super::AdjacentChar;
use crate::pattern::{Unit, UnitRange};

/// The sets that an alphabet must distinguish, so that all units of a class have the same
/// [`AdjacentChar`].
pub(super) const ADJACENT_SETS: [&[UnitRange]; 3] = [
    &[(0x0A, 0x0A)],
    &[(0x0D, 0x0D)],
    &[(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)],
];

pub(super) fn adjacent_char(unit: Unit) -> AdjacentChar {
    u8::try_from(unit).map_or(AdjacentChar::Other, AdjacentChar::of)
}

pub(super) fn holds(look: Look, before: AdjacentChar, after: AdjacentChar) -> bool {
    use AdjacentChar::{CarriageReturn, Edge, LineFeed, Word};
    let inside_crlf = (before, after) == (CarriageReturn, LineFeed);
    let (word_before, word_after) = (before == Word, after == Word);
    match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        Look::StartCRLF => matches!(before, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        Look::EndCRLF => matches!(after, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        // Unicode word boundaries have already been reported as errors, so they never get here.
        Look::WordAscii | Look::WordUnicode => word_before != word_after,
        Look::WordAsciiNegate | Look::WordUnicodeNegate => word_before == word_after,
        Look::WordStartAscii | Look::WordStartUnicode => !word_before && word_after,
        Look::WordEndAscii | Look::WordEndUnicode => word_before && !word_after,
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !word_before,
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !word_after,
    }
}
