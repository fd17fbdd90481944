//! The full lexers of `examples/`, and what the benchmark must know of each.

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
    /// The text can be cut after this token without an error.
    const END_OF_STATEMENT: Self;
    /// Text that leaves the lexer in another state for the rest of the file, if there is any.
    const OPENER: Option<&str>;

    /// The tokens by the plain iterator.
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
    // A string ends with its line, a comment where the next one does, and brackets are not counted.
    const OPENER: Option<&str> = None;

    fn tokens(text: &str) -> impl Iterator<Item = (Self, Range<usize>)> {
        Self::lexer(text).tokens()
    }
}
