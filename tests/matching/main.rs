//! Which tokens a derived lexer finds in a text.

#![cfg(feature = "std")]

mod anchors;
mod contexts;
mod fallback;
#[path = "../support/long.rs"]
mod long;
mod ranking;
mod shapes;
mod textbook;
mod tiling;

use std::fmt::Debug;
use std::ops::Range;

use lexgen::stream::Streamable;
use lexgen::{Error, Lex, Lexer};

/// The items of `source`, as in `Name 0..3, error 3..4`.
#[track_caller]
fn spans<T>(source: &T::Source) -> String
where
    T: for<'b> Streamable<
        Source: long::Repeat,
        Extras = (),
        Token<'b>: Lex<'b, Error = Error> + Debug,
    >,
{
    long::check::<T>(source);
    let show = |(item, span): (Result<T::Token<'_>, Error>, Range<usize>)| match item {
        Ok(token) => format!("{token:?} {span:?}"),
        Err(_) => format!("error {span:?}"),
    };
    let items: Vec<String> = Lexer::new(source).spanned().map(show).collect();
    items.join(", ")
}

/// The items of `source` with their text, as in `Name(abc) Unexpected(@)`.
#[track_caller]
fn texts<T>(source: &str) -> String
where
    T: for<'b> Streamable<Source = str, Extras = (), Token<'b>: Lex<'b, Error = Error> + Debug>,
{
    long::check::<T>(source);
    let show = |(item, span): (Result<T::Token<'_>, Error>, Range<usize>)| match item {
        Ok(token) => format!("{token:?}({})", &source[span]),
        Err(error) => format!("{:?}({})", error.kind(), &source[error.span()]),
    };
    let items: Vec<String> = Lexer::new(source).spanned().map(show).collect();
    items.join(" ")
}
