//! A lexer that is given its input chunk by chunk.

use core::fmt;
use core::ops::Range;

use super::buffer::Buffer;
use super::gate::{Gate, Halt};
use super::StreamError;
use crate::__private::{Cursor, Memory, Streamable};
use crate::{Lex, Lexer};

const EXTRAS_LOST: &str = "a callback panicked, and took the stream's extras with it";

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

type StepOf<'b, T> =
    Step<<T as Streamable>::Token<'b>, <<T as Streamable>::Token<'b> as Lex<'b>>::Error>;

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
    pub(super) cursor: Cursor<T::Memory>,
    /// `None` only while a lexer has them.
    extras: Option<T::Extras>,
    pub(super) gate: Gate,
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
            gate: Gate::new(),
            #[cfg(feature = "std")]
            chunk: alloc::vec::Vec::new(),
        }
    }

    /// Limits the bytes of one token, and so the stream's memory. The default is 4 MiB.
    ///
    /// Skipped text counts as a token, and so does text that must be read to rule out a longer
    /// match; either may pass the limit by the [`lookahead`](Self::lookahead) and one character.
    #[must_use]
    pub fn max_token_size(mut self, bytes: usize) -> Self {
        self.gate.max_token_size = bytes;
        self.gate.retry();
        self
    }

    /// Runs a rule's callback only once `bytes` bytes follow its match, or the input has ended. The
    /// default is 0; raise it for callbacks that read `remainder` or call `bump`.
    #[must_use]
    pub fn lookahead(mut self, bytes: usize) -> Self {
        self.gate.lookahead = bytes;
        self.gate.retry();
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
        if self.gate.has_failed() {
            return;
        }
        assert!(self.gate.takes_input(), "push: the stream is finished");
        let dropped = self.buffer.drop_before(self.cursor.start);
        if dropped > 0 {
            self.cursor.start -= dropped;
            self.cursor.end -= dropped;
            self.cursor.memory.forget_offsets();
        }
        let is_first = self.buffer.len() == 0;
        match self.buffer.push(chunk.as_ref()) {
            Ok(()) => self.gate.refresh(),
            fault => self.gate.close(fault),
        }
        if is_first {
            let start = Lexer::<T::Token<'_>>::first_offset(self.buffer.source());
            if start > 0 {
                (self.cursor.start, self.cursor.end) = (start, start);
                self.gate.retry();
            }
        }
    }

    /// Says that no more input will come.
    pub fn finish(&mut self) {
        if self.gate.takes_input() {
            self.gate.close(self.buffer.finish());
        }
    }

    /// Lexes the next item, if the input so far decides it.
    #[inline(always)]
    pub fn step(&mut self) -> StepOf<'_, T> {
        let (text, base) = (self.buffer.source(), self.buffer.base);
        loop {
            if !self.gate.is_lexing() {
                match self.gate.resume(text, base, self.cursor.end) {
                    Ok(()) => {}
                    Err(Halt::NeedMore) => return Step::NeedMore,
                    Err(Halt::Failed(fault)) => return Step::Failed(fault),
                    Err(Halt::Finished) => return Step::Finished,
                }
            }
            let extras = self.extras.take().expect(EXTRAS_LOST);
            let shown = &text[0..self.gate.view.end];
            let mut lexer = Lexer::<T::Token<'_>>::from_parts(shown, self.cursor, base, extras);
            let item = Lex::__advance(&mut lexer, &mut self.gate.view);
            let span = lexer.span();
            (self.cursor, self.extras) = (lexer.cursor, Some(lexer.extras));
            let Some(result) = item else {
                self.gate.pause(base, self.cursor.end);
                continue;
            };
            if self.cursor.end <= self.gate.view.safe_end || self.gate.admits(span.clone()) {
                return Step::Item(result, span);
            }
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

    /// The state that callbacks know as `lex.extras`.
    pub fn extras(&self) -> &T::Extras {
        self.extras.as_ref().expect(EXTRAS_LOST)
    }

    /// The extras, to change.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        self.extras.as_mut().expect(EXTRAS_LOST)
    }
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
