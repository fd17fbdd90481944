//! Reading and changing the mode of a lexer or a stream.

use core::fmt::Debug;

use super::iterator::{Lex, Lexer};
use crate::driver::action::callback_rule;
use crate::driver::commit::change_mode;
use crate::driver::spec::Effect;
use crate::state::modes::{ModeChange, ModeIndex};
use crate::state::stack::Overflow;

/// A token type that declares modes with `#[lexer(modes(…))]`.
///
/// A lexer for such a type has methods to read and change its mode, such as [`Lexer::mode`] and
/// [`Lexer::push_mode`]. For an enum `Token`, the derive also declares an enum `TokenMode` with a
/// variant for each mode.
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
// If a user calls a mode method on a lexer without modes, rustc ignores the message above and quotes
// the next line instead.
pub trait Modal<'s>: Lex<'s> {
    /// The enum of this lexer's modes.
    type Mode: Copy + Eq + Debug + 'static;

    #[doc(hidden)]
    const __MODES: &'static [Self::Mode];

    #[doc(hidden)]
    fn __mode_index(mode: Self::Mode) -> ModeIndex;
}

/// Declares the mode methods of `Lexer` and `Stream`. The type must have a field `cursor` and the
/// methods `span` and `change_mode`.
macro_rules! mode_methods {
    () => {
        /// Returns the mode in which the next token will be lexed.
        ///
        /// Inside a callback, the rule's own `push`, `pop` or `switch` has not happened yet.
        #[inline]
        pub fn mode(&self) -> T::Mode {
            T::__MODES[self.mode_stack().map_or(0, |modes| modes.top.into())]
        }

        /// Returns how many modes have been pushed and not yet popped.
        ///
        /// If this is not 0 at the end of the input, a mode was left unclosed.
        #[inline]
        pub fn mode_depth(&self) -> usize {
            self.mode_stack().map_or(0, |modes| modes.depth())
        }

        /// Enters `mode`, and saves the current mode for [`pop_mode`](Self::pop_mode) to return to.
        ///
        /// # Errors
        ///
        /// Returns a [`TooDeep`](crate::ErrorKind::TooDeep) error if 256 modes are already pushed.
        /// The error covers the current match, and the mode does not change.
        #[inline]
        pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), $crate::Error> {
            self.change_mode(ModeChange::Push(T::__mode_index(mode)))
                .map_err(|_| $crate::Error::new(self.span(), &$crate::error::Cause::ModesTooDeep))
        }

        /// Goes back to the mode that the latest push saved, and returns the mode that the lexer has
        /// left.
        ///
        /// If no mode is saved, the mode does not change and the result is `None`.
        #[inline]
        pub fn pop_mode(&mut self) -> Option<T::Mode> {
            let left = (self.mode_depth() > 0).then(|| self.mode());
            _ = self.change_mode(ModeChange::Pop);
            left
        }

        /// Enters `mode` without saving the current mode. The modes that are already saved do not
        /// change.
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
