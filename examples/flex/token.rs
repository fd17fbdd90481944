//! COOL, the Classroom Object-Oriented Language: a port of `scanner.l`, rule for rule.
//!
//! Three kinds of rule have no counterpart, because the lexer reports those errors itself: the
//! `<<EOF>>` of a comment (by `must_close`), that of a string (by `more`), and the last catch-all.
//! The one difference is that comments nest at most 256 deep.

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(modes(Initial, Comment, String, BadString), must_close(Comment), keep_bom)]
#[lexer(subpattern DIGIT = "[0-9]", subpattern WORD = "[[:alpha:]_]|(?&DIGIT)")]
#[lexer(skip r"[ \t\n\r\f\v]+", skip "--.*")]
#[lexer(
    skip(r"\(\*", mode = Initial | Comment, push = Comment, name = "comment"),
    skip(r"\*\)", mode = Comment, pop),
    skip(r"[^(*]+|[(*]", mode = Comment),
)]
#[lexer(
    more("\"", switch = String, name = "string"),
    more(r#"[^"\\\n\x00]+"#, mode = String | BadString),
    more(r"\\(\r\n|[^\x00])?", mode = String | BadString),
    more(r"\x00", mode = String | BadString, switch = BadString),
)]
pub enum Token {
    #[token("\"", mode = String, switch = Initial)] Str,

    // An error never changes the mode, so these mistakes are tokens. See `Token::mistake`.
    #[token("\n", mode = String | BadString, switch = Initial)] BrokenString,
    #[token("\"", mode = BadString, switch = Initial)] StringWithNull,
    #[token("*)")] StrayCloser,

    #[token("case", ignore(case))] Case,
    #[token("class", ignore(case))] Class,
    #[token("else", ignore(case))] Else,
    #[token("esac", ignore(case))] Esac,
    #[token("fi", ignore(case))] Fi,
    #[token("if", ignore(case))] If,
    #[token("in", ignore(case))] In,
    #[token("inherits", ignore(case))] Inherits,
    #[token("isvoid", ignore(case))] IsVoid,
    #[token("let", ignore(case))] Let,
    #[token("loop", ignore(case))] Loop,
    #[token("new", ignore(case))] New,
    #[token("not", ignore(case))] Not,
    #[token("of", ignore(case))] Of,
    #[token("pool", ignore(case))] Pool,
    #[token("then", ignore(case))] Then,
    #[token("while", ignore(case))] While,

    // Without `-u`, the `s` would also match `ſ`.
    #[regex("t(?i-u:rue)", |_| true)]
    #[regex("f(?i-u:alse)", |_| false)] Bool(bool),
    #[regex("(?&DIGIT)+", lexgen::parse, name = "integer")] Int(i32),
    #[regex("[A-Z](?&WORD)*")] TypeName,
    #[regex("[a-z](?&WORD)*")] Name,

    #[token("<-")] Assign,
    #[token("=>")] Arrow,
    #[token("<=")] LessEqual,
    #[token("<")] Less,
    #[token("=")] Equal,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("~")] Tilde,
    #[token("@")] At,
    #[token(".")] Dot,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token(";")] Semicolon,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
}

impl Token {
    /// The message for a token that stands for a mistake.
    pub fn mistake(self) -> Option<&'static str> {
        match self {
            Self::BrokenString => Some("line break in a string"),
            Self::StringWithNull => Some("null character in a string"),
            Self::StrayCloser => Some("`*)` outside a comment"),
            _ => None,
        }
    }
}
