//! The lexer for LALRPOP, chumsky and winnow.

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(display, skip r"\s+")]
pub enum Token<'s> {
    #[regex("[0-9]+", lexgen::parse, name = "integer")] Int(i64),
    #[regex("[a-z]+", name = "name")] Name(&'s str),
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("(")] Open,
    #[token(")")] Close,
    /// `tokens()` yields this variant for an error. LALRPOP reads `Result`s, so it does not need it.
    #[lexer(error)] Error(lexgen::Error),
}
