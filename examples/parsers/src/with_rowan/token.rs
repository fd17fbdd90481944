//! One enum for the tokens and the nodes of the tree.

use lexgen::Lexer;

/// With no skip rules, `keep_bom` and an error variant, the tokens cover every byte.
#[rustfmt::skip]
#[allow(missing_docs)]
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[lexer(keep_bom)]
pub enum Kind {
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

impl Kind {
    /// In the order of their discriminants.
    #[rustfmt::skip]
    pub(super) const ALL: [Self; Self::Root as usize + 1] = [
        Self::Blank, Self::Comment, Self::Int, Self::Name, Self::Plus, Self::Minus, Self::Star,
        Self::Slash, Self::Open, Self::Close, Self::Unknown, Self::Negation, Self::Binary,
        Self::Group, Self::Error, Self::Root,
    ];
}
