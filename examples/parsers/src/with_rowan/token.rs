//! The tokens and the tree's node kinds. rowan needs one enum for both, which the option
//! `kind` declares.

use lexgen::Lexer;

/// The tokens cover every byte of the input, because the enum has `keep_bom`, an error
/// variant and no skip rules.
#[rustfmt::skip]
#[allow(missing_docs)]
#[derive(Lexer)]
#[lexer(keep_bom, kind = Kind)]
pub enum Token {
    #[regex(r"[\s\u{feff}]+")] Whitespace,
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

    // The rest are node kinds. They have no rules, so the lexer never yields them.
    Negation,
    Binary,
    Group,
    /// A node that holds unexpected tokens, or is empty where a token is missing.
    Error,
    Root,
}
