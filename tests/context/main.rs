//! Captures, and rules that depend on earlier input. `tests/model` tests these on random lexers. The
//! tests here cover the cases that users are likely to ask about, with the expected results written out.

#![cfg(feature = "std")]

mod captures;
mod defaults;
mod delegate;
mod layout;
#[path = "../support/long.rs"]
mod long;
mod modes;
mod more;
mod peek;
mod previous;
mod taken_text;
mod texts;
mod unmatched;
mod unterminated;

use std::fmt::Debug;
use std::ops::Range;

use lexgen::stream::Stream;
use lexgen::stream::Streamable;
use lexgen::{Error, Lex, Lexer};

fn show<T: Debug>(item: Result<T, Error>, span: Range<usize>) -> String {
    match item {
        Ok(token) => format!("{token:?}@{span:?}"),
        Err(error) => format!("<{error}>@{span:?}"),
    }
}

/// Returns the items of `text`. Asserts that `peek`, and a stream at every chunk size, yield the same.
#[track_caller]
fn items<T>(text: &str) -> String
where
    T: for<'b> Streamable<Source = str, Extras = (), Token<'b>: Lex<'b, Error = Error> + Debug>,
{
    long::check::<T>(text);
    let (mut lexer, mut whole) = (Lexer::<T::Token<'_>>::new(text).spanned(), Vec::new());
    while let Some((item, span)) = lexer.peek() {
        whole.push(show(item, span));
        assert_eq!(
            lexer.next().map(|(item, span)| show(item, span)).as_ref(),
            whole.last()
        );
    }
    for size in 1..=text.len() {
        let (mut stream, mut streamed) = (Stream::<T>::new(), Vec::new());
        for chunk in text.as_bytes().chunks(size) {
            stream.push(chunk);
            stream
                .drain(|item, span| streamed.push(show(item, span)))
                .unwrap();
        }
        stream.finish();
        stream
            .drain(|item, span| streamed.push(show(item, span)))
            .unwrap();
        assert_eq!(streamed, whole, "in chunks of {size}");
    }
    whole.join(" ")
}
