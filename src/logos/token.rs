//! The trait that `#[derive(Logos)]` implements.

use core::fmt::Debug;

use super::{Completeness, Source};
use crate::scan::input::Input;
use crate::scan::ActionId;
use crate::state::LexerState;
use crate::{Error, Lex, Lexer, Text};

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
    type CursorState: LexerState;

    #[doc(hidden)]
    fn __advance<F: Input>(
        lexer: &mut Lexer<'s, Self>,
        input: &mut F,
    ) -> Option<Result<Self, Self::Error>>;

    #[doc(hidden)]
    fn __act(lexer: &mut Lexer<'s, Self>, action: ActionId) -> Option<Result<Self, Self::Error>>;

    #[doc(hidden)]
    fn __error(lexer: &mut Lexer<'s, Self>, error: Error) -> Self::Error;
}

#[diagnostic::do_not_recommend]
impl<'s, T: Logos<'s>> Lex<'s> for T {
    type Source = <T as Logos<'s>>::Source;
    type Extras = <T as Logos<'s>>::Extras;
    type Error = <T as Logos<'s>>::Error;
    type CursorState = <T as Logos<'s>>::CursorState;
    type SourceInput = Completeness;

    const __PASSES_BOM: bool = false;

    #[inline(always)]
    fn __advance<F: Input>(
        lexer: &mut Lexer<'s, T>,
        input: &mut F,
    ) -> Option<Result<T, Self::Error>> {
        <T as Logos<'s>>::__advance(lexer, input)
    }

    #[inline(always)]
    fn __act(lexer: &mut Lexer<'s, T>, action: ActionId) -> Option<Result<T, Self::Error>> {
        <T as Logos<'s>>::__act(lexer, action)
    }

    #[inline(always)]
    fn __error(lexer: &mut Lexer<'s, T>, error: Error) -> Self::Error {
        <T as Logos<'s>>::__error(lexer, error)
    }
}
