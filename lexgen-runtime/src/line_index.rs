//! An index for looking up many positions in one text.

use alloc::vec::Vec;
use core::ops::Range;

use crate::position::after_breaks;
use crate::text::bom_length;
use crate::{ColumnUnit, Position};

/// The index stores running counts after each block of this many bytes, so that a look-up never has
/// to read a long line from its start.
const BLOCK: usize = 256;

/// An index that converts between byte offsets and lines and columns.
///
/// A look-up takes logarithmic time, however long the lines are, and returns the same position as
/// [`Position::of`].
///
/// This type needs the feature `alloc`.
///
/// ```
/// use lexgen::{ColumnUnit, LineIndex};
///
/// let source = "one\n🦀 = 2\n";
/// let index = LineIndex::new(source);
/// assert_eq!(index.position(9, ColumnUnit::Characters).to_string(), "2:3");
/// assert_eq!(index.position(9, ColumnUnit::Utf16).to_string(), "2:4");
/// assert_eq!(&source[index.line_span(2).unwrap()], "🦀 = 2");
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex<'s> {
    bytes: &'s [u8],
    line_starts: Vec<usize>,
    before_block: Vec<Counts>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Counts {
    characters: usize,
    utf16: usize,
}

impl<'s> LineIndex<'s> {
    /// Builds the index of `source`, in linear time.
    pub fn new(source: &'s (impl AsRef<[u8]> + ?Sized)) -> Self {
        let bytes = source.as_ref();
        let mut counts = Counts::default();
        let mut before_block = alloc::vec![counts];
        for block in bytes.chunks_exact(BLOCK) {
            counts.characters += ColumnUnit::Characters.count(block);
            counts.utf16 += ColumnUnit::Utf16.count(block);
            before_block.push(counts);
        }
        Self {
            bytes,
            line_starts: [bom_length(bytes)]
                .into_iter()
                .chain(after_breaks(bytes, 0..bytes.len()))
                .collect(),
            before_block,
        }
    }

    /// Returns the line and column of a byte offset.
    pub fn position(&self, offset: usize, unit: ColumnUnit) -> Position {
        let offset = unit.clamp(self.bytes, offset);
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let start = self.line_starts[line - 1];
        let column = 1 + self.units_before(offset, unit) - self.units_before(start, unit);
        Position { line, column }
    }

    /// Returns the byte offset of a line and column. This is the inverse of
    /// [`position`](Self::position).
    ///
    /// A position that does not exist in the text is adjusted:
    ///
    /// - A column past the end of its line means the end of that line, before the line break. A line
    ///   past the last one means the end of the text. The Language Server Protocol does the same.
    /// - A column inside a character means the start of that character, unless the unit is bytes.
    /// - Line 0 and column 0 count as 1.
    ///
    /// A byte-order mark takes no column.
    ///
    /// ```
    /// use lexgen::{ColumnUnit, LineIndex, Position};
    ///
    /// let index = LineIndex::new("🦀 = 2\r\nnext");
    /// let offset = |line, column| index.offset(Position { line, column }, ColumnUnit::Utf16);
    /// assert_eq!([offset(1, 4), offset(1, 99), offset(99, 1)], [5, 8, 14]);
    /// ```
    pub fn offset(&self, position: Position, unit: ColumnUnit) -> usize {
        let Some(line) = self.line_span(position.line.max(1)) else {
            return self.bytes.len();
        };
        let wanted = self
            .units_before(line.start, unit)
            .saturating_add(position.column.saturating_sub(1));
        // A character is counted at its first byte, so the last offset that passes this test is the
        // start of a character.
        let is_within = |offset| self.units_before(offset, unit) <= wanted;
        partition_point(line.start + 1..line.end + 1, is_within) - 1
    }

    /// Returns the byte range of a line without its line break, or `None` if there is no such line.
    /// The first line is 1.
    pub fn line_span(&self, line: usize) -> Option<Range<usize>> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        let end = match self.line_starts.get(line) {
            Some(&next) if self.bytes[..next].ends_with(b"\r\n") => next - 2,
            Some(&next) => next - 1,
            None => self.bytes.len(),
        };
        Some(start..end)
    }

    fn units_before(&self, offset: usize, unit: ColumnUnit) -> usize {
        let block = offset / BLOCK;
        let before = match unit {
            ColumnUnit::Bytes => block * BLOCK,
            ColumnUnit::Characters => self.before_block[block].characters,
            ColumnUnit::Utf16 => self.before_block[block].utf16,
        };
        before + unit.count(&self.bytes[block * BLOCK..offset])
    }
}

/// Returns the first of `numbers` that fails `test`, or `numbers.end` if all pass. This is a binary
/// search, so all the numbers that pass must come first.
pub(crate) fn partition_point(mut numbers: Range<usize>, test: impl Fn(usize) -> bool) -> usize {
    while !numbers.is_empty() {
        let middle = numbers.start + numbers.len() / 2;
        if test(middle) {
            numbers.start = middle + 1;
        } else {
            numbers.end = middle;
        }
    }
    numbers.start
}
