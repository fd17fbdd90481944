//! The iterator, and what it tells of the current match.

mod adaptors;
pub(crate) mod advance;
pub(crate) mod brackets;
mod handover;
pub(crate) mod layout;
pub(crate) mod modal;
mod navigate;
pub(crate) mod path_counts;
mod resume;
pub(crate) mod reusable;
pub(crate) mod rules;
mod traits;

pub use adaptors::{SpannedIter, Tokens, Triples};
pub use brackets::Indented;
pub use modal::Modal;
pub use navigate::Checkpoint;
pub use resume::SavedState;
pub use traits::{Lex, Named, Recover};

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use crate::scan::input::OwnInput;
use crate::scan::vector::cut;
use crate::state::{Cursor, Part};
use crate::text::{bom_length, Sealed};

/// An iterator over the tokens of a source text.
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
    pub(crate) cursor: Cursor<T::CursorState>,
    /// The offset of `source` in the whole input, which is not 0 in a stream.
    pub(crate) base: usize,
    pub(crate) input: T::SourceInput,
    /// State of your own, for callbacks and the parser.
    pub extras: T::Extras,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// A lexer over `source`, with default extras.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// A lexer over `source`, with the given extras.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        let start = Self::first_offset(source);
        Self::from_parts(source, Cursor::over(start, start), 0, extras)
    }

    #[inline]
    pub(crate) fn from_parts(
        source: &'s T::Source,
        cursor: Cursor<T::CursorState>,
        base: usize,
        extras: T::Extras,
    ) -> Self {
        Self {
            source,
            cursor,
            base,
            input: OwnInput::new(false),
            extras,
        }
    }

    #[inline]
    pub(crate) fn first_offset(source: &T::Source) -> usize {
        if T::__PASSES_BOM {
            bom_length(source.as_ref())
        } else {
            0
        }
    }

    #[inline(always)]
    pub(crate) fn bytes(&self) -> &'s [u8] {
        Sealed::bytes_of(self.source)
    }

    /// The text being lexed.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// The byte offsets of the latest token or error.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.base + self.cursor.start..self.base + self.cursor.end
    }

    /// The text of the latest token or error.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        cut(self.source, self.cursor.start, self.cursor.end)
    }

    /// The text after the latest token or error.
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
        T::__advance(self, &mut input)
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
        // Each branch builds the result in place, so the usual one never touches the deep stacks.
        if self.cursor.state.is_shallow() {
            let cursor = self.cursor.shallow_copy();
            Self {
                cursor,
                extras,
                ..*self
            }
        } else {
            Self { extras, ..*self }
        }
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
