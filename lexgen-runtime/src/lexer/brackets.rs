//! Reading and changing the number of open brackets in a lexer or stream that tracks indentation.

use super::iterator::{Lex, Lexer};

/// A token type that tracks indentation, because it has variants marked `newline`, `indent` and
/// `dedent`.
///
/// The lexer ignores line breaks and indentation between brackets, so an unclosed bracket suppresses
/// these tokens for the rest of the input. A parser can recover from that with
/// [`Lexer::set_bracket_depth`]:
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[token("def")] Def,
///     #[token("(")] #[lexer(open)] Open,
///     #[token("\n")] #[lexer(newline)] Newline,
///     #[lexer(indent)] Indent,
///     #[lexer(dedent)] Dedent,
/// }
///
/// let mut lexer = Token::lexer("(\ndef\n");
/// assert_eq!(lexer.nth(1), Some(Ok(Token::Def)));
/// assert_eq!(lexer.bracket_depth(), 1);
/// lexer.set_bracket_depth(0);
/// assert_eq!((lexer.next(), lexer.slice()), (Some(Ok(Token::Newline)), "\n"));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not track indentation, and so counts no brackets",
    note = "mark variants with `#[lexer(newline)]`, `#[lexer(indent)]` and `#[lexer(dedent)]`"
)]
// If a user calls a bracket method on a lexer that does not track indentation, rustc ignores the
// message above and quotes the next line instead.
pub trait Indented<'s>: Lex<'s> {}

/// Declares the bracket methods of `Lexer` and `Stream`. The type must have a field `cursor`.
macro_rules! bracket_methods {
    () => {
        /// Returns how many brackets are open. A token marked `open` adds one, and a token marked
        /// `close` removes one.
        ///
        /// Inside a callback, the callback's own token has not been counted yet.
        #[inline]
        pub fn bracket_depth(&self) -> usize {
            $crate::state::optional::Optional::get(&self.cursor.layout)
                .map_or(0, |layout| layout.brackets)
        }

        /// Sets the [`bracket_depth`](Self::bracket_depth). Set it to 0 to recover from an unclosed
        /// bracket, so that the lexer stops ignoring line breaks.
        #[inline]
        pub fn set_bracket_depth(&mut self, depth: usize) {
            if let Some(layout) =
                $crate::state::optional::Optional::get_mut(&mut self.cursor.layout)
            {
                layout.brackets = depth;
            }
        }
    };
}
#[cfg(feature = "alloc")]
pub(crate) use bracket_methods;

impl<'s, T: Indented<'s>> Lexer<'s, T> {
    bracket_methods!();
}
