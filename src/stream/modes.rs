//! Reading and changing a stream's mode.

use super::Stream;
use crate::__private::{Memory, ModeChange, ModeStack, Modes, Streamable};
use crate::error::Cause;
use crate::{Error, Modal};

impl<T> Stream<T>
where
    T: Streamable<Memory: Memory<Modes = ModeStack>> + Modal<'static>,
{
    /// The mode in which the next token is lexed.
    pub fn mode(&self) -> T::Mode {
        T::__MODES[usize::from(self.cursor.memory.modes().current)]
    }

    /// As [`Lexer::mode_depth`](crate::Lexer::mode_depth).
    pub fn mode_depth(&self) -> usize {
        self.cursor.memory.modes().depth()
    }

    /// As [`Lexer::push_mode`](crate::Lexer::push_mode).
    ///
    /// # Errors
    ///
    /// [`TooDeep`](crate::ErrorKind::TooDeep) if 256 modes are pushed already.
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), Error> {
        let has_room = self.change_mode(ModeChange::Push(T::__mode_index(mode)));
        (has_room.then_some(())).ok_or_else(|| Error::new(self.span(), &Cause::ModesTooDeep))
    }

    /// As [`Lexer::pop_mode`](crate::Lexer::pop_mode).
    pub fn pop_mode(&mut self) -> Option<T::Mode> {
        let left = (self.mode_depth() > 0).then(|| self.mode());
        self.change_mode(ModeChange::Pop);
        left
    }

    /// As [`Lexer::switch_mode`](crate::Lexer::switch_mode).
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.change_mode(ModeChange::Switch(T::__mode_index(mode)));
    }

    fn change_mode(&mut self, change: ModeChange) -> bool {
        let modes = self.cursor.memory.modes_mut();
        let before = modes.current;
        let has_room = modes.apply(change);
        if modes.current != before {
            self.gate.retry();
        }
        has_room
    }
}
