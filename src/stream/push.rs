//! A lexer that is given its input chunk by chunk.

use core::fmt;
use core::ops::Range;

use super::buffer::Buffer;
use super::loan::{Loan, EXTRAS_LOST};
use super::locator::Locator;
use super::schedule::{Halt, Schedule};
use super::StreamError;
use crate::lexer::advance::{next_action, plain_token};
use crate::lexer::brackets::bracket_methods;
use crate::lexer::modal::mode_methods;
use crate::lexer::reusable::Streamable;
use crate::lexer::rules::Rules;
use crate::lexer::{Indented, Lex, Lexer, Modal};
use crate::position::{ColumnUnit, Position};
use crate::state::Cursor;

/// What a [`Stream`] has next.
#[derive(Debug)]
pub enum Step<T, E> {
    /// A token or a lexical error, with its offsets in the whole input.
    Item(Result<T, E>, Range<usize>),
    /// Nothing more can be decided until more is pushed, or the stream is finished.
    NeedMore,
    /// The input is at fault. The stream is finished after this.
    Failed(StreamError),
    /// All the input has been lexed.
    Finished,
}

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
    /// `None` only while a lexer has them.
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
            fault => self.schedule.close(fault),
        }
        if is_first {
            let start = Lexer::<T::Token<'_>>::first_offset(self.buffer.source());
            if start > 0 {
                (self.cursor.start, self.cursor.end) = (start, start);
                self.schedule.retry();
            }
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
        let (text, base, cursor) = (self.buffer.source(), self.buffer.base, &mut self.cursor);
        let mut pending = None;
        if self.schedule.shows_all() {
            let view = &mut self.schedule.view;
            let action = next_action::<T::Token<'_>>(&text, cursor, view);
            if action < <T::Token<'_>>::SLICES && cursor.end <= view.safe_end {
                let span = base + cursor.start..base + cursor.end;
                return Step::Item(Ok(plain_token(action, text, cursor)), span);
            }
            pending = Some(action);
        }
        Loan::new(&self.buffer, cursor, &mut self.extras, &mut self.schedule).step(pending)
    }

    /// Whether the next [`step`](Self::step) gives anything but [`Step::NeedMore`].
    ///
    /// It borrows nothing, so a function can wait for input in a loop and then return a token that
    /// borrows the stream. It lexes ahead as [`Lexer::peek`](struct@Lexer#method.peek) does: the
    /// item's callbacks run on a copy of the extras, and run again in the step. When it gives
    /// `false`, it has done what a step that gives `NeedMore` does, so read `span`, `slice` and
    /// `position` first.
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
        let Self {
            buffer,
            cursor,
            extras,
            schedule,
            ..
        } = self;
        Loan::<T::Token<'_>>::new(buffer, cursor, extras, schedule).is_ready()
    }

    /// Visits every item that the input so far decides. It is faster than a loop of steps.
    ///
    /// # Errors
    ///
    /// The stream's fault, once, after the items before it.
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
        match self.fold((), |(), result, span| visit(result, span)) {
            ((), Halt::Failed(fault)) => Err(fault),
            ((), Halt::NeedMore | Halt::Finished) => Ok(()),
        }
    }

    #[inline(always)]
    pub(super) fn fold<'b, A>(
        &'b mut self,
        mut sum: A,
        mut add: impl FnMut(A, ResultOf<'b, T>, Range<usize>) -> A,
    ) -> (A, Halt) {
        let mut loan = Loan::new(
            &self.buffer,
            &mut self.cursor,
            &mut self.extras,
            &mut self.schedule,
        );
        loop {
            let mut lexer = match loan.lend() {
                Ok(lexer) => lexer,
                Err(halt) => return (sum, halt),
            };
            // One lexer runs for as long as it can, which keeps its state in registers.
            loop {
                let item = Lex::__advance(&mut lexer, &mut loan.schedule.view);
                match loan.admit(item, &lexer) {
                    Some(result) => sum = add(sum, result, lexer.span()),
                    None => break,
                }
            }
            loan.take_back(lexer);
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

    fn mode_changed(&mut self) {
        self.schedule.retry();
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
