//! Further traits that the derive implements.

use super::iterator::Lex;

/// Names of tokens, for messages such as "expected `)`, found identifier".
///
/// `#[derive(Lexer)]` implements it, and `#[lexer(display)]` adds a `Display` that prints the name.
///
/// ```
/// use lexgen::{Lexer, Named};
///
/// #[derive(Lexer)]
/// enum Token {
///     #[token(")")]
///     Close,
///     #[regex("[a-z]+", name = "identifier")]
///     Ident,
/// }
///
/// let message = format!("expected {}, found {}", Token::Close.name(), Token::Ident.name());
/// assert_eq!(message, "expected `)`, found identifier");
/// assert_eq!(Token::LITERALS, [")"]);
/// ```
pub trait Named {
    /// The text of every `#[token]`, in the order written. Texts that are not UTF-8 are left out.
    const LITERALS: &'static [&'static str];

    /// The variant's `name`; without one, its first literal in backticks if all its rules are
    /// `#[token]`s, or else the variant's own name.
    fn name(&self) -> &'static str;
}

/// A token type with a variant marked `#[lexer(error)]`, which [`Lexer::tokens`](crate::Lexer::tokens) yields for errors.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no variant for errors",
    note = "mark one with `#[lexer(error)]`"
)]
pub trait Recover<'s>: Lex<'s> {
    /// The error variant, holding `error` if it has a field.
    fn from_error(error: <Self as Lex<'s>>::Error) -> Self;
}
