//! The traits `Named` and `Recover`, which the derive implements.

use super::iterator::Lex;

/// Provides the names of tokens, for messages such as "expected `)`, found identifier".
///
/// `#[derive(Lexer)]` implements this trait. With `#[lexer(display)]`, it also implements `Display`,
/// which prints the name.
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
    /// The text of every `#[token]` rule, in declaration order. Texts that are not UTF-8 are left
    /// out.
    const LITERALS: &'static [&'static str];

    /// Returns the name of this token's variant.
    ///
    /// The name is the first of these that applies:
    ///
    /// - The variant's marker `#[lexer(name = "…")]`.
    /// - The first `name` argument among the variant's rules.
    /// - The variant's first literal in backticks, if all its rules are `#[token]`s and it is not
    ///   marked `unmatched`.
    /// - The variant's identifier.
    fn name(&self) -> &'static str;
}

/// A token type that has a variant marked `#[lexer(error)]`.
///
/// [`Lexer::tokens`](crate::Lexer::tokens) yields that variant for each error.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no variant for errors",
    note = "mark one with `#[lexer(error)]`"
)]
pub trait Recover<'s>: Lex<'s> {
    /// Returns the error variant. If the variant has a field, `error` is converted to it with `Into`.
    fn from_error(error: <Self as Lex<'s>>::Error) -> Self;
}
