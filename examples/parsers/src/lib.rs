//! Four parsers for arithmetic such as `-2 * (x + 1)`, each of which reads from a lexgen lexer.
//!
//! | Module | Takes its tokens from |
//! |---|---|
//! | [`with_lalrpop`] | `lexer.triples()` |
//! | [`with_chumsky`] | `lexer.tokens()`, which it clones to backtrack |
//! | [`with_winnow`] | a slice, collected from `lexer.tokens()` |
//! | [`with_rowan`] | `lexer.tokens()` of a lexer that skips nothing |
//!
//! None of them limits how deeply an expression nests. Untrusted input needs such a limit, and
//! `examples/frontend` shows how to add one.
//!
//! [`language_server`] is a separate example, which uses a lexer to highlight code in an editor.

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

/// A binary operator. All of them are left-associative.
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
pub struct SyntaxError {
    /// What is wrong.
    pub message: String,
    /// The byte range of the text that caused the error.
    pub span: Range<usize>,
}

impl SyntaxError {
    /// Creates the error for the unexpected token `found`, or for the end of `source` if it is `None`.
    fn at(found: Option<(Token, Range<usize>)>, source: &str) -> Self {
        let (message, span) = match found {
            Some((Token::Error(error), span)) => (error.to_string(), span),
            Some((token, span)) => (format!("unexpected {token}"), span),
            None => ("unexpected end".to_owned(), source.len()..source.len()),
        };
        Self { message, span }
    }
}

impl From<lexgen::Error> for SyntaxError {
    fn from(error: lexgen::Error) -> Self {
        let (message, span) = (error.to_string(), error.span());
        Self { message, span }
    }
}
