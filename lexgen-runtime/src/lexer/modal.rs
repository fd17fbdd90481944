//! Reading and changing the mode of a lexer or a stream.

use core::fmt::Debug;

use super::iterator::{Lex, Lexer};
use crate::driver::action::callback_rule;
use crate::driver::commit::change_mode;
use crate::driver::spec::Effect;
use crate::state::modes::{ModeChange, ModeIndex};
use crate::state::stack::Overflow;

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
// When a method for modes is missing, rustc ignores the message above and quotes the next line.
pub trait Modal<'s>: Lex<'s> {
    /// The enum of this lexer's modes.
    type Mode: Copy + Eq + Debug + 'static;

    #[doc(hidden)]
    const __MODES: &'static [Self::Mode];

    #[doc(hidden)]
    fn __mode_index(mode: Self::Mode) -> ModeIndex;
}

/// The methods for modes, for a type with a `cursor`, a `span()` and a `change_mode()`.
macro_rules! mode_methods {
    () => {
        /// The mode in which the next token is lexed. A callback sees it before its rule changes it.
        #[inline]
        pub fn mode(&self) -> T::Mode {
            T::__MODES[self.mode_stack().map_or(0, |modes| modes.top.into())]
        }

        /// How many pushes have not been popped. Not 0 at the end of the input: something is unclosed.
        #[inline]
        pub fn mode_depth(&self) -> usize {
            self.mode_stack().map_or(0, |modes| modes.depth())
        }

        /// Enters `mode`, and remembers the current one for [`pop_mode`](Self::pop_mode).
        ///
        /// # Errors
        ///
        /// [`TooDeep`](crate::ErrorKind::TooDeep) over the current match if 256 modes are pushed
        /// already. The mode stays as it was.
        #[inline]
        pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), $crate::Error> {
            self.change_mode(ModeChange::Push(T::__mode_index(mode)))
                .map_err(|_| $crate::Error::new(self.span(), &$crate::error::Cause::ModesTooDeep))
        }

        /// Returns to the mode before the latest push, and gives the one that it leaves. With nothing
        /// pushed it keeps the mode, and gives `None`.
        #[inline]
        pub fn pop_mode(&mut self) -> Option<T::Mode> {
            let left = (self.mode_depth() > 0).then(|| self.mode());
            _ = self.change_mode(ModeChange::Pop);
            left
        }

        /// Replaces the current mode, and leaves the pushed ones alone.
        #[inline]
        pub fn switch_mode(&mut self, mode: T::Mode) {
            _ = self.change_mode(ModeChange::Switch(T::__mode_index(mode)));
        }

        #[inline(always)]
        fn mode_stack(&self) -> Option<&$crate::state::modes::ModeStack> {
            $crate::state::optional::Optional::get(&self.cursor.state.modes)
        }
    };
}
#[cfg(feature = "alloc")]
pub(crate) use mode_methods;

impl<'s, T: Modal<'s>> Lexer<'s, T> {
    mode_methods!();

    #[inline(always)]
    fn change_mode(&mut self, change: ModeChange) -> Result<(), Overflow> {
        // If a callback opens a mode that is never closed, the error names the callback's rule.
        let effect = match self.call {
            Some(call) => &callback_rule::<T::__Spec>(call.id).effect,
            None => &Effect::ERROR,
        };
        change_mode::<T::__Spec>(change, effect.unclosed, &mut self.cursor)
    }
}
