//! Lexing from `std::io::Read`.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut, Range};
use std::io::{ErrorKind, Read};

use super::error::StreamError;
use super::push::Stream;
use super::session::Step;
use crate::lexer::reusable::Streamable;
use crate::lexer::Lex;

/// Large enough to make system calls rare, and small enough to stay in the cache.
const CHUNK_SIZE: usize = 64 << 10;

impl<T: Streamable> Stream<T> {
    /// Reads from `input` once, and pushes the bytes that it gets. At the end of `input`, this method
    /// calls [`finish`](Self::finish) instead.
    ///
    /// An interrupted read is retried. Any other I/O error, including `WouldBlock`, makes the stream
    /// fail with [`StreamError::Io`] after it has yielded the items that are already complete. For
    /// non-blocking input, do the reading yourself and call [`push`](Self::push).
    ///
    /// ```
    /// use lexgen::stream::{Step, Stream};
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer)]
    /// #[lexer(skip " +")]
    /// enum Token<'s> {
    ///     #[regex("[a-z]+")]
    ///     Word(&'s str),
    /// }
    ///
    /// let mut input = "one three".as_bytes();
    /// let mut stream = Stream::<Token>::new();
    /// let mut letters = 0;
    /// loop {
    ///     match stream.step() {
    ///         Step::Item(token, _) => {
    ///             let Token::Word(word) = token?;
    ///             letters += word.len();
    ///         }
    ///         Step::NeedMore => stream.read_from(&mut input),
    ///         Step::Failed(error) => return Err(error.into()),
    ///         Step::Finished => break,
    ///     }
    /// }
    /// assert_eq!(letters, 8);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline(never)]
    pub fn read_from(&mut self, input: &mut (impl Read + ?Sized)) {
        let mut chunk = core::mem::take(&mut self.chunk);
        chunk.resize(CHUNK_SIZE, 0);
        while self.schedule.takes_input() {
            match input.read(&mut chunk) {
                Ok(0) => self.finish(),
                Ok(count) => {
                    self.push(&chunk[..count]);
                    break;
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => self.schedule.close(Err(StreamError::Io(error))),
            }
        }
        self.chunk = chunk;
    }
}

/// An iterator that reads from `R`, and yields each token or error with its span.
///
/// A `Reader` does its own buffering, and derefs to its [`Stream`]. It needs the feature `std`.
///
/// The tokens must not borrow the source. For tokens that do, use [`Stream::read_from`]. If many
/// tokens have callbacks, `for_each` and `fold` are faster than a `for` loop.
///
/// ```
/// use lexgen::stream::Reader;
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word(String),
/// }
///
/// let mut reader = Reader::<Token, _>::new(&b"one \xFF"[..]);
/// assert_eq!(reader.next().unwrap()?, (Ok(Token::Word("one".into())), 0..3));
/// assert_eq!(reader.next().unwrap().unwrap_err().to_string(), "invalid UTF-8 at byte 4");
/// assert!(reader.next().is_none());
/// # Ok::<(), lexgen::stream::StreamError>(())
/// ```
pub struct Reader<T: Streamable, R> {
    stream: Stream<T>,
    input: R,
}

impl<T: Streamable, R: Read> Reader<T, R> {
    /// Creates a reader that lexes `input`, with default extras and limits.
    pub fn new(input: R) -> Self
    where
        T::Extras: Default,
    {
        Self::with_stream(Stream::new(), input)
    }

    /// Creates a reader that lexes `input` with the extras and limits of `stream`. Any text that
    /// `stream` already holds comes before `input`.
    pub fn with_stream(stream: Stream<T>, input: R) -> Self {
        Self { stream, input }
    }
}

/// A token type that does not borrow the source. This trait exists only to improve a compile error.
#[diagnostic::on_unimplemented(
    message = "a `Reader` cannot yield `{Self}`, because these tokens borrow the source",
    label = "its buffer is reused for the next token",
    note = "use owned fields such as `String`, or call `Stream::read_from` and `Stream::step` in a loop"
)]
pub trait OwnsItsText /* use owned fields, or `Stream::read_from` in place of a `Reader` */ {}

#[diagnostic::do_not_recommend]
impl<T: for<'b> Lex<'b>> OwnsItsText for T {}

// This impl never applies. If the impl above were the only candidate, rustc would choose it and
// report a lifetime error instead of the trait's message.
#[diagnostic::do_not_recommend]
impl<T> OwnsItsText for T where for<'b> &'b StreamError: Never {}

trait Never {}

impl<T, E, R: Read> Iterator for Reader<T, R>
where
    T: OwnsItsText + for<'b> Streamable<Token<'b> = T> + for<'b> Lex<'b, Error = E>,
{
    type Item = Result<(Result<T, E>, Range<usize>), StreamError>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.stream.step() {
                Step::Item(result, span) => return Some(Ok((result, span))),
                Step::NeedMore => self.stream.read_from(&mut self.input),
                Step::Failed(error) => return Some(Err(error)),
                Step::Finished => return None,
            }
        }
    }

    #[inline]
    fn fold<A, F: FnMut(A, Self::Item) -> A>(mut self, mut sum: A, mut add: F) -> A {
        loop {
            let stop;
            (sum, stop) =
                (self.stream.session()).fold(sum, |sum, result, span| add(sum, Ok((result, span))));
            match stop {
                Step::NeedMore => self.stream.read_from(&mut self.input),
                Step::Failed(error) => return add(sum, Err(error)),
                _ => return sum,
            }
        }
    }
}

impl<T: Streamable, R> FusedIterator for Reader<T, R> where Self: Iterator {}

impl<T: Streamable, R> Deref for Reader<T, R> {
    type Target = Stream<T>;

    #[inline]
    fn deref(&self) -> &Stream<T> {
        &self.stream
    }
}

impl<T: Streamable, R> DerefMut for Reader<T, R> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Stream<T> {
        &mut self.stream
    }
}

impl<T: Streamable<Extras: fmt::Debug>, R> fmt::Debug for Reader<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Reader").field(&self.stream).finish()
    }
}
