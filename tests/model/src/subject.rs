//! The ways to run a derived lexer, behind plain functions so that the comparison is compiled once.

use lexgen::__private::Streamable;
use lexgen::stream::Stream;
use lexgen::{Error, Lex};

use crate::callback::{Extras, LOOKAHEAD};
use crate::definition::Variant;
use crate::model::{Item, Transcript};

pub struct Subject {
    pub iterate: fn(&str) -> Transcript,
    /// Peeks, runs ahead and rewinds before each item.
    pub navigate: fn(&str) -> Vec<Item>,
    /// Pushes these chunks, and then finishes the stream if told to.
    pub stream: fn(&[&[u8]], bool) -> Transcript,
}

pub trait Token:
    for<'s> Lex<'s, Source = str, Extras = Extras, Error = Error>
    + for<'s> Streamable<Token<'s> = Self, Source = str, Extras = Extras>
    + std::fmt::Debug
{
}

fn item<T: Token>((result, span): (Result<T, Error>, std::ops::Range<usize>)) -> Item {
    match result {
        Ok(token) => (Ok(variant(&token)), span),
        // Only the error of `must_close` starts before its item, which is empty.
        Err(error) if span.is_empty() => (Err(error.kind()), error.span().start..span.end),
        Err(error) => (Err(error.kind()), span),
    }
}

/// The number in a variant's name.
fn variant(token: &impl Token) -> Variant {
    let name = format!("{token:?}");
    let digits = name[1..].split([' ', '(']).next();
    digits.unwrap().parse().unwrap()
}

/// More items than any text gives, so that a lexer that does not get on fails instead of hanging.
const TOO_MANY: usize = 1000;

impl Subject {
    pub fn of<T: Token>() -> Self {
        Self {
            iterate: iterate::<T>,
            navigate: navigate::<T>,
            stream: stream::<T>,
        }
    }
}

fn iterate<T: Token>(text: &str) -> Transcript {
    let mut lexer = T::lexer(text).spanned();
    let items = lexer.by_ref().take(TOO_MANY).map(item).collect();
    let calls = std::mem::take(&mut lexer.extras.0);
    Transcript { items, calls }
}

fn navigate<T: Token>(text: &str) -> Vec<Item> {
    let mut lexer = T::lexer(text).spanned();
    let next = || {
        let (peeked, checkpoint) = (lexer.peek().map(item), lexer.checkpoint());
        lexer.nth(2);
        lexer.rewind(checkpoint);
        assert_eq!(lexer.next().map(item), peeked, "{text:?}");
        peeked
    };
    std::iter::from_fn(next).take(TOO_MANY).collect()
}

fn stream<T: Token>(chunks: &[&[u8]], finishes: bool) -> Transcript {
    let (mut stream, mut items) = (Stream::<T>::new().lookahead(LOOKAHEAD), Vec::new());
    for chunk in chunks.iter().map(Some).chain(finishes.then_some(None)) {
        match chunk {
            Some(chunk) => stream.push(chunk),
            None => stream.finish(),
        }
        // The two ways to take items have code of their own.
        if let lexgen::stream::Step::Item(result, span) = stream.step() {
            items.push(item((result, span)));
        }
        let drained = stream.drain(|result, span| {
            assert!(items.len() < TOO_MANY);
            items.push(item((result, span)));
        });
        drained.unwrap();
    }
    let calls = std::mem::take(&mut stream.extras_mut().0);
    Transcript { items, calls }
}

/// The test of the enum `Token` beside it.
macro_rules! model_test {
    ($seed:literal, $number:literal) => {
        impl crate::subject::Token for Token {}

        #[test]
        fn agrees_with_the_model() {
            crate::compare::check($seed, $number, &crate::subject::Subject::of::<Token>());
        }
    };
}
