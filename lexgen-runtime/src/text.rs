//! The two kinds of source text.

use core::fmt::Debug;
use core::ops::{Index, Range};

pub(crate) const BOM: &[u8] = "\u{feff}".as_bytes();

/// Text that a lexer can read: `str`, or `[u8]` with `#[lexer(utf8 = false)]`.
///
/// This trait is sealed, so no other type can implement it.
pub trait Text:
    Sealed + AsRef<[u8]> + Index<Range<usize>, Output = Self> + Debug + 'static
{
}

impl Text for str {}
impl Text for [u8] {}

pub trait Sealed {
    const UTF8: bool;

    /// Returns whether a token may start or end at `offset`.
    fn can_split_at(&self, offset: usize) -> bool;

    fn bytes_of(text: &Self) -> &[u8];

    /// Returns `&text[start..end]`. If the text is a `str`, `cut_str` does the slicing.
    fn cut_by(
        text: &Self,
        start: usize,
        end: usize,
        cut_str: impl FnOnce(&str, usize, usize) -> &str,
    ) -> &Self;

    /// Returns `&text[start..]`.
    fn suffix(text: &Self, start: usize) -> &Self;

    fn str_of(text: &Self) -> Option<&str>;

    /// Returns whichever of a stream's two buffers holds this kind of text.
    fn pick<'a>(text: &'a str, bytes: &'a [u8]) -> &'a Self;
}

impl Sealed for str {
    const UTF8: bool = true;

    #[inline]
    fn can_split_at(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }

    #[inline(always)]
    fn bytes_of(text: &Self) -> &[u8] {
        text.as_bytes()
    }

    #[inline(always)]
    fn cut_by(
        text: &Self,
        start: usize,
        end: usize,
        cut_str: impl FnOnce(&str, usize, usize) -> &str,
    ) -> &Self {
        cut_str(text, start, end)
    }

    #[inline(always)]
    fn suffix(text: &Self, start: usize) -> &Self {
        &text[start..]
    }

    #[inline]
    fn str_of(text: &Self) -> Option<&str> {
        Some(text)
    }

    #[inline]
    fn pick<'a>(text: &'a str, _: &'a [u8]) -> &'a Self {
        text
    }
}

impl Sealed for [u8] {
    const UTF8: bool = false;

    #[inline]
    fn can_split_at(&self, offset: usize) -> bool {
        offset <= self.len()
    }

    #[inline(always)]
    fn bytes_of(text: &Self) -> &[u8] {
        text
    }

    #[inline(always)]
    fn cut_by(
        text: &Self,
        start: usize,
        end: usize,
        _: impl FnOnce(&str, usize, usize) -> &str,
    ) -> &Self {
        &text[start..end]
    }

    #[inline(always)]
    fn suffix(text: &Self, start: usize) -> &Self {
        &text[start..]
    }

    #[inline]
    fn str_of(text: &Self) -> Option<&str> {
        core::str::from_utf8(text).ok()
    }

    #[inline]
    fn pick<'a>(_: &'a str, bytes: &'a [u8]) -> &'a Self {
        bytes
    }
}

/// Returns the length of the byte-order mark at the start of `bytes`, or 0 if there is none.
#[inline]
pub(crate) fn bom_length(bytes: &[u8]) -> usize {
    if bytes.starts_with(BOM) {
        BOM.len()
    } else {
        0
    }
}
