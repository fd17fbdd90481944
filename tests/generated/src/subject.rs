//! Wraps a derived lexer in non-generic functions, so that the comparison is compiled only once.

use std::ops::Range;

use lexgen::stream::Step;
use lexgen::Error;

/// A variant's number or an error, with its span.
pub type Item = (Result<usize, Error>, Range<usize>);

pub struct Subject {
    pub lex: fn(&[u8]) -> Vec<Item>,
    pub stream: Option<fn() -> Box<dyn Streaming>>,
}

pub trait Streaming {
    /// `None` finishes the stream.
    fn feed(&mut self, chunk: Option<&[u8]>);

    fn advance(&mut self) -> Step<usize, Error>;
}

impl Subject {
    /// Returns the items of `input` when it is pushed to a stream `size` bytes at a time.
    pub fn lex_in_chunks(&self, input: &[u8], size: usize) -> Vec<Item> {
        let start = self.stream.expect("it is built with a stream");
        let (mut stream, mut chunks) = (start(), input.chunks(size));
        let (mut items, mut is_finished) = (Vec::new(), false);
        while items.len() <= input.len() {
            match stream.advance() {
                Step::Item(result, span) => items.push((result, span)),
                Step::NeedMore if !is_finished => {
                    let chunk = chunks.next();
                    is_finished = chunk.is_none();
                    stream.feed(chunk);
                }
                Step::Finished if is_finished => break,
                step => panic!("{step:?} after {} items", items.len()),
            }
        }
        items
    }
}

/// The field of a variant that takes its slice.
pub struct Slice;

impl<T: ?Sized> From<&T> for Slice {
    fn from(_: &T) -> Self {
        Self
    }
}

/// Converts input bytes to each of the two source types.
pub mod source {
    pub fn str(input: &[u8]) -> &str {
        std::str::from_utf8(input).expect("the inputs of a `str` lexer are UTF-8")
    }

    pub fn bytes(input: &[u8]) -> &[u8] {
        input
    }
}

/// Defines the test for the enum `Token` in the same module.
macro_rules! differential_test {
    ($seed:literal, $number:literal, $source:ident, $stream:tt, $($variant:ident = $index:literal),*) => {
        fn number_of(item: Result<Token, lexgen::Error>) -> Result<usize, lexgen::Error> {
            match item {
                $(Ok(Token::$variant { .. }) => Ok($index),)*
                Err(error) => Err(error),
            }
        }

        fn lex(input: &[u8]) -> Vec<crate::subject::Item> {
            let mut lexer = Token::lexer(crate::subject::source::$source(input));
            let mut items = Vec::new();
            // If the lexer makes no progress, stop after one item too many instead of hanging.
            while items.len() <= input.len() {
                let Some(item) = lexer.next() else { break };
                items.push((number_of(item), lexer.span()));
            }
            items
        }

        #[test]
        fn agrees_with_the_table() {
            let stream = stream!($stream);
            crate::compare::check($seed, $number, &crate::subject::Subject { lex, stream });
        }
    };
}

macro_rules! stream {
    (false) => {
        None
    };
    (true) => {{
        struct Pushed(lexgen::stream::Stream<Token>);

        impl crate::subject::Streaming for Pushed {
            fn feed(&mut self, chunk: Option<&[u8]>) {
                match chunk {
                    Some(chunk) => self.0.push(chunk),
                    None => self.0.finish(),
                }
            }

            fn advance(&mut self) -> lexgen::stream::Step<usize, lexgen::Error> {
                use lexgen::stream::Step;
                match self.0.step() {
                    Step::Item(item, span) => Step::Item(number_of(item), span),
                    Step::NeedMore => Step::NeedMore,
                    Step::Failed(error) => Step::Failed(error),
                    Step::Finished => Step::Finished,
                }
            }
        }

        fn start() -> Box<dyn crate::subject::Streaming> {
            Box::new(Pushed(lexgen::stream::Stream::new()))
        }
        Some(start as fn() -> _)
    }};
}
