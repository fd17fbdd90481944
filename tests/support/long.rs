//! Repeats a short test text, so that the test also covers the fast path.
//!
//! The fast path is not used within 16 bytes of the end of the input, and most texts in tests are not
//! much longer than that.

use std::fmt::Debug;

use lexgen::stream::{Stream, Streamable};
use lexgen::{Lex, Lexer};

/// A text longer than this reaches the fast path without being repeated.
const LONG_ENOUGH: usize = 200;

/// The stream's lookahead. It is enough for the tests' callbacks, but too short for the fast path.
const LOOKAHEAD: usize = 8;

/// Implemented for the two source types, `str` and `[u8]`.
pub trait Repeat: AsRef<[u8]> {
    fn from_repeated(bytes: &[u8]) -> &Self;
}

impl Repeat for str {
    fn from_repeated(bytes: &[u8]) -> &Self {
        std::str::from_utf8(bytes).unwrap()
    }
}

impl Repeat for [u8] {
    fn from_repeated(bytes: &[u8]) -> &Self {
        bytes
    }
}

/// Lexes `text` repeated, so that at least 32 bytes follow the first copy. The items must
/// match those of a stream that gets one byte at a time, and so is always too near the end
/// of its input for the fast path.
#[track_caller]
pub fn check<T>(text: &T::Source)
where
    T: for<'b> Streamable<
        Source: Repeat,
        Extras: Default,
        Token<'b>: Lex<'b, Error: Debug> + Debug,
    >,
{
    let text: &[u8] = text.as_ref();
    if text.is_empty() || text.len() > LONG_ENOUGH {
        return;
    }
    let text = text.repeat(1 + 32_usize.div_ceil(text.len()));
    let whole = Lexer::<T::Token<'_>>::new(Repeat::from_repeated(&text)).spanned();
    let whole = Vec::from_iter(whole.map(|(item, span)| (format!("{item:?}"), span)));
    let (mut stream, mut streamed) = (Stream::<T>::new().lookahead(LOOKAHEAD), Vec::new());
    for chunk in text.chunks(1).map(Some).chain([None]) {
        match chunk {
            Some(chunk) => stream.push(chunk),
            None => stream.finish(),
        }
        let drained = stream.drain(|item, span| streamed.push((format!("{item:?}"), span)));
        drained.unwrap();
    }
    assert_eq!(whole, streamed, "in \"{}\"", text.escape_ascii());
}
