//! The short-token table, which recognizes operators and other short literals with few branches.
//!
//! The compiler's `plan::short_tokens` explains how it is built, and
//! [`contract::short_tokens`](crate::contract::short_tokens) describes its format.

use super::bytes::u16_at;
use super::ActionId;
use crate::contract::short_tokens::{LENGTH_BITS, NO_RESULT, NO_ROW};

pub struct ShortTokens {
    pub columns: &'static [u8; 256],
    pub row_count: usize,
    pub results: &'static [u8],
    pub next_rows: &'static [u8],
    /// How many bytes after the first are looked up without a branch. It is at least 1.
    pub steps: usize,
    /// Whether some tokens need more than `steps` steps.
    pub has_longer: bool,
}

impl ShortTokens {
    /// Returns the action and the length of the token at `pos`. `row` is the row for the token's first
    /// byte. Returns `None` if the token is not in the short-token table, or may continue past the end
    /// of `bytes`.
    #[inline(always)]
    pub fn find(&self, bytes: &[u8], pos: usize, mut row: usize) -> Option<(ActionId, usize)> {
        // Once the token has ended, `row` is the empty row, so later steps leave `result` unchanged.
        let (mut result, mut step) = (NO_RESULT, 1);
        while step <= self.steps {
            let cell = self.cell(row, *bytes.get(pos + step)?)?;
            result |= u16_at(self.results, cell);
            (row, step) = (self.next_rows[cell].into(), step + 1);
        }
        while result == NO_RESULT {
            if !self.has_longer || row == NO_ROW.into() {
                return None;
            }
            let cell = self.cell(row, *bytes.get(pos + step)?)?;
            result = u16_at(self.results, cell);
            (row, step) = (self.next_rows[cell].into(), step + 1);
        }
        let length = result & ((1 << LENGTH_BITS) - 1);
        Some(((result >> LENGTH_BITS).into(), length.into()))
    }

    /// Returns the index of the cell for `row` and `byte`. The result is never `None`, but the explicit
    /// bounds check lets the optimizer remove the larger code for a panic.
    #[inline(always)]
    fn cell(&self, row: usize, byte: u8) -> Option<usize> {
        let cell = usize::from(self.columns[usize::from(byte)]) * self.row_count + row;
        (cell < self.next_rows.len()).then_some(cell)
    }
}
