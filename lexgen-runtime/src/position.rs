//! Lines and columns. A line ends at LF, at CRLF, or at a lone CR.

use core::fmt;
use core::ops::Range;

use crate::text::bom_length;

/// A line and a column, both counted from 1. It displays as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line number, starting at 1.
    pub line: usize,
    /// The column number, starting at 1.
    pub column: usize,
}

/// The unit in which columns are counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ColumnUnit {
    /// Bytes of UTF-8.
    Bytes,
    /// Unicode scalar values (`char`s), which is how compilers count columns.
    Characters,
    /// UTF-16 code units, which is how the Language Server Protocol counts columns. That protocol
    /// starts counting at 0, so subtract 1.
    Utf16,
}

impl ColumnUnit {
    pub(crate) fn count(self, bytes: &[u8]) -> usize {
        let count = |wanted: fn(u8) -> bool| bytes.iter().filter(|&&byte| wanted(byte)).count();
        match self {
            Self::Bytes => bytes.len(),
            Self::Characters => count(|byte| !is_continuation(byte)),
            Self::Utf16 => Self::Characters.count(bytes) + count(|byte| byte >= 0xF0),
        }
    }

    /// Returns `offset`, moved so that it lies within the text, after any byte-order mark, and not
    /// inside a character. If the unit is bytes, the result may be inside a character.
    pub(crate) fn clamp(self, bytes: &[u8], offset: usize) -> usize {
        let offset = offset.min(bytes.len());
        let is_boundary = |&at: &usize| bytes.get(at).is_none_or(|&byte| !is_continuation(byte));
        let boundary = match self {
            Self::Bytes => None,
            _ => (offset.saturating_sub(3)..=offset).rfind(is_boundary),
        };
        boundary.unwrap_or(offset).max(bom_length(bytes))
    }
}

fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// Returns the offset after each line break that ends in `range`.
pub(crate) fn after_breaks(bytes: &[u8], range: Range<usize>) -> impl Iterator<Item = usize> + '_ {
    let ends_line = move |&at: &usize| match bytes[at] {
        b'\n' => true,
        b'\r' => bytes.get(at + 1) != Some(&b'\n'),
        _ => false,
    };
    range.filter(ends_line).map(|at| at + 1)
}

impl Position {
    /// Returns the line and column of a byte offset. This function reads `source` from its start to
    /// the offset, and does not allocate.
    ///
    /// A line ends at LF, at CRLF, or at a lone CR. An offset past the end of the text means the end.
    /// An offset inside a character means the start of that character, unless the unit is bytes. A
    /// byte-order mark takes no column.
    ///
    /// ```
    /// use lexgen::{ColumnUnit, Position};
    ///
    /// let position = Position::of("one\r\né = 2", 8, ColumnUnit::Characters);
    /// assert_eq!(position, Position { line: 2, column: 3 });
    /// ```
    pub fn of(source: &(impl AsRef<[u8]> + ?Sized), offset: usize, unit: ColumnUnit) -> Self {
        let bytes = source.as_ref();
        Self::FIRST.after(bytes, bom_length(bytes)..unit.clamp(bytes, offset), unit)
    }

    pub(crate) const FIRST: Self = Self { line: 1, column: 1 };

    /// Returns the position of `range.end`, given that `self` is the position of `range.start`.
    pub(crate) fn after(mut self, bytes: &[u8], mut range: Range<usize>, unit: ColumnUnit) -> Self {
        for line_start in after_breaks(bytes, range.clone()) {
            (self.line, self.column, range.start) = (self.line + 1, 1, line_start);
        }
        self.column += unit.count(&bytes[range]);
        self
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}
