//! Counting lines and columns in a text whose start is being dropped.

use crate::position::{ColumnUnit, Position};
use crate::text::bom_length;

/// The position of one offset in the whole input, which only moves forward.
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

    /// Moves on to `bytes[target]`, where `bytes` lies at `base` in the input.
    pub(super) fn move_to(&mut self, bytes: &[u8], base: usize, target: usize) -> Position {
        let first = if base == 0 { bom_length(bytes) } else { 0 };
        let start = (self.offset - base).max(first);
        // Input that has not arrived can change how the last few bytes count: they may become part of
        // a byte-order mark, a character or a CRLF. So they are counted anew each time.
        const UNSETTLED: usize = 3;
        let end = self.unit.clamp(bytes, target).max(start);
        let settled = target.saturating_sub(UNSETTLED).clamp(start, end);
        self.position = self.position.after(bytes, start..settled, self.unit);
        self.offset = base + settled;
        self.position.after(bytes, settled..end, self.unit)
    }
}
