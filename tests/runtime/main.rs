//! The iterator, and what it offers a parser.

#![cfg(feature = "std")]

mod allocation;
mod errors;
mod indentation;
mod iterator;
mod layout_and_actions;
mod line_breaks;
mod modes;
mod names;
mod navigation;
mod positions;

use std::fmt::Debug;

use lexgen::{Lex, Lexer};

/// The items of `text` as `Debug` prints them, with `!` for an error.
fn items<'s, T: Lex<'s, Source = str, Extras: Default> + Debug>(text: &'s str) -> String {
    let show = |item: Result<T, _>| item.map_or("!".to_owned(), |token| format!("{token:?}"));
    Lexer::new(text).map(show).collect::<Vec<_>>().join(" ")
}
