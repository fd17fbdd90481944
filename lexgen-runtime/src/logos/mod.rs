//! The public API of the logos crate, implemented on the same lexer that `#[derive(Lexer)]` uses.

pub mod source;
mod token;

use core::ops::Range;

use crate::lexer::Lexer;
use crate::scan::input::OwnInput;

pub use source::Source;
pub use token::Logos;

/// The byte range of a token.
pub type Span = Range<usize>;

impl<'s, T: Logos<'s>> Lexer<'s, T> {
    /// Creates a lexer for a `source` that is only the start of a longer input. The extras have their
    /// default value.
    ///
    /// The lexer stops before any token that more input could change. Its span is then empty, and
    /// lies at the offset where lexing should continue.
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

    /// The former name of [`span`](Self::span).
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

    /// Like [`morph`](Self::morph), but `convert` makes the new extras from the current ones.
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
