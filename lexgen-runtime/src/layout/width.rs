//! Measures the indentation of a line.

use crate::scan::bytes::VECTOR_BYTES;
use crate::scan::vector::{ByteTest, ConstRun, Run};

const DEFAULT_TAB_WIDTH: u16 = 8;

/// The width of a line's indentation, measured in two ways as Python does. If the two measures order
/// two lines differently, the block structure depends on the width of a tab.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Width {
    pub(super) columns: u16,
    /// The width with each tab counted as one column. If `tab_width` is set, this equals `columns`.
    pub(super) narrow: u16,
}

struct Spaces;

impl ConstRun<1> for Spaces {
    const RUN: Run<1> = Run::over([ByteTest::new(0, b' ', b' ')]);
}

impl Width {
    /// Returns the width of the whitespace at the end of `text`.
    #[inline(always)]
    pub(super) fn at_end_of(text: &[u8], tab_width: Option<u16>) -> Self {
        let mut width = Self::default();
        if text.last().is_some_and(is_whitespace) {
            width.add_slowly(&text[trim_end(text).len()..], tab_width);
        }
        width
    }

    /// Adds the width of the whitespace at the start of `bytes[start..end]`. Returns whether the whole
    /// range is whitespace.
    #[inline(always)]
    pub(super) fn add(&mut self, bytes: &[u8], start: usize, end: usize, tab: Option<u16>) -> bool {
        // Most indentation is spaces, which one vector counts without a mispredicted branch. Limiting
        // the search to `reach` keeps lexing linear if a rule matches a long run of spaces one space at
        // a time.
        let reach = bytes.len().min(end.saturating_add(VECTOR_BYTES));
        let after_spaces = Spaces::find_end(&bytes[..reach], start).min(end);
        let spaces = u16::try_from(after_spaces - start).unwrap_or(u16::MAX);
        self.columns = self.columns.saturating_add(spaces);
        self.narrow = self.narrow.saturating_add(spaces);
        match &bytes[after_spaces..end] {
            [] => true,
            rest @ [b'\t' | b'\x0C', ..] => self.add_slowly(rest, tab),
            _ => false,
        }
    }

    /// Like [`Self::add`], for any mix of spaces, tabs and form feeds.
    #[inline(never)]
    fn add_slowly(&mut self, text: &[u8], tab: Option<u16>) -> bool {
        let tab_width = tab.unwrap_or(DEFAULT_TAB_WIDTH);
        for &byte in text {
            let step = match byte {
                b' ' => 1,
                b'\t' => tab_width - self.columns % tab_width,
                b'\x0C' => {
                    *self = Self::default();
                    continue;
                }
                _ => return false,
            };
            let narrow_step = if tab.is_some() { step } else { 1 };
            self.columns = self.columns.saturating_add(step);
            self.narrow = self.narrow.saturating_add(narrow_step);
        }
        true
    }
}

/// Returns whether `byte` can be part of a line's indentation.
#[inline]
pub(super) fn is_whitespace(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\x0C')
}

/// Returns `text` without its trailing spaces, tabs and form feeds.
pub(super) fn trim_end(text: &[u8]) -> &[u8] {
    let last = text.iter().rposition(|byte| !is_whitespace(byte));
    &text[..last.map_or(0, |last| last + 1)]
}
