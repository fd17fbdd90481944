//! The types that callbacks can return, and two ready-made callbacks. The submodules run a callback,
//! interpret its result, and fill a variant's fields.

pub(crate) mod convert;
pub(crate) mod groups;
pub(crate) mod returns;
pub(crate) mod run;
pub(crate) mod type_check;

use core::str::FromStr;

use crate::lexer::{Lex, Lexer};
use crate::text::Sealed;

/// A callback returns `Skip` to skip the match, so that the lexer yields nothing for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// The return type of a callback that accepts some matches and skips others.
///
/// ```
/// use lexgen::{Filter, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("[0-9]", |lex| if lex.slice() == "0" { Filter::Skip } else { Filter::Emit(()) })]
///     NonZero,
/// }
///
/// assert_eq!(Token::lexer("1020").count(), 2);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Yield a token with this value.
    Emit(T),
    /// Skip the match.
    Skip,
}

/// The return type of a callback that can accept a match, skip it, or fail with an error.
///
/// It is like [`Filter`], with one more variant for the error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Yield a token with this value.
    Emit(T),
    /// Skip the match.
    Skip,
    /// Yield this error.
    Error(E),
}

/// A callback that skips the match.
///
/// ```
/// # use lexgen::Lexer;
/// #[derive(Lexer)]
/// enum Token {
///     #[token(" ", lexgen::skip)]
///     Blank,
/// }
///
/// assert_eq!(Token::lexer("  ").count(), 0);
/// ```
#[inline]
pub fn skip<'s, T: Lex<'s>>(_: &mut Lexer<'s, T>) -> Skip {
    Skip
}

/// A callback that parses the match into the variant's field with [`FromStr`].
///
/// If parsing fails, the callback rejects the match, which turns it into an error.
///
/// ```
/// # use lexgen::{ErrorKind, Lexer};
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("[0-9]+", lexgen::parse)]
///     Byte(u8),
/// }
///
/// assert_eq!(Token::lexer("255").next(), Some(Ok(Token::Byte(255))));
/// let error = Token::lexer("256").next().unwrap().unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Rejected);
/// ```
#[inline]
pub fn parse<'s, T: Lex<'s>, V: FromStr>(lexer: &mut Lexer<'s, T>) -> Option<V> {
    Sealed::str_of(lexer.slice())?.parse().ok()
}
