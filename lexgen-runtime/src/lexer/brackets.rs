//! Reading and changing how many brackets are open in an indented lexer or stream.

use super::iterator::{Lex, Lexer};

/// A token type with variants marked `newline`, `indent` and `dedent`.
///
/// Between brackets, line breaks do not count. So after a bracket that is never closed there is no
/// more layout, until the parser gives up on it:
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
    message = "`{Self}` does not follow indentation, and so counts no brackets",
    note = "mark variants with `#[lexer(newline)]`, `#[lexer(indent)]` and `#[lexer(dedent)]`"
)]
// When a method for brackets is missing, rustc ignores the message above and quotes the next line.
pub trait Indented<'s>: Lex<'s> {}

/// The methods for brackets, for a type with a `cursor`.
macro_rules! bracket_methods {
    () => {
        /// How many variants marked `open` have not been closed. A callback sees it before its own
        /// token changes it.
        #[inline]
        pub fn bracket_depth(&self) -> usize {
            $crate::state::optional::Optional::get(&self.cursor.layout)
                .map_or(0, |layout| layout.brackets)
        }

        /// Sets the [`bracket_depth`](Self::bracket_depth). At 0, the next line break counts again.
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
