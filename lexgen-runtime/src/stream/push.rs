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
    /// `None` only while a callback has them.
    extras: Option<T::Extras>,
    pub(super) schedule: Schedule,
    locator: Option<Locator>,
    /// What is read into; empty until the first read.
    #[cfg(feature = "std")]
    pub(super) chunk: alloc::vec::Vec<u8>,
}

impl<T: Streamable> Stream<T> {
    /// An empty stream, with default extras.
    pub fn new() -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(T::Extras::default())
    }

    /// An empty stream, with the given extras.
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

    /// Limits the bytes of one token, and so the stream's memory. The default is 4 MiB.
    ///
    /// It also bounds other text that must be kept: a skipped comment, or what is read to rule out a
    /// longer match. That may pass it by the [`lookahead`](Self::lookahead) and one character.
    #[must_use]
    pub fn max_token_size(mut self, bytes: usize) -> Self {
        self.schedule.max_token_size = bytes;
        self.schedule.retry();
        self
    }

    /// Runs a callback, also that of `error(…)`, only once `bytes` bytes follow its match, or the input
    /// has ended. The default is 0; raise it for callbacks that read `remainder` or call `bump`.
    #[must_use]
    pub fn lookahead(mut self, bytes: usize) -> Self {
        self.schedule.lookahead = bytes;
        self.schedule.retry();
        self
    }

    /// Has the stream count lines, and columns in `unit`, for [`position`](Self::position).
    ///
    /// # Panics
    ///
    /// If the stream has dropped text already. Call it before the first [`push`](Self::push).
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

    /// Adds input. A chunk may end anywhere, also inside a character. Once the stream has failed,
    /// chunks are ignored.
    ///
    /// # Panics
    ///
    /// After [`finish`](Self::finish), since the chunk would be lost.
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
        // A byte-order mark takes no column, so columns must wait until it is complete or ruled out.
        let counts_columns = self.locator.is_some() || SpecOf::<T::Token<'_>>::HAS_LAYOUT;
        let bytes = self.buffer.source().as_ref();
        let may_become_bom =
            self.buffer.base == 0 && bytes.len() < BOM.len() && BOM.starts_with(bytes);
        if counts_columns && may_become_bom {
            self.schedule.wait_for_length(bytes.len() + 1);
        }
    }

    /// Says that no more input will come.
    pub fn finish(&mut self) {
        if self.schedule.takes_input() {
            self.schedule.close(self.buffer.finish());
        }
    }

    /// Lexes the next item, if the input so far decides it.
    #[inline(always)]
    pub fn step(&mut self) -> Step<T::Token<'_>, ErrorOf<'_, T>> {
        self.session().step()
    }

    /// Whether the next [`step`](Self::step) gives anything but [`Step::NeedMore`].
    ///
    /// It borrows nothing, so a function can wait for input in a loop and then return a token that
    /// borrows the stream. It may consume skipped text, so call `span`, `slice` and `position` first.
    ///
    /// It scans the next item, and the step scans that item again. What it does about a callback
    /// depends on the callback's return type:
    ///
    /// | The callback can | `is_ready` |
    /// |---|---|
    /// | Only give a token or an error | Does not run it |
    /// | Only skip | Runs it, once and for good |
    /// | Do either, as with `Filter` | Runs it on a clone of the extras first, so it runs twice |
    ///
    /// In the last case the time for each such match includes the clone, so keep the extras small.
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

    /// Visits every item that the input so far decides. It is faster than a loop of steps, most of
    /// all for a lexer with callbacks.
    ///
    /// # Errors
    ///
    /// The stream's error, once, after the items before it.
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

    /// The offsets in the whole input of the item that the latest step gave.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.buffer.base + self.cursor.start..self.buffer.base + self.cursor.end
    }

    /// The text of the item that the latest step gave.
    #[inline]
    pub fn slice(&self) -> &T::Source {
        &self.buffer.source()[self.cursor.start..self.cursor.end]
    }

    /// The line and column at which the item starts that the latest step gave, as [`Position::of`]
    /// would find them in the whole input. As with [`slice`](Self::slice), a token that borrows the
    /// stream must be done with first.
    ///
    /// # Panics
    ///
    /// Without [`track_positions`](Self::track_positions).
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

    /// The state that callbacks know as `lex.extras`.
    pub fn extras(&self) -> &T::Extras {
        self.extras.as_ref().expect(EXTRAS_LOST)
    }

    /// The extras, to change.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        self.extras.as_mut().expect(EXTRAS_LOST)
    }
}

impl<T: Streamable + Modal<'static>> Stream<T> {
    mode_methods!();

    fn change_mode(&mut self, change: ModeChange) -> Result<(), Overflow> {
        // These two decide which rules are active.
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
