//! The public names of the logos crate, over the same lexer as `#[derive(Lexer)]`.

pub mod source;
mod token;

use core::ops::Range;

use crate::lexer::Lexer;
use crate::scan::input::OwnInput;

pub use source::Source;
pub use token::Logos;

/// The byte offsets of a token.
pub type Span = Range<usize>;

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
            input: OwnInput::new(true),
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
