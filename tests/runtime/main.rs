//! The iterator, and what it offers a parser.

#![cfg(feature = "std")]

mod allocation;
mod errors;
mod indentation;
mod iterator;
mod layout_and_actions;
mod line_breaks;
#[path = "../support/long.rs"]
mod long;
mod modes;
mod names;
mod navigation;
mod positions;

use std::fmt::Debug;

use lexgen::stream::Streamable;
use lexgen::{Lex, Lexer};

/// The items of `text` as `Debug` prints them, with `!` for an error.
#[track_caller]
fn items<T>(text: &str) -> String
where
    T: for<'b> Streamable<Source = str, Extras: Default, Token<'b>: Lex<'b, Error: Debug> + Debug>,
{
    long::check::<T>(text);
    let show =
        |item: Result<T::Token<'_>, _>| item.map_or("!".to_owned(), |token| format!("{token:?}"));
    Lexer::new(text).map(show).collect::<Vec<_>>().join(" ")
}
