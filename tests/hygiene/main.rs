//! The derive works wherever an enum can be declared, whatever names are in scope.

extern crate lexgen as renamed;

mod closures;
mod generics;
mod items;
mod macros;
mod shadowed;
#[path = "../editions/strict.rs"]
pub mod strict;

/// The tokens of a text that has no errors.
#[track_caller]
fn tokens<'s, T>(text: &'s str) -> Vec<T>
where
    T: lexgen::Lex<'s, Source = str, Extras: Default, Error: std::fmt::Debug>,
{
    T::lexer(text).map(Result::unwrap).collect()
}
