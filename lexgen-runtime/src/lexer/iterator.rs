//! The iterator `Lexer`, and the trait `Lex` that token types implement.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use crate::driver::callback::Call;
use crate::driver::cursor::Cursor;
use crate::driver::next_item;
use crate::driver::spec::{Host, Spec};
use crate::scan::input::OwnInput;
use crate::scan::vector::cut;
use crate::text::{bom_length, Sealed, Text};

/// A token type that can be lexed from a source that lives for `'s`.
///
/// `#[derive(Lexer)]` implements this trait. Do not implement it by hand. Use it as a bound to write
/// code that works with any lexer:
///
/// ```
/// use lexgen::{Lex, Lexer};
///
/// fn count<'s, T: Lex<'s, Source = str, Extras = ()>>(text: &'s str) -> usize {
///     T::lexer(text).count()
/// }
///
/// #[derive(Lexer)]
/// enum Bit {
///     #[regex("[01]")]
///     Digit,
/// }
///
/// assert_eq!(count::<Bit>("101"), 3);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a token type",
    note = "add `#[derive(Lexer)]` to it"
)]
pub trait Lex<'s>: Sized {
    /// The type of the source text: `str`, or `[u8]` with `#[lexer(utf8 = false)]`.
    type Source: Text + ?Sized;
    /// The type of [`Lexer::extras`]. It is `()` unless `#[lexer(extras = …)]` sets it.
    type Extras;
    /// The error type. It is [`lexgen::Error`](crate::Error) unless `#[lexer(error = …)]` sets it.
    type Error;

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

pub(crate) type SpecOf<'s, T> = <T as Lex<'s>>::__Spec;
pub(crate) type CursorOf<'s, T> = Cursor<<SpecOf<'s, T> as Spec<'s>>::Parts>;

/// An iterator over the tokens of a source text.
///
/// Each *item* is a `Result` that holds a token or an error, and the lexer continues after an error.
/// Methods such as [`span`](Self::span) and [`slice`](Self::slice) describe the latest item. Inside a
/// callback, they describe the match that the callback runs on.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut lexer = Token::lexer("one two three");
/// lexer.next();
/// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
/// assert_eq!(lexer.span(), 4..7);
/// assert_eq!(lexer.slice(), "two");
/// assert_eq!(lexer.remainder(), " three");
/// ```
pub struct Lexer<'s, T: Lex<'s>> {
    pub(crate) source: &'s T::Source,
    pub(crate) cursor: CursorOf<'s, T>,
    /// The offset of `source` in the whole input. It is 0 except in a stream.
    pub(crate) base: usize,
    pub(crate) input: <T::__Spec as Spec<'s>>::Input,
    /// The match whose callback is running on this lexer. It is set only if `Spec::HAS_STATE` is
    /// true.
    pub(crate) call: Option<Call>,
    /// Your own state, for callbacks and the parser to use. `#[lexer(extras = …)]` sets its type.
    pub extras: T::Extras,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Creates a lexer for `source`, with default extras.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// Creates a lexer for `source`, with the given extras.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        let start = Self::first_offset(source);
        Self::from_parts(source, Cursor::over(start, start), 0, extras)
    }

    #[inline]
    pub(crate) fn from_parts(
        source: &'s T::Source,
        cursor: CursorOf<'s, T>,
        base: usize,
        extras: T::Extras,
    ) -> Self {
        Self {
            source,
            cursor,
            base,
            input: OwnInput::new(false),
            call: None,
            extras,
        }
    }

    #[inline]
    pub(crate) fn first_offset(source: &T::Source) -> usize {
        if const { T::__Spec::SETTINGS.skips_bom } {
            bom_length(source.as_ref())
        } else {
            0
        }
    }

    #[inline(always)]
    pub(crate) fn bytes(&self) -> &'s [u8] {
        Sealed::bytes_of(self.source)
    }

    /// Returns the source text that is being lexed.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// Returns the byte range of the latest token or error.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.base + self.cursor.start..self.base + self.cursor.end
    }

    /// Returns the text of the latest token or error.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        cut(self.source, self.cursor.start, self.cursor.end)
    }

    /// Returns the rest of the source, after the latest token or error.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        Sealed::suffix(self.source, self.cursor.end)
    }
}

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let mut input = self.input;
        next_item::<T::__Spec>(self, &mut input)
    }
}

impl<'s, T: Lex<'s>> Host<'s, T::__Spec> for Lexer<'s, T> {
    #[inline(always)]
    fn parts(&mut self) -> (&&'s T::Source, &mut CursorOf<'s, T>) {
        (&self.source, &mut self.cursor)
    }

    #[inline(always)]
    fn base(&self) -> usize {
        self.base
    }

    #[inline(always)]
    fn with_lexer<R>(&mut self, callback: impl FnOnce(&mut Self) -> R) -> R {
        callback(self)
    }
}

impl<'s, T: Lex<'s>> FusedIterator for Lexer<'s, T> {}

impl<'s, T: Lex<'s>> Clone for Lexer<'s, T>
where
    T::Extras: Clone,
{
    #[inline(always)]
    fn clone(&self) -> Self {
        let extras = self.extras.clone();
        self.cursor.copy_into(|cursor| Self {
            cursor,
            call: None,
            extras,
            ..*self
        })
    }
}

impl<'s, T: Lex<'s>> fmt::Debug for Lexer<'s, T>
where
    T::Extras: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("span", &self.span())
            .field("slice", &self.slice())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
