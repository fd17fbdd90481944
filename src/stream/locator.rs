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
        let end = self.unit.clamp(bytes, target).max(start);
        // A CR that ends the text so far may yet get its LF, so it is counted anew next time.
        let settled = end
            .min(bytes.strip_suffix(b"\r").unwrap_or(bytes).len())
            .max(start);
        self.position = self.position.after(bytes, start..settled, self.unit);
        self.offset = base + settled;
        self.position.after(bytes, settled..end, self.unit)
    }
}
