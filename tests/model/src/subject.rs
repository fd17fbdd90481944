//! The ways to run a derived lexer. They are function pointers, so that the comparison is compiled once.

use lexgen::stream::{Step, Stream};
use lexgen::{ColumnUnit, Error, Position};

use crate::callback::{numbered, LOOKAHEAD};
use crate::model::{Item, Transcript};
use crate::script::{self, Record, Step as ScriptStep};
use crate::token::Token;

pub struct Subject {
    pub iterate: fn(&str) -> Transcript,
    /// Peeks, lexes ahead and rewinds before each item.
    pub navigate: fn(&str) -> Vec<Item>,
    /// Lexes each item with a new lexer, which resumes from the state of the previous one.
    pub resume: fn(&str) -> Vec<Item>,
    /// Calls the lexer's methods as the script says.
    pub follow: fn(&str, &[ScriptStep]) -> Record,
    /// Makes random edits to a `TokenList` of this text, and describes the first one that goes wrong.
    pub edit: fn(&str, &mut fastrand::Rng) -> Option<String>,
    /// Pushes these chunks, and then finishes the stream if the flag is set.
    pub stream: fn(&[&[u8]], bool) -> Transcript,
}

fn item<T: Token>((result, span): (Result<T, Error>, std::ops::Range<usize>)) -> Item {
    let start = match &result {
        // Only a `must_close` error starts before its item's span, which is empty.
        Err(error) if span.is_empty() => error.span().start,
        _ => span.start,
    };
    (numbered(result), start..span.end)
}

/// More items than any text has, so that a lexer that makes no progress fails instead of hanging.
const TOO_MANY: usize = 10_000;

impl Subject {
    pub fn of<T: Token>() -> Self {
        Self {
            iterate: iterate::<T>,
            navigate: navigate::<T>,
            resume: resume::<T>,
            follow: script::follow::<T>,
            edit: crate::edits::first_difference::<T>,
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

fn resume<T: Token>(text: &str) -> Vec<Item> {
    let (mut offset, mut state) = (0, T::lexer("").state());
    let next = || {
        let mut lexer = T::lexer(text).resume(offset, &state).spanned();
        assert_eq!(lexer.state(), state, "{text:?}");
        let next = lexer.next().map(item);
        (offset, state) = (lexer.span().end, lexer.state());
        next
    };
    std::iter::from_fn(next).take(TOO_MANY).collect()
}

fn stream<T: Token>(chunks: &[&[u8]], finishes: bool) -> Transcript {
    let (unit, text) = (ColumnUnit::Utf16, chunks.concat());
    let mut stream = Stream::<T>::new()
        .lookahead(LOOKAHEAD)
        .track_positions(unit);
    let mut items = Vec::new();
    for chunk in chunks.iter().map(Some).chain(finishes.then_some(None)) {
        match chunk {
            Some(chunk) => stream.push(chunk),
            None => stream.finish(),
        }
        // `step` and `drain` have separate implementations, so use both.
        let is_ready = (items.len() % 2 == 0).then(|| stream.is_ready());
        let step = stream.step();
        assert_ne!(is_ready, Some(matches!(step, Step::NeedMore)));
        if let Step::Item(result, span) = step {
            assert_eq!(stream.position(), Position::of(&text, span.start, unit));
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

/// Defines the test for the enum `Token` in the same module.
macro_rules! model_test {
    ($seed:literal, $number:literal) => {
        impl crate::token::Token for Token {
            fn change_mode(lexer: &mut lexgen::Lexer<'_, Self>, change: crate::definition::Change) {
                match change {
                    crate::definition::Change::Push(mode) => _ = lexer.push_mode(MODES[mode]),
                    crate::definition::Change::Pop => _ = lexer.pop_mode(),
                    crate::definition::Change::Switch(mode) => lexer.switch_mode(MODES[mode]),
                }
            }
        }

        #[test]
        fn each_token_has_the_kind_of_its_name() {
            let text = crate::texts::PIECES.concat();
            for (token, _) in Token::lexer(&text).tokens().take(100) {
                let kind = Kind::ALL[token.kind() as usize];
                assert_eq!(
                    crate::callback::numbered(Ok(kind)),
                    crate::callback::numbered(Ok(token))
                );
            }
        }

        #[test]
        fn agrees_with_the_model() {
            crate::compare::check($seed, $number, &crate::subject::Subject::of::<Token>());
        }
    };
}
