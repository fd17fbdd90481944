//! The list, and reading it.

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use super::segment::{Segment, Segmenter, Settings};
use super::spans::Spans;
use crate::lexer::reusable::Listable;
use crate::lexer::Lexer;

const DEFAULT_LOOKAROUND: usize = 128;

/// Source code has a token for every 4 to 8 bytes.
pub(super) const BYTES_PER_TOKEN: usize = 4;

/// The tokens of a text, with their spans. After an edit it relexes only what can have changed.
///
/// It is also the fastest way to give a whole file to a parser that looks far ahead: indexing takes
/// constant time, and a token takes at most 12 bytes besides its own. It needs the feature `alloc`,
/// and a [`Listable`] token type. Errors are tokens, as in [`Lexer::tokens`](struct@Lexer#method.tokens).
///
/// ```
/// use lexgen::{Lexer, TokenList};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +", skip r"/\*.*?\*/")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Name,
///     #[regex("[*/]")]
///     Operator,
///     #[lexer(error)]
///     Error,
/// }
///
/// let mut list = TokenList::<Token>::new("a /* b c");
/// assert_eq!((list.len(), list.get(4)), (5, Some((&Token::Name, 7..8))));
///
/// let change = list.edit("a /* b*/ c", 6..6, 2);
/// assert_eq!((change.old, change.new), (1..4, 1..1));
/// assert_eq!(list, TokenList::new("a /* b*/ c"));
/// ```
///
/// # What it asks of callbacks and extras
///
/// A list keeps the tokens that it does not lex again, and moves their spans. That is right if:
///
/// - A callback goes only by its match, the modes, the extras, and the 128 bytes on either side of the
///   match as it leaves it. One that searches further must `bump` over all that it has read, also if
///   it then fails; or else make the list [`with_lookaround`](Self::with_lookaround).
/// - No token and no extras hold an offset. The error variant may, because it is made anew when it
///   moves. For that the list keeps 32 more bytes for each error. If a callback has made the error value,
///   the few hundred tokens around it are lexed again instead, after each edit that moves it.
/// - Equal extras behave alike. They are cloned for every few hundred tokens, and relexing goes on
///   until they are equal to the old ones, so keep them small, and count no lines in them.
pub struct TokenList<T: Listable> {
    pub(super) tokens: Vec<T>,
    pub(super) spans: Spans,
    /// Never empty.
    pub(super) segments: Vec<Segment<T>>,
    pub(super) text_length: usize,
    pub(super) settings: Settings,
}

impl<T: Listable<Extras: Default + Clone + PartialEq>> TokenList<T> {
    /// Lexes `text`, with default extras.
    ///
    /// # Panics
    ///
    /// If `text` has 4 GiB or more, since offsets are kept in 32 bits.
    #[track_caller]
    pub fn new(text: &T::Source) -> Self {
        Self::with_lookaround(text, DEFAULT_LOOKAROUND)
    }

    /// [`new`](Self::new) for callbacks that look up to `bytes` bytes before or after their match.
    /// With `usize::MAX`, each edit lexes the whole text.
    #[track_caller]
    pub fn with_lookaround(text: &T::Source, bytes: usize) -> Self {
        Self::lex(text, Settings::new::<T>(text.as_ref().len(), bytes))
    }

    #[track_caller]
    fn lex(text: &T::Source, settings: Settings) -> Self {
        let text_length = text.as_ref().len();
        check_length("TokenList", text_length);
        let mut segmenter = Segmenter::<T>::new(Lexer::new(text), 0, settings);
        segmenter.reserve(text_length / BYTES_PER_TOKEN);
        let mut lexed = segmenter.lex_to_the_end();
        lexed.tokens.shrink_to_fit();
        lexed.spans.shrink_to_fit();
        lexed.segments.shrink_to_fit();
        Self {
            tokens: lexed.tokens,
            spans: Spans::new(lexed.spans),
            segments: lexed.segments,
            text_length,
            settings,
        }
    }
}

/// A list whose segments have `segment_length` tokens, so that tests meet many in a short text.
pub fn with_short_segments<T>(
    text: &T::Source,
    lookaround: usize,
    segment_length: usize,
) -> TokenList<T>
where
    T: Listable<Extras: Default + Clone + PartialEq>,
{
    let segment_length = segment_length.clamp(1, 128);
    TokenList::lex(
        text,
        Settings {
            segment_length,
            lookaround,
        },
    )
}

#[track_caller]
pub(super) fn check_length(caller: &str, length: usize) {
    assert!(
        u32::try_from(length).is_ok(),
        "{caller}: the text has {length} bytes, and a list can hold one of {} at most",
        u32::MAX
    );
}

impl<T: Listable> TokenList<T> {
    /// How many tokens it has.
    #[inline]
    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    /// Whether it has no tokens.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    /// The token at `index`, with its byte offsets.
    #[inline]
    pub fn get(&self, index: usize) -> Option<(&T, Range<usize>)> {
        Some((self.tokens.get(index)?, self.spans.get(index)))
    }

    /// The index of the token that holds the byte at `offset`, unless that is skipped text.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        self.indices_in(offset..offset.saturating_add(1)).next()
    }

    /// The indices of the tokens that end after `offsets.start` and start before `offsets.end`.
    pub fn indices_in(&self, offsets: Range<usize>) -> Range<usize> {
        let start = self.spans.partition_point(|span| span.end <= offsets.start);
        start
            ..self
                .spans
                .partition_point(|span| span.start < offsets.end)
                .max(start)
    }
}

impl<T: Listable<Extras: Clone> + Clone> Clone for TokenList<T> {
    fn clone(&self) -> Self {
        Self {
            tokens: self.tokens.clone(),
            spans: self.spans.clone(),
            segments: self.segments.clone(),
            ..*self
        }
    }
}

/// Two lists are equal if their tokens and spans are.
impl<T: Listable + PartialEq> PartialEq for TokenList<T> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other)
    }
}

impl<T: Listable + Eq> Eq for TokenList<T> {}

impl<T: Listable + fmt::Debug> fmt::Debug for TokenList<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}
