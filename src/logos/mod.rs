//! The public names of the logos crate, over the same lexer as `#[derive(Lexer)]`.

pub mod source;

use core::fmt::Debug;
use core::ops::Range;

use crate::scan::input::{Input, OwnInput};
use crate::scan::ActionId;
use crate::state::LexerState;
use crate::{Error, Lex, Lexer, Text};

#[cfg(feature = "export_derive")]
pub use lexgen_derive::Logos;
pub use source::Source;

/// The byte offsets of a token.
pub type Span = Range<usize>;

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

/// Whether the source is all of the input.
#[derive(Clone, Copy)]
pub enum Completeness {
    Whole,
    Partial,
}

impl Input for Completeness {
    #[inline(always)]
    fn is_open(&self) -> bool {
        matches!(self, Self::Partial)
    }
}

impl OwnInput for Completeness {
    #[inline]
    fn new(is_open: bool) -> Self {
        if is_open {
            Self::Partial
        } else {
            Self::Whole
        }
    }
}

impl<'s, T: Logos<'s>> Lexer<'s, T> {
    /// A lexer over the start of a longer input, with default extras.
    ///
    /// It stops before a token that more input could change, and its span is then the empty range
    /// at which to go on.
    ///
    /// ```
    /// # extern crate lexgen as logos;
    /// use logos::{Lexer, Logos};
    ///
    /// #[derive(Logos)]
    /// #[logos(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// # fn main() {
    /// let mut lexer = Lexer::<Token>::new_partial("one tw");
    /// assert_eq!(lexer.by_ref().count(), 1);
    /// assert_eq!(lexer.remainder(), "tw");
    /// # }
    /// ```
    #[inline]
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, T::Extras::default())
    }

    /// Like [`new_partial`](Self::new_partial), with the given extras.
    #[inline]
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self {
            input: Completeness::Partial,
            ..Self::with_extras(source, extras)
        }
    }

    /// The older name of [`span`](Self::span).
    #[deprecated = "use `span`"]
    #[doc(hidden)]
    #[inline]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// Like [`morph`](Self::morph), with the given extras.
    #[inline]
    pub fn morph_with_extras<U>(self, extras: U::Extras) -> Lexer<'s, U>
    where
        U: Logos<'s, Source = T::Source>,
    {
        self.morph_by(|_| extras)
    }

    /// Like [`morph`](Self::morph), with the extras that `convert` makes of the current ones.
    #[inline]
    pub fn morph_map_extras<U, F>(self, convert: F) -> Lexer<'s, U>
    where
        U: Logos<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        self.morph_by(convert)
    }

    /// Like [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<U>(self) -> Lexer<'s, U>
    where
        U: Logos<'s, Source = T::Source>,
        U::Extras: Default,
    {
        self.morph_by(|_| U::Extras::default())
    }
}
