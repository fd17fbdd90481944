//! Lexers whose tokens depend on text that a chunk can cut off.

use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"[ \r\n]+", skip r"//[^\n]*", skip(nested("/*", "*/")))]
pub enum Code<'s> {
    #[regex(r"[a-zé日]+")]
    Word(&'s str),
    #[token("while")]
    While,
    #[regex("[a-z]+", followed_by = r" *\(", priority = 1)]
    Call(&'s str),
    #[regex("[0-9]+", lexgen::parse)]
    Int(u8),
    #[regex(r"[0-9]+\.", not_followed_by = r"[.a-z]")]
    Real,
    #[regex(r#""([^"\\]|\\.)*""#)]
    Str(&'s str),
    #[regex("(?s)<!--.*?-->")]
    Markup,
    #[regex(r"(?mR)^#[a-z]*$")]
    Directive,
    #[regex(r"(?-u:\b)_")]
    Underscore,
    #[regex(r"!\z")]
    Last,
    #[token("...")]
    Ellipsis,
    #[token(";")]
    Semicolon,
    #[regex("[.(</*]")]
    Sign,
    #[lexer(end)]
    End,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Text), skip " +")]
pub enum Template {
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    Quote,
    #[token("${", mode = Text, push = Code)]
    Open,
    #[token("}", pop)]
    Close,
    #[regex(r#"[^"$]+|\$"#, mode = Text)]
    Text,
    #[regex("[a-z]+")]
    Name,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"[ \t\x0C]+", skip r"\\\n")]
pub enum Block {
    #[regex("[a-z]+")]
    Name,
    #[regex("a[^!]*!")]
    Far,
    #[lexer(comment)]
    #[regex(r"#[^\r\n]*")]
    Comment,
    #[lexer(open)]
    #[token("(")]
    Open,
    #[lexer(close)]
    #[token(")")]
    Close,
    #[lexer(newline)]
    #[regex(r"\r\n?|\n")]
    Newline,
    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent,
    #[lexer(end)]
    End,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(utf8 = false)]
pub enum Packet<'s> {
    #[regex(b"\xFF\xFE[^\x00]*\x00")]
    Frame(&'s [u8]),
    #[regex(b"[\x80-\xFF]")]
    High,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(keep_bom)]
pub enum Marked {
    #[token("\u{feff}")]
    Mark,
    #[regex("^a")]
    First,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +")]
pub enum Plain {
    #[regex("[a-zé]+")]
    Word(String),
    #[token(";")]
    Semicolon,
}
