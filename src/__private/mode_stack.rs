//! The current mode, and those that a lexer has pushed.

use super::cursor::Part;
use super::stack::Stack;

pub const MAX_MODE_DEPTH: usize = 256;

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

/// A [`ModeStack`], or `()` for a lexer without modes.
pub trait Modes: Part {
    /// Returns `false`, and changes nothing, if there is no room for a push.
    fn apply(&mut self, change: ModeChange) -> bool;
}

impl Modes for () {
    #[inline(always)]
    fn apply(&mut self, _: ModeChange) -> bool {
        true
    }
}

#[derive(Clone, Copy, Default)]
pub struct ModeStack {
    pub current: ModeIndex,
    pushed: Stack<ModeIndex, SHALLOW_DEPTH, { MAX_MODE_DEPTH - SHALLOW_DEPTH }>,
}

impl ModeStack {
    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.pushed.len()
    }
}

impl Modes for ModeStack {
    #[inline(always)]
    fn apply(&mut self, change: ModeChange) -> bool {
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
}

impl Part for ModeStack {
    #[inline(always)]
    fn is_shallow(&self) -> bool {
        self.pushed.is_shallow()
    }

    #[inline(always)]
    fn shallow_copy(&self) -> Self {
        Self {
            current: self.current,
            pushed: self.pushed.shallow_copy(),
        }
    }
}
