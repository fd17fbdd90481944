//! The tokens of the language.

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(display, kind = Kind)]
#[lexer(skip r"\s+", skip r"//[^\r\n]*", skip(nested("/*", "*/"), name = "comment"))]
pub enum Token<'s> {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*", name = "identifier")]
    Ident(&'s str),
    #[regex("[0-9]+", lexgen::parse, name = "64-bit integer")]
    Int(i64),
    #[regex(r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?", real, name = "real number")]
    Real(f64),
    #[regex(r#""([^"\\\r\n]|\\[^\r\n])*""#, unescape, name = "string")]
    Str(String),

    #[token("let")] Let,
    #[token("if")] If,
    #[token("else")] Else,
    #[token("while")] While,
    #[token("print")] Print,
    #[token("true")] True,
    #[token("false")] False,

    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("{")] LBrace,
    #[token("}")] RBrace,
    #[token(",")] Comma,
    #[token(";")] Semi,
    #[token("=")] Assign,
    #[token("!")] Not,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("==")] Eq,
    #[token("!=")] Ne,
    #[token("<")] Lt,
    #[token("<=")] Le,
    #[token(">")] Gt,
    #[token(">=")] Ge,
    #[token("&&")] And,
    #[token("||")] Or,

    #[lexer(error)] Error(lexgen::Error),
    #[lexer(end, name = "the end of the file")] End,
}

fn real<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Option<f64> {
    lexer.slice().parse().ok().filter(|x: &f64| x.is_finite())
}

/// Decodes a string literal. An unknown escape returns `None`, which rejects the whole literal, so
/// lexing continues after the closing quote.
fn unescape<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Option<String> {
    let quoted = lexer.slice();
    let mut characters = quoted[1..quoted.len() - 1].chars();
    let mut text = String::new();
    while let Some(c) = characters.next() {
        text.push(match c {
            '\\' => match characters.next()? {
                'n' => '\n',
                't' => '\t',
                c @ ('"' | '\\') => c,
                _ => return None,
            },
            _ => c,
        });
    }
    Some(text)
}
