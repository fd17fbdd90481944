//! Many position look-ups in one text.

use alloc::vec::Vec;
use core::ops::Range;

use crate::position::after_breaks;
use crate::text::bom_length;
use crate::{ColumnUnit, Position};

/// Counts are kept for each block of this many bytes, so that a long line is never reread.
const BLOCK: usize = 256;

/// Finds the line and column of any offset in logarithmic time, however long the lines are.
///
/// It needs the feature `alloc`. Its answers are those of [`Position::of`].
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
    /// Reads `source` once.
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

    /// The position of a byte offset.
    pub fn position(&self, offset: usize, unit: ColumnUnit) -> Position {
        let offset = unit.clamp(self.bytes, offset);
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let start = self.line_starts[line - 1];
        let column = 1 + self.units_before(offset, unit) - self.units_before(start, unit);
        Position { line, column }
    }

    /// The byte offset of a position, the way back from [`position`](Self::position).
    ///
    /// As in the Language Server Protocol, a column past the end of its line counts as that end, before
    /// the line break, and a line past the last as the end of the text. A column inside a character
    /// counts as its start, unless the unit is bytes. Line 0 and column 0 count as 1. A byte-order
    /// mark takes no column.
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
        // A character is counted at its first byte, so the last offset that passes starts one.
        let is_within = |offset| self.units_before(offset, unit) <= wanted;
        partition_point(line.start + 1..line.end + 1, is_within) - 1
    }

    /// The byte offsets of a line, counted from 1, without its line break.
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

/// The first of `numbers` that fails `test`, or their end. No later one may pass it.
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
