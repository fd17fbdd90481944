//! `TokenList`, and the methods that create and read it.

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use super::segment::{Segment, Segmenter, Settings};
use super::spans::Spans;
use crate::lexer::reusable::Listable;
use crate::lexer::Lexer;

const DEFAULT_LOOKAROUND: usize = 128;

/// An estimate for reserving capacity. Typical source code has a token for every 4 to 8 bytes.
pub(super) const BYTES_PER_TOKEN: usize = 4;

/// All the tokens of a text, with their spans. After an [edit](Self::edit), the list lexes only the
/// part that may have changed.
///
/// A list is also the fastest way to give a whole file to a parser that looks far ahead. Indexing
/// takes constant time, and the list needs at most 12 bytes for each token in addition to the token
/// itself.
///
/// This type needs the feature `alloc`, and a [`Listable`] token type. It stores errors as tokens, as
/// [`Lexer::tokens`](struct@Lexer#method.tokens) yields them.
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
/// # Requirements for callbacks and extras
///
/// After an edit, the list keeps the tokens that it does not lex again, and only shifts their spans.
/// The result is correct if your lexer meets these requirements:
///
/// - **Callbacks read only nearby text.** A callback may depend on its match, the modes, the extras,
///   and the 128 bytes on either side of the match, measured after any `bump` or `give_back`. A
///   callback that searches further must `bump` over everything that it has read, even if it then
///   fails. Alternatively, raise the limit with [`with_lookaround`](Self::with_lookaround).
/// - **Tokens and extras hold no offsets.** The exception is the error variant, which the list
///   rebuilds whenever an edit moves it. If that variant has a field, the list stores 32 more bytes
///   for each error. If a callback made the error value, the list instead lexes the few hundred
///   tokens around it again after each edit that moves it.
/// - **Extras that compare equal behave the same.** The list clones the extras once every few hundred
///   tokens, so keep them small. After an edit, it keeps lexing until the extras equal the saved
///   ones, so do not count lines in them.
pub struct TokenList<T: Listable> {
    pub(super) tokens: Vec<T>,
    pub(super) spans: Spans,
    /// Never empty.
    pub(super) segments: Vec<Segment<T>>,
    pub(super) text_length: usize,
    pub(super) settings: Settings,
}

impl<T: Listable<Extras: Default + Clone + PartialEq>> TokenList<T> {
    /// Lexes all of `text` into a new list, starting with default extras.
    ///
    /// # Panics
    ///
    /// Panics if `text` is 4 GiB or longer, because the list stores offsets in 32 bits.
    #[track_caller]
    pub fn new(text: &T::Source) -> Self {
        Self::with_lookaround(text, DEFAULT_LOOKAROUND)
    }

    /// Like [`new`](Self::new), but allows callbacks to read up to `bytes` bytes before and after
    /// their match, instead of 128.
    ///
    /// With `usize::MAX`, every edit lexes the whole text again.
    ///
    /// # Panics
    ///
    /// Panics if `text` is 4 GiB or longer.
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

/// Creates a list whose segments have `segment_length` tokens, so that a test gets many segments from
/// a short text.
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
    /// Returns the number of tokens.
    #[inline]
    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    /// Returns whether the list has no tokens.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    /// Returns the token at `index` and its byte range, or `None` if the index is out of bounds.
    #[inline]
    pub fn get(&self, index: usize) -> Option<(&T, Range<usize>)> {
        Some((self.tokens.get(index)?, self.spans.get(index)))
    }

    /// Returns the index of the token that contains the byte at `offset`. Returns `None` if that byte
    /// is skipped text, or is past the end of the text.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        self.indices_in(offset..offset.saturating_add(1)).next()
    }

    /// Returns the indices of the tokens that overlap a byte range. These are the tokens that end
    /// after `offsets.start` and start before `offsets.end`.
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
