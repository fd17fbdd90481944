//! Methods that move a lexer without lexing. Each checks its arguments before it changes anything.

use core::fmt;
use core::ops::{Bound, RangeBounds};

use super::iterator::{CursorOf, Lex, Lexer};
use crate::driver::commit::move_end;
use crate::driver::cursor::Cursor;
use crate::scan::input::OwnInput;
use crate::text::Sealed;

/// A saved position of a lexer, which [`Lexer::rewind`] returns to.
///
/// [`Lexer::checkpoint`] creates it. It holds the span, the modes, the indentation state and the
/// previous token, but not the extras.
pub struct Checkpoint<'s, T: Lex<'s>> {
    source: &'s T::Source,
    cursor: CursorOf<'s, T>,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Extends the current match by `n` bytes.
    ///
    /// If the lexer tracks indentation, text that the parser takes between two items counts as
    /// content of its line. But if the parser takes whole lines, from the start of a line up to and
    /// including a line break, those lines yield no tokens.
    ///
    /// # Panics
    ///
    /// Panics if the match would extend past the end of the source, or would end inside a character.
    /// In that case the lexer does not move.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[token("rest:", |lex| lex.bump(lex.remainder().len()))]
    ///     Rest,
    /// }
    ///
    /// let mut lexer = Token::lexer("rest: all this");
    /// assert_eq!(lexer.next(), Some(Ok(Token::Rest)));
    /// assert_eq!(lexer.slice(), "rest: all this");
    /// ```
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let end = self.cursor.end.saturating_add(n);
        self.check_offset("bump", end);
        move_end(&mut self.cursor, end, self.call.is_none());
    }

    /// Shortens the current match by `n` bytes. The lexer then lexes those bytes again.
    ///
    /// # Panics
    ///
    /// Panics if this would give back the whole match, because the lexer would then make no progress.
    /// Also panics if the match would end inside a character. In both cases the lexer does not move.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[token(">")]
    ///     Greater,
    ///     #[token(">>")]
    ///     Shift,
    /// }
    ///
    /// let mut lexer = Token::lexer(">>");
    /// assert_eq!(lexer.next(), Some(Ok(Token::Shift)));
    /// lexer.give_back(1);
    /// assert_eq!(lexer.span(), 0..1);
    /// assert_eq!(lexer.next(), Some(Ok(Token::Greater)));
    /// ```
    #[inline]
    #[track_caller]
    pub fn give_back(&mut self, n: usize) {
        let length = self.cursor.end.saturating_sub(self.cursor.start);
        assert!(
            n == 0 || n < length,
            "give_back: {n} bytes would leave nothing of a match of {length}"
        );
        let end = self.cursor.end - n;
        self.check_offset("give_back", end);
        move_end(&mut self.cursor, end, self.call.is_none());
    }

    /// Restarts the lexer on a byte range of the source. Spans are still offsets into the whole
    /// source.
    ///
    /// The lexer returns to its initial state, but keeps its extras. Anchors such as `^` still see
    /// the text before the range. The end of the range becomes the end of the input, so
    /// [`source`](Self::source) and [`remainder`](Self::remainder) end there too.
    ///
    /// # Panics
    ///
    /// Panics if the range is reversed, extends past the end of the source, or splits a character.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer)]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut lexer = Token::lexer("{{name}}").within(2..6);
    /// lexer.next();
    /// assert_eq!(lexer.span(), 2..6);
    /// assert!(lexer.next().is_none());
    /// ```
    #[must_use]
    #[track_caller]
    pub fn within(mut self, range: impl RangeBounds<usize>) -> Self {
        let start = match range.start_bound() {
            Bound::Included(&start) => start,
            Bound::Excluded(&before) => before.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let end = match range.end_bound() {
            Bound::Included(&last) => last.saturating_add(1),
            Bound::Excluded(&end) => end,
            Bound::Unbounded => self.bytes().len(),
        };
        self.check_offset("within", start);
        self.check_offset("within", end);
        assert!(start <= end, "within: the range {start}..{end} is reversed");
        self.source = &self.source[0..end];
        let start = start.max(Self::first_offset(self.source));
        self.cursor = Cursor::over(start, start);
        self.input = OwnInput::new(false);
        self
    }

    /// Saves the lexer's position, so that [`rewind`](Self::rewind) can return to it. This does not
    /// allocate.
    #[inline(always)]
    pub fn checkpoint(&self) -> Checkpoint<'s, T> {
        let source = self.source;
        self.cursor
            .copy_into(|cursor| Checkpoint { source, cursor })
    }

    /// Returns the lexer to a checkpoint.
    ///
    /// This restores the span, the modes, the indentation state and the previous token. It does not
    /// undo changes to the extras.
    ///
    /// # Panics
    ///
    /// Panics if the checkpoint was taken on a different source. In that case the lexer does not
    /// move.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer)]
    /// enum Token {
    ///     #[regex("[a-z]")]
    ///     Letter,
    /// }
    ///
    /// let mut lexer = Token::lexer("abc");
    /// lexer.next();
    /// let after_a = lexer.checkpoint();
    /// lexer.by_ref().count();
    /// lexer.rewind(after_a);
    /// assert_eq!((lexer.slice(), lexer.remainder()), ("a", "bc"));
    /// ```
    #[inline]
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: Checkpoint<'s, T>) {
        assert!(
            core::ptr::eq(self.source, checkpoint.source),
            "rewind: the checkpoint was taken on another source"
        );
        self.cursor.copy_from(&checkpoint.cursor);
    }

    #[inline]
    #[track_caller]
    pub(super) fn check_offset(&self, method: &str, offset: usize) {
        if !self.source.can_split_at(offset) {
            bad_offset(method, offset, self.bytes().len());
        }
    }
}

#[cold]
#[track_caller]
fn bad_offset(method: &str, offset: usize, length: usize) -> ! {
    if offset > length {
        panic!("{method}: offset {offset} is past the end of the source, at {length}");
    }
    panic!("{method}: offset {offset} is inside a character");
}

impl<'s, T: Lex<'s>> Clone for Checkpoint<'s, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'s, T: Lex<'s>> Copy for Checkpoint<'s, T> {}

impl<'s, T: Lex<'s>> fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint")
            .field("offset", &self.cursor.end)
            .finish_non_exhaustive()
    }
}
