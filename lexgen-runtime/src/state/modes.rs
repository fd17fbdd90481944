//! The current mode, and the modes that a lexer has pushed.

use super::stack::{Overflow, Stack};
use crate::contract::MAX_MODE_DEPTH;

/// How many pushed modes fit in a shallow copy of the stack.
const SHALLOW_DEPTH: usize = 16;

/// A mode's index in `#[lexer(modes(…))]`.
pub type ModeIndex = u8;

/// The stack of modes. Its top entry is the current mode.
pub type ModeStack = Stack<ModeIndex, SHALLOW_DEPTH, { MAX_MODE_DEPTH - SHALLOW_DEPTH }>;

#[derive(Clone, Copy)]
pub enum ModeChange {
    Keep,
    Push(ModeIndex),
    Pop,
    Switch(ModeIndex),
}

impl ModeStack {
    #[inline(always)]
    pub(super) fn apply(&mut self, change: ModeChange) -> Result<(), Overflow> {
        match change {
            ModeChange::Push(mode) => self.push(mode)?,
            ModeChange::Pop => self.pop(),
            ModeChange::Switch(mode) => self.top = mode,
            ModeChange::Keep => {}
        }
        Ok(())
    }
}
