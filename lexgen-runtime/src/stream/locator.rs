//! Counting lines and columns in a stream, which drops text that it has lexed.

use crate::position::{ColumnUnit, Position};
use crate::text::bom_length;

/// The line and column of one offset in the whole input. The offset only moves forwards.
pub(super) struct Locator {
    unit: ColumnUnit,
    offset: usize,
    position: Position,
}

impl Locator {
    pub(super) fn new(unit: ColumnUnit) -> Self {
        Self {
            unit,
            offset: 0,
            position: Position::FIRST,
        }
    }

    /// Advances towards `bytes[target]` and returns its position. `base` is the offset of `bytes` in
    /// the whole input.
    pub(super) fn move_to(&mut self, bytes: &[u8], base: usize, target: usize) -> Position {
        let first = if base == 0 { bom_length(bytes) } else { 0 };
        let start = (self.offset - base).max(first);
        // Later input can change how the last few bytes are counted, because they may become part of
        // a byte-order mark, a character or a CRLF. So the stored position stops before them, and
        // each call counts them again.
        const UNSETTLED: usize = 3;
        let end = self.unit.clamp(bytes, target).max(start);
        let settled = target.saturating_sub(UNSETTLED).clamp(start, end);
        self.position = self.position.after(bytes, start..settled, self.unit);
        self.offset = base + settled;
        self.position.after(bytes, settled..end, self.unit)
    }
}
