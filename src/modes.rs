//! Reading and changing a lexer's mode.

use core::fmt::Debug;

use crate::__private::{Memory, ModeChange, ModeIndex, ModeStack, Modes};
use crate::error::Cause;
use crate::{Error, Lex, Lexer};

/// A token type with `#[lexer(modes(…))]`.
///
/// For an enum `Token`, the derive declares an enum `TokenMode` with a variant for each mode.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(modes(Code, Text))]
/// enum Token {
///     #[token("\"", push = Text)]
///     #[token("\"", mode = Text, pop)]
///     Quote,
///     #[regex("[^\"]+", mode = Text)]
///     Content,
/// }
///
/// let mut lexer = Token::lexer("\"never closed");
/// assert_eq!(lexer.by_ref().count(), 2);
/// assert_eq!((lexer.mode(), lexer.mode_depth()), (TokenMode::Text, 1));
/// lexer.pop_mode();
/// assert_eq!(lexer.mode(), TokenMode::Code);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` declares no modes",
    note = "add `#[lexer(modes(First, Second))]` to it"
)]
pub trait Modal<'s>: Lex<'s, __Memory: Memory<Modes = ModeStack>> {
    /// The enum of this lexer's modes.
    type Mode: Copy + Eq + Debug + 'static;

    #[doc(hidden)]
    const __MODES: &'static [Self::Mode];

    #[doc(hidden)]
    fn __mode_index(mode: Self::Mode) -> ModeIndex;
}

impl<'s, T: Modal<'s>> Lexer<'s, T> {
    /// The mode in which the next token is lexed. A callback sees it before its rule changes it.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::__MODES[usize::from(self.cursor.memory.modes().current)]
    }

    /// How many pushes have not been popped. Not 0 at the end of the input: something is unclosed.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.cursor.memory.modes().depth()
    }

    /// Enters `mode`, and remembers the current one for [`pop_mode`](Self::pop_mode).
    ///
    /// # Errors
    ///
    /// [`TooDeep`](crate::ErrorKind::TooDeep) over the current match if 256 modes are pushed
    /// already. The mode stays as it was.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), Error> {
        self.change_mode(ModeChange::Push(T::__mode_index(mode)))
    }

    /// Returns to the mode before the latest push, and gives the one that it leaves. With nothing
    /// pushed it keeps the mode, and gives `None`.
    #[inline]
    pub fn pop_mode(&mut self) -> Option<T::Mode> {
        let left = (self.mode_depth() > 0).then(|| self.mode());
        self.cursor.memory.modes_mut().apply(ModeChange::Pop);
        left
    }

    /// Replaces the current mode, and leaves the pushed ones alone.
    #[inline]
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.cursor.memory.modes_mut().current = T::__mode_index(mode);
    }

    #[inline]
    pub(crate) fn change_mode(&mut self, change: ModeChange) -> Result<(), Error> {
        if self.cursor.memory.modes_mut().apply(change) {
            Ok(())
        } else {
            Err(Error::new(self.span(), &Cause::ModesTooDeep))
        }
    }
}
