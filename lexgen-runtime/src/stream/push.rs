//! A lexer that is given its input chunk by chunk.

use core::fmt;
use core::ops::Range;

use super::buffer::Buffer;
use super::error::StreamError;
use super::locator::Locator;
use super::schedule::Schedule;
use super::session::{Session, Step, EXTRAS_LOST};
use crate::driver::commit::change_mode;
use crate::driver::cursor::Cursor;
use crate::driver::spec::{Effect, Spec};
use crate::lexer::brackets::bracket_methods;
use crate::lexer::modal::mode_methods;
use crate::lexer::reusable::Streamable;
use crate::lexer::{Indented, Lex, Lexer, Modal, SpecOf};
use crate::position::{ColumnUnit, Position};
use crate::state::modes::ModeChange;
use crate::state::stack::Overflow;
use crate::text::BOM;

type ErrorOf<'b, T> = <<T as Streamable>::Token<'b> as Lex<'b>>::Error;
type ResultOf<'b, T> = Result<<T as Streamable>::Token<'b>, ErrorOf<'b, T>>;

/// A lexer for input that arrives in chunks. Its tokens may borrow from its buffer.
///
/// ```
/// use lexgen::stream::{Step, Stream};
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let mut stream = Stream::<Token>::new();
/// stream.push("hel");
/// assert!(matches!(stream.step(), Step::NeedMore));
/// stream.push("lo w");
/// assert!(matches!(stream.step(), Step::Item(Ok(Token::Word("hello")), _)));
/// stream.finish();
/// assert!(matches!(stream.step(), Step::Item(Ok(Token::Word("w")), span) if span == (6..7)));
/// assert!(matches!(stream.step(), Step::Finished));
/// ```
pub struct Stream<T: Streamable> {
    buffer: Buffer<T::Source>,
    cursor: Cursor<T::State>,
    /// `None` while a temporary `Lexer` holds the extras, and after a panic during that time.
    extras: Option<T::Extras>,
    pub(super) schedule: Schedule,
    locator: Option<Locator>,
    /// The buffer that `read_from` reads into. It is empty until the first read.
    #[cfg(feature = "std")]
    pub(super) chunk: alloc::vec::Vec<u8>,
}

impl<T: Streamable> Stream<T> {
    /// Creates an empty stream, with default extras.
    pub fn new() -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(T::Extras::default())
    }

    /// Creates an empty stream, with the given extras.
    pub fn with_extras(extras: T::Extras) -> Self {
        Self {
            buffer: Buffer::new(),
            cursor: Cursor::over(0, 0),
            extras: Some(extras),
            schedule: Schedule::new(),
            locator: None,
            #[cfg(feature = "std")]
            chunk: alloc::vec::Vec::new(),
        }
    }

    /// Sets the maximum length of a token in bytes, which bounds the stream's memory use. The default
    /// is 4 MiB.
    ///
    /// A longer token ends the stream with [`StreamError::TokenTooLong`]. The limit also applies to
    /// other text that the stream must keep, such as a skipped comment, or text that it reads to rule
    /// out a longer match. That text may exceed the limit by the [`lookahead`](Self::lookahead) plus
    /// one character.
    #[must_use]
    pub fn max_token_size(mut self, bytes: usize) -> Self {
        self.schedule.max_token_size = bytes;
        self.schedule.retry();
        self
    }

    /// Sets how many bytes must follow a match before its callback runs. The default is 0.
    ///
    /// Raise it if a callback reads `remainder` or calls `bump`. It also applies to the callback of
    /// the option `error(…)`. Once the input has ended, callbacks run however few bytes follow.
    #[must_use]
    pub fn lookahead(mut self, bytes: usize) -> Self {
        self.schedule.lookahead = bytes;
        self.schedule.retry();
        self
    }

    /// Makes the stream count lines and columns, so that you can call [`position`](Self::position).
    /// Columns are counted in `unit`.
    ///
    /// # Panics
    ///
    /// Panics if the stream has already dropped text from its buffer. To avoid that, call this method
    /// before the first [`push`](Self::push).
    #[must_use]
    #[track_caller]
    pub fn track_positions(mut self, unit: ColumnUnit) -> Self {
        assert!(
            self.buffer.base == 0,
            "track_positions: the start of the input is gone"
        );
        self.locator = Some(Locator::new(unit));
        self
    }

    /// Adds a chunk of input. A chunk may end anywhere, even inside a character.
    ///
    /// If the stream has failed, the chunk is ignored.
    ///
    /// # Panics
    ///
    /// Panics if [`finish`](Self::finish) has been called, because the chunk would be lost.
    #[track_caller]
    pub fn push(&mut self, chunk: impl AsRef<[u8]>) {
        if self.schedule.has_failed() {
            return;
        }
        assert!(self.schedule.takes_input(), "push: the stream is finished");
        if let Some(locator) = &mut self.locator {
            locator.move_to(
                self.buffer.source().as_ref(),
                self.buffer.base,
                self.cursor.start,
            );
        }
        let dropped = self.buffer.drop_before(self.cursor.start);
        if dropped > 0 {
            self.cursor.shift(dropped);
        }
        let is_first = self.buffer.len() == 0;
        match self.buffer.push(chunk.as_ref()) {
            Ok(()) => self.schedule.refresh(),
            error => self.schedule.close(error),
        }
        if is_first {
            let start = Lexer::<T::Token<'_>>::first_offset(self.buffer.source());
            if start > 0 {
                (self.cursor.start, self.cursor.end) = (start, start);
                self.schedule.retry();
            }
        }
        // A byte-order mark takes no column, so a stream that counts columns must wait until the mark
        // is complete or ruled out.
        let counts_columns = self.locator.is_some() || SpecOf::<T::Token<'_>>::HAS_LAYOUT;
        let bytes = self.buffer.source().as_ref();
        let may_become_bom =
            self.buffer.base == 0 && bytes.len() < BOM.len() && BOM.starts_with(bytes);
        if counts_columns && may_become_bom {
            self.schedule.wait_for_length(bytes.len() + 1);
        }
    }

    /// Marks the end of the input, so that the stream can yield its remaining items.
    pub fn finish(&mut self) {
        if self.schedule.takes_input() {
            self.schedule.close(self.buffer.finish());
        }
    }

    /// Lexes the next item. Returns [`Step::NeedMore`] if the input so far is not enough to decide on
    /// it.
    #[inline(always)]
    pub fn step(&mut self) -> Step<T::Token<'_>, ErrorOf<'_, T>> {
        self.session().step()
    }

    /// Returns whether the next [`step`](Self::step) will return anything other than
    /// [`Step::NeedMore`].
    ///
    /// Unlike the result of `step`, the result of this method does not borrow the stream. So a
    /// function can wait for input in a loop, and then return a token that borrows the stream.
    ///
    /// `is_ready` may consume skipped text. If you need the `span`, `slice` or `position` of the
    /// latest item, get them before you call it.
    ///
    /// `is_ready` scans the next item, and `step` then scans that item again. Whether `is_ready` runs
    /// a callback depends on the callback's return type:
    ///
    /// | What the callback can do | What `is_ready` does |
    /// |---|---|
    /// | Only yield a token or an error | It does not run the callback |
    /// | Only skip | It runs the callback and consumes the match, so the callback runs once |
    /// | Either, as with `Filter` | It first tries the callback on a clone of the extras, so the callback runs twice |
    ///
    /// In the last case the extras are cloned for each such match, so keep them small.
    ///
    /// ```
    /// use lexgen::stream::{Step, Stream};
    ///
    /// #[derive(lexgen::Lexer)]
    /// enum Token<'s> {
    ///     #[regex("[a-z]+")]
    ///     Word(&'s str),
    /// }
    ///
    /// let mut stream = Stream::<Token>::new();
    /// let mut chunks = ["wo", "rd"].into_iter();
    /// while !stream.is_ready() {
    ///     match chunks.next() {
    ///         Some(chunk) => stream.push(chunk),
    ///         None => stream.finish(),
    ///     }
    /// }
    /// assert!(matches!(stream.step(), Step::Item(Ok(Token::Word("word")), _)));
    /// ```
    pub fn is_ready(&mut self) -> bool
    where
        T::Extras: Clone,
    {
        self.session().is_ready()
    }

    /// Calls `visit` with each item that can be lexed from the input so far, and with the item's
    /// span.
    ///
    /// This is faster than calling [`step`](Self::step) in a loop, especially if the lexer has
    /// callbacks.
    ///
    /// # Errors
    ///
    /// If the stream fails, this method visits the items before the failure and then returns the
    /// [`StreamError`]. The error is returned only once.
    ///
    /// ```
    /// # use lexgen::{stream::Stream, Lexer};
    /// #[derive(Lexer)]
    /// #[lexer(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let (mut stream, mut spans) = (Stream::<Token>::new(), Vec::new());
    /// for chunk in ["one t", "wo thr", "ee"] {
    ///     stream.push(chunk);
    ///     stream.drain(|_, span| spans.push(span))?;
    /// }
    /// stream.finish();
    /// stream.drain(|_, span| spans.push(span))?;
    /// assert_eq!(spans, [0..3, 4..7, 8..13]);
    /// # Ok::<(), lexgen::stream::StreamError>(())
    /// ```
    #[inline]
    pub fn drain<'b>(
        &'b mut self,
        mut visit: impl FnMut(ResultOf<'b, T>, Range<usize>),
    ) -> Result<(), StreamError> {
        match self
            .session()
            .fold((), |(), result, span| visit(result, span))
        {
            ((), Step::Failed(error)) => Err(error),
            _ => Ok(()),
        }
    }

    #[inline(always)]
    pub(super) fn session(&mut self) -> Session<'_, T::Token<'_>> {
        Session {
            text: self.buffer.source(),
            base: self.buffer.base,
            cursor: &mut self.cursor,
            extras: &mut self.extras,
            schedule: &mut self.schedule,
        }
    }

    /// Returns the byte range, in the whole input, of the item from the latest step.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.buffer.base + self.cursor.start..self.buffer.base + self.cursor.end
    }

    /// Returns the text of the item from the latest step.
    #[inline]
    pub fn slice(&self) -> &T::Source {
        &self.buffer.source()[self.cursor.start..self.cursor.end]
    }

    /// Returns the line and column at which the item from the latest step starts.
    ///
    /// The result is what [`Position::of`] would return for the whole input. If the token borrows the
    /// stream, drop the token before you call this method or [`slice`](Self::slice).
    ///
    /// # Panics
    ///
    /// Panics if the stream was created without [`track_positions`](Self::track_positions).
    ///
    /// ```
    /// use lexgen::stream::{Step, Stream};
    /// use lexgen::ColumnUnit;
    ///
    /// #[derive(lexgen::Lexer)]
    /// #[lexer(skip r"[\w\s]+")]
    /// enum Token {
    ///     #[token("?")]
    ///     Query,
    /// }
    ///
    /// let mut stream = Stream::<Token>::new().track_positions(ColumnUnit::Characters);
    /// stream.push("a\r");
    /// stream.push("\né ?");
    /// assert!(matches!(stream.step(), Step::Item(Ok(Token::Query), _)));
    /// assert_eq!(stream.position().to_string(), "2:3");
    /// ```
    #[track_caller]
    pub fn position(&mut self) -> Position {
        let locator = self
            .locator
            .as_mut()
            .expect("position: the stream was made without `track_positions`");
        locator.move_to(
            self.buffer.source().as_ref(),
            self.buffer.base,
            self.cursor.start,
        )
    }

    /// Returns the extras, which callbacks see as `lex.extras`.
    ///
    /// # Panics
    ///
    /// Panics if the stream has lost its extras because a callback or the closure of
    /// [`drain`](Self::drain) panicked.
    pub fn extras(&self) -> &T::Extras {
        self.extras.as_ref().expect(EXTRAS_LOST)
    }

    /// Returns a mutable reference to the extras.
    ///
    /// # Panics
    ///
    /// Panics in the same case as [`extras`](Self::extras).
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        self.extras.as_mut().expect(EXTRAS_LOST)
    }
}

impl<T: Streamable + Modal<'static>> Stream<T> {
    mode_methods!();

    fn change_mode(&mut self, change: ModeChange) -> Result<(), Overflow> {
        // The active rules depend on the mode, and on whether any mode is pushed.
        let before = (self.mode(), self.mode_depth() == 0);
        change_mode::<SpecOf<T::Token<'_>>>(change, Effect::ERROR.unclosed, &mut self.cursor)?;
        if (self.mode(), self.mode_depth() == 0) != before {
            self.schedule.retry();
        }
        Ok(())
    }
}

impl<T: Streamable + Indented<'static>> Stream<T> {
    bracket_methods!();
}

impl<T: Streamable<Extras: Default>> Default for Stream<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Streamable<Extras: fmt::Debug>> fmt::Debug for Stream<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Stream");
        fields.field("span", &self.span());
        fields.field("buffered", &(self.buffer.len() - self.cursor.end));
        if let Some(extras) = &self.extras {
            fields.field("extras", extras);
        }
        fields.finish_non_exhaustive()
    }
}
