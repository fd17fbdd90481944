//! What callbacks return, and two ready-made callbacks. The submodules run a callback, read its
//! result, and fill a variant's fields.

pub(crate) mod convert;
pub(crate) mod groups;
pub(crate) mod returns;
pub(crate) mod run;
pub(crate) mod type_check;

use core::str::FromStr;

use crate::lexer::{Lex, Lexer};
use crate::text::Sealed;

/// Returned by a callback to drop the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that keeps some matches and drops others.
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
    /// Drop the match.
    Skip,
}

/// Like [`Filter`], for a callback that can also fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Yield a token with this value.
    Emit(T),
    /// Drop the match.
    Skip,
    /// Yield this error.
    Error(E),
}

/// A callback that drops the match.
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

/// A callback that reads the variant's field with [`FromStr`], and rejects text that does not parse.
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
