//! String interpolation that can nest, as in `"a ${f("b ${c}")}"`.
//!
//! A quote pushes the mode `Text`, and `${` pushes `Code`. A plain `{` pushes `Code` too, so that each
//! `}` returns to the mode in which its opening brace appeared.

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(modes(Code, Text), must_close(Code, Text), skip r"\s+")]
pub enum Token {
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")] Name,
    #[regex("[0-9]+")] Number,
    #[regex("[-+*/=.,:;()]")] Punct,
    #[token("{", push = Code)] OpenBrace,
    #[token("}", pop)] CloseBrace,
    #[token("\"", push = Text, name = "string")] OpenQuote,

    #[lexer(unmatched, mode = Text)] Text,
    #[lexer(mode = Text, name = "escape")]
    #[regex(r#"\\[nt"\\$]"#)]
    #[regex(r"\\(?s:.)", |_| false)] Escape,
    #[token("${", mode = Text, push = Code)] OpenCode,
    #[token("\"", mode = Text, pop)] CloseQuote,
}
