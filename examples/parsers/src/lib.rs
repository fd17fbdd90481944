//! Arithmetic such as `-2 * (x + 1)`, parsed four ways behind a lexgen lexer.
//!
//! | Module | Takes its tokens from |
//! |---|---|
//! | [`with_lalrpop`] | `lexer.triples()` |
//! | [`with_chumsky`] | `lexer.tokens()`, which it clones to backtrack |
//! | [`with_winnow`] | a slice, collected from `lexer.tokens()` |
//! | [`with_rowan`] | `lexer.tokens()` of a lexer that skips nothing |
//!
//! None limits how deeply an expression nests. `examples/frontend` shows how, for untrusted input.
//!
//! [`language_server`] puts a lexer behind an editor instead.

pub mod language_server;
mod token;
pub mod with_chumsky;
pub mod with_lalrpop;
pub mod with_rowan;
pub mod with_winnow;

use std::ops::Range;

use token::Token;

/// An expression.
#[derive(Clone, Debug, PartialEq)]
pub enum Expr<'s> {
    /// `42`
    Int(i64),
    /// `x`
    Name(&'s str),
    /// `-x`
    Negate(Box<Self>),
    /// `x + 1`
    Binary(Box<Self>, Operator, Box<Self>),
}

/// A binary operator. Each associates to the left.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    /// `+`
    Add,
    /// `-`
    Subtract,
    /// `*`
    Multiply,
    /// `/`
    Divide,
}

impl Expr<'_> {
    fn negate(self) -> Self {
        Self::Negate(Box::new(self))
    }

    fn binary(self, (operator, right): (Operator, Self)) -> Self {
        Self::Binary(Box::new(self), operator, Box::new(right))
    }
}

/// A lexical or syntax error.
#[derive(Debug, PartialEq)]
pub struct Mistake {
    /// What is wrong.
    pub message: String,
    /// The byte offsets of the text at fault.
    pub span: Range<usize>,
}

impl Mistake {
    /// The parser cannot go on at this token, or at the end of `source`.
    fn at(found: Option<(Token, Range<usize>)>, source: &str) -> Self {
        let (message, span) = match found {
            Some((Token::Error(error), span)) => (error.to_string(), span),
            Some((token, span)) => (format!("unexpected {token}"), span),
            None => ("unexpected end".to_owned(), source.len()..source.len()),
        };
        Self { message, span }
    }
}

impl From<lexgen::Error> for Mistake {
    fn from(error: lexgen::Error) -> Self {
        let (message, span) = (error.to_string(), error.span());
        Self { message, span }
    }
}
