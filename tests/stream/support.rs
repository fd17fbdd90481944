//! Helpers that run a stream to its end and record what it yields.

use std::fmt::Debug;
use std::ops::Range;

use lexgen::stream::Streamable;
use lexgen::stream::{Step, Stream};
use lexgen::{Error, Lex};

/// Items as `Debug` prints them, since tokens may borrow from the stream.
#[derive(Debug, Default, PartialEq)]
pub struct Transcript {
    pub items: Vec<(String, Range<usize>)>,
    pub fault: Option<String>,
}

impl Transcript {
    pub fn of_whole<'s, T>(source: &'s T::Source) -> Self
    where
        T: Lex<'s, Error = Error, Extras: Default> + Debug,
    {
        let items = T::lexer(source).spanned();
        Self {
            items: (items.map(|(item, span)| (format!("{item:?}"), span))).collect(),
            fault: None,
        }
    }

    pub fn of_chunks<T>(mut stream: Stream<T>, chunks: impl Iterator<Item: AsRef<[u8]>>) -> Self
    where
        T: for<'b> Streamable<Token<'b>: Lex<'b, Error = Error> + Debug>,
    {
        let (mut transcript, mut chunks) = (Self::default(), chunks);
        let mut is_finished = false;
        loop {
            match stream.step() {
                Step::Item(item, span) => {
                    assert_eq!(transcript.fault, None, "an item follows the fault");
                    transcript.items.push((format!("{item:?}"), span));
                    continue;
                }
                Step::Failed(fault) => {
                    assert_eq!(transcript.fault.replace(fault.to_string()), None);
                    continue;
                }
                Step::Finished => return transcript,
                Step::NeedMore => assert!(!is_finished, "a finished stream wants more"),
            }
            match chunks.next() {
                Some(chunk) => stream.push(chunk),
                None => {
                    stream.finish();
                    is_finished = true;
                }
            }
        }
    }

    /// Returns the transcript of `input`, and asserts that it is the same at every chunk size.
    #[track_caller]
    pub fn at_every_size<T>(new: impl Fn() -> Stream<T>, input: impl AsRef<[u8]>) -> Self
    where
        T: for<'b> Streamable<Token<'b>: Lex<'b, Error = Error> + Debug>,
    {
        let input = input.as_ref();
        let expected = Self::of_chunks(new(), [input].into_iter());
        for size in 1..input.len() {
            let found = Self::of_chunks(new(), input.chunks(size));
            let shown = input.escape_ascii();
            assert_eq!(found, expected, "\"{shown}\" in chunks of {size}");
        }
        expected
    }

    pub fn spans(&self) -> Vec<(usize, usize)> {
        let spans = self.items.iter().map(|(_, span)| (span.start, span.end));
        spans.collect()
    }
}

/// Concatenates up to `most` randomly chosen pieces.
pub fn mix(random: &mut fastrand::Rng, pieces: &[&str], most: usize) -> String {
    let count = random.usize(..=most);
    (0..count)
        .map(|_| *random.choice(pieces).unwrap())
        .collect()
}
