//! The full lexers of `examples/`, and what the benchmark needs to know about each.

#[path = "../../../examples/c/token.rs"]
mod c;
#[path = "../../../examples/python/token.rs"]
mod python;

use std::ops::Range;

use lexgen::Listable;

pub type C = c::Token;
pub type Python = python::Token;

pub trait Language: Listable<Source = str, Extras = ()> + Copy + PartialEq {
    const TITLE: &str;
    const WORKLOAD: &str;
    const NAME: Self;
    /// A token after which the text can be cut off without causing an error.
    const END_OF_STATEMENT: Self;
    /// Text that changes the lexer's state for the rest of the file, if the language has any.
    const OPENER: Option<&str>;

    /// Lexes `text` with the ordinary iterator.
    fn tokens(text: &str) -> impl Iterator<Item = (Self, Range<usize>)>;
}

impl Language for Python {
    const TITLE: &str = "Python";
    const WORKLOAD: &str = "python";
    const NAME: Self = Self::Name;
    const END_OF_STATEMENT: Self = Self::Newline;
    const OPENER: Option<&str> = Some("(");

    fn tokens(text: &str) -> impl Iterator<Item = (Self, Range<usize>)> {
        Self::lexer(text).tokens()
    }
}

impl Language for C {
    const TITLE: &str = "C";
    const WORKLOAD: &str = "c";
    const NAME: Self = Self::Ident;
    const END_OF_STATEMENT: Self = Self::Semi;
    // C has none: a string ends with its line, a comment ends at the next `*/`, and
    // brackets are not counted.
    const OPENER: Option<&str> = None;

    fn tokens(text: &str) -> impl Iterator<Item = (Self, Range<usize>)> {
        Self::lexer(text).tokens()
    }
}
