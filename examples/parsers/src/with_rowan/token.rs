//! The tokens, and the nodes of the tree. `kind` declares the enum of both that rowan needs.

use lexgen::Lexer;

/// With no skip rules, `keep_bom` and an error variant, the tokens cover every byte.
#[rustfmt::skip]
#[allow(missing_docs)]
#[derive(Lexer)]
#[lexer(keep_bom, kind = Kind)]
pub enum Token {
    #[regex(r"[\s\u{feff}]+")] Blank,
    #[regex(r"#[^\r\n]*")] Comment,
    #[regex("[0-9]+")] Int,
    #[regex("[a-z]+")] Name,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("(")] Open,
    #[token(")")] Close,
    #[lexer(error)] Unknown,

    // The lexer never yields a variant without rules.
    Negation,
    Binary,
    Group,
    /// Tokens that do not belong here, or none where one is missing.
    Error,
    Root,
}
