//! The trait that `#[derive(Logos)]` implements.

use core::fmt::Debug;

use super::source::Source;
use crate::driver::spec::Spec;
use crate::lexer::{Lex, Lexer};
use crate::text::Text;

/// A token type that has `#[derive(Logos)]`. Every such type also implements [`Lex`].
///
/// ```
/// # extern crate lexgen as logos;
/// use logos::Logos;
///
/// #[derive(Logos, Debug, PartialEq)]
/// #[logos(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// # fn main() {
/// let tokens: Vec<_> = Token::lexer("one ?").collect();
/// assert_eq!(tokens, [Ok(Token::Word), Err(())]);
/// # }
/// ```
pub trait Logos<'s>: Sized {
    /// The type of [`Lexer::extras`]. It is `()` unless `#[logos(extras = …)]` sets it.
    type Extras;
    /// The type of the source text: `str`, or `[u8]` with `#[logos(utf8 = false)]`.
    type Source: Text + Source<Slice<'s> = &'s Self::Source> + Eq + ?Sized;
    /// The error type. It is `()` unless `#[logos(error = …)]` sets it.
    type Error: Default + Clone + PartialEq + Debug + 's;

    /// Returns the next token or error. This is the same as `lexer.next()`.
    #[inline]
    fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>> {
        lexer.next()
    }

    /// Creates a lexer for `source`, with default extras.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// Creates a lexer for `source`, with the given extras.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Lexer<'s, Self> {
        Lexer::with_extras(source, extras)
    }

    #[doc(hidden)]
    type __Spec: Spec<
        's,
        Token = Self,
        Source = Self::Source,
        Error = Self::Error,
        Lexer = Lexer<'s, Self>,
    >;
}

#[diagnostic::do_not_recommend]
impl<'s, T: Logos<'s>> Lex<'s> for T {
    type Source = <T as Logos<'s>>::Source;
    type Extras = <T as Logos<'s>>::Extras;
    type Error = <T as Logos<'s>>::Error;
    type __Spec = <T as Logos<'s>>::__Spec;
}
