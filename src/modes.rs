//! The current mode, and those that a lexer has pushed.

#![allow(missing_docs)]

use crate::contract::MAX_MODE_DEPTH;
use crate::stack::Stack;

/// How many pushed modes a copy of a lexer always has room for.
const SHALLOW_DEPTH: usize = 16;

/// A mode's place in `#[lexer(modes(…))]`.
pub type ModeIndex = u8;

#[derive(Clone, Copy)]
pub enum ModeChange {
    Keep,
    Push(ModeIndex),
    Pop,
    Switch(ModeIndex),
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct ModeStack {
    pub current: ModeIndex,
    pushed: Stack<ModeIndex, SHALLOW_DEPTH, { MAX_MODE_DEPTH - SHALLOW_DEPTH }>,
}

impl ModeStack {
    #[inline]
    pub fn depth(&self) -> usize {
        self.pushed.len()
    }

    /// Returns `false`, and changes nothing, if there is no room for a push.
    #[inline(always)]
    pub(crate) fn apply(&mut self, change: ModeChange) -> bool {
        match change {
            ModeChange::Push(_) if self.pushed.is_full() => return false,
            ModeChange::Push(mode) => {
                self.pushed.push(self.current);
                self.current = mode;
            }
            ModeChange::Pop => self.current = self.pushed.pop().unwrap_or(self.current),
            ModeChange::Switch(mode) => self.current = mode,
            ModeChange::Keep => {}
        }
        true
    }

    #[inline(always)]
    pub(crate) fn is_shallow(&self) -> bool {
        self.pushed.is_shallow()
    }

    #[inline(always)]
    pub(crate) fn shallow_copy(&self) -> Self {
        Self {
            current: self.current,
            pushed: self.pushed.shallow_copy(),
        }
    }
}
