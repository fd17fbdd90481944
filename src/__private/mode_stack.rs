//! The modes that a lexer has pushed, without an allocator.

pub const MAX_MODE_DEPTH: usize = 256;

/// A mode's place in `#[lexer(modes(…))]`.
pub type ModeIndex = u8;

#[derive(Clone, Copy)]
pub enum ModeChange {
    Keep,
    Push(ModeIndex),
    Pop,
    Switch(ModeIndex),
}

#[derive(Clone, Copy)]
pub struct ModeStack {
    pub current: ModeIndex,
    depth: u16,
    saved: [ModeIndex; MAX_MODE_DEPTH],
}

impl Default for ModeStack {
    #[inline]
    fn default() -> Self {
        Self {
            current: 0,
            depth: 0,
            saved: [0; MAX_MODE_DEPTH],
        }
    }
}

impl ModeStack {
    #[inline]
    pub(crate) fn depth(&self) -> usize {
        usize::from(self.depth)
    }

    /// Returns `false`, and changes nothing, if there is no room for a push.
    #[inline]
    pub(crate) fn apply(&mut self, change: ModeChange) -> bool {
        match change {
            ModeChange::Push(_) if self.depth() >= MAX_MODE_DEPTH => return false,
            ModeChange::Push(mode) => {
                self.saved[self.depth()] = self.current;
                self.depth += 1;
                self.current = mode;
            }
            ModeChange::Pop if self.depth > 0 => {
                self.depth -= 1;
                self.current = self.saved[self.depth()];
            }
            ModeChange::Switch(mode) => self.current = mode,
            ModeChange::Pop | ModeChange::Keep => {}
        }
        true
    }
}
