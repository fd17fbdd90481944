//! Which tokens a derived lexer finds in a text.

mod anchors;
mod contexts;
mod fallback;
mod ranking;
mod shapes;
mod textbook;
mod tiling;

use std::fmt::Debug;
use std::ops::Range;

use lexgen::{Error, Lex, Lexer};

/// The items of `source`, as in `Name 0..3, error 3..4`.
fn spans<'s, T>(source: &'s T::Source) -> String
where
    T: Lex<'s, Extras = (), Error = Error> + Debug,
{
    let show = |(item, span): (Result<T, Error>, Range<usize>)| match item {
        Ok(token) => format!("{token:?} {span:?}"),
        Err(_) => format!("error {span:?}"),
    };
    let items: Vec<String> = Lexer::new(source).spanned().map(show).collect();
    items.join(", ")
}

/// The items of `source` with their text, as in `Name(abc) Unexpected(@)`.
fn texts<'s, T>(source: &'s str) -> String
where
    T: Lex<'s, Source = str, Extras = (), Error = Error> + Debug,
{
    let show = |(item, span): (Result<T, Error>, Range<usize>)| match item {
        Ok(token) => format!("{token:?}({})", &source[span]),
        Err(error) => format!("{:?}({})", error.kind(), &source[error.span()]),
    };
    let items: Vec<String> = Lexer::new(source).spanned().map(show).collect();
    items.join(" ")
}
