//! The trait that `#[derive(Logos)]` implements.

use core::fmt::Debug;

use super::source::Source;
use crate::driver::spec::Spec;
use crate::lexer::{Lex, Lexer};
use crate::text::Text;

/// A token type with `#[derive(Logos)]`. Every such type is also a [`Lex`].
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
    /// The type of [`Lexer::extras`]: `()`, or that of `#[logos(extras = …)]`.
    type Extras;
    /// `str`, or `[u8]` with `#[logos(utf8 = false)]`.
    type Source: Text + Source<Slice<'s> = &'s Self::Source> + Eq + ?Sized;
    /// `()`, or the type of `#[logos(error = …)]`.
    type Error: Default + Clone + PartialEq + Debug + 's;

    /// The next item of `lexer`.
    #[inline]
    fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>> {
        lexer.next()
    }

    /// A lexer over `source`, with default extras.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer over `source`, with the given extras.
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
