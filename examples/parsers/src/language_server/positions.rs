//! Converts between byte offsets and LSP positions, which count lines and UTF-16 code units from 0.

use std::ops::Range;

use lexgen::{ColumnUnit, LineIndex};
use lsp_types::Position;

use super::Failure;

pub struct Positions<'s> {
    text: &'s str,
    index: LineIndex<'s>,
    /// `LineIndex` gives a byte-order mark no column, but a client that sends one counts it as a column.
    has_bom: bool,
}

impl<'s> Positions<'s> {
    pub fn new(text: &'s str) -> Self {
        Self {
            text,
            index: LineIndex::new(text),
            has_bom: text.starts_with('\u{FEFF}'),
        }
    }

    /// Converts `range` to byte offsets. Whatever the client sent, the offsets are inside the text and
    /// on character boundaries.
    pub fn span(&self, range: lsp_types::Range) -> Result<Range<usize>, Failure> {
        if range.end < range.start {
            return Err("the range ends before it starts".into());
        }
        Ok(self.offset(range.start)..self.offset(range.end))
    }

    /// Converts `span` to an LSP range. The protocol has no position between CR and LF, so a span that
    /// includes only one of the two is widened to include both.
    pub fn range(&self, span: Range<usize>) -> lsp_types::Range {
        let start = span.start - usize::from(self.splits_crlf(span.start));
        let end = span.end + usize::from(self.splits_crlf(span.end));
        lsp_types::Range::new(self.position(start), self.position(end))
    }

    /// Splits `span` into one range for each line, without the line breaks. Empty ranges are left out.
    pub fn split_by_line(&self, span: Range<usize>) -> impl Iterator<Item = lsp_types::Range> + '_ {
        let first_line = self.index.position(span.start, ColumnUnit::Bytes).line;
        (first_line..)
            .map_while(|line| self.index.line_span(line))
            .take_while(move |line| line.start < span.end)
            .map(move |line| line.start.max(span.start)..line.end.min(span.end))
            .filter(|part| !part.is_empty())
            .map(|part| self.range(part))
    }

    fn offset(&self, position: Position) -> usize {
        if position == Position::new(0, 0) {
            return 0;
        }
        let character = position.character - self.bom_width(position.line);
        let [line, column] = [position.line, character].map(|n| (n as usize).saturating_add(1));
        let position = lexgen::Position { line, column };
        self.index.offset(position, ColumnUnit::Utf16)
    }

    fn position(&self, offset: usize) -> Position {
        let position = self.index.position(offset, ColumnUnit::Utf16);
        // The casts cannot overflow, because a `TokenList` limits the text to less than 4 GiB.
        let [line, character] = [position.line, position.column].map(|n| (n - 1) as u32);
        Position::new(line, character + self.bom_width(line))
    }

    fn splits_crlf(&self, offset: usize) -> bool {
        let (before, after) = self.text.split_at(offset);
        before.ends_with('\r') && after.starts_with('\n')
    }

    fn bom_width(&self, line: u32) -> u32 {
        u32::from(self.has_bom && line == 0)
    }
}
