//! The tokens of COOL, the Classroom Object-Oriented Language. This is a rule-by-rule port
//! of `scanner.l`.
//!
//! Three of its rules are not needed here, because lexgen reports those errors itself: `<<EOF>>` in a
//! comment (through `must_close`), `<<EOF>>` in a string (through `more`), and the final catch-all rule.
//! The only difference in behaviour is that comments can nest at most 256 levels deep.

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(modes(Initial, Comment, String, BadString), must_close(Comment), keep_bom, ignore(ascii_case))]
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

    // A rejected match cannot change the mode, so these errors are tokens. See `Token::error_message`.
    #[token("\n", mode = String | BadString, switch = Initial)] BrokenString,
    #[token("\"", mode = BadString, switch = Initial)] StringWithNull,
    #[token("*)")] StrayCloser,

    #[token("case")] Case,
    #[token("class")] Class,
    #[token("else")] Else,
    #[token("esac")] Esac,
    #[token("fi")] Fi,
    #[token("if")] If,
    #[token("in")] In,
    #[token("inherits")] Inherits,
    #[token("isvoid")] IsVoid,
    #[token("let")] Let,
    #[token("loop")] Loop,
    #[token("new")] New,
    #[token("not")] Not,
    #[token("of")] Of,
    #[token("pool")] Pool,
    #[token("then")] Then,
    #[token("while")] While,

    // Booleans and names depend on the case of their first letter, so they need `ignore(none)`. The flag
    // `-u` turns off Unicode case folding, with which `s` would also match `ſ`.
    #[regex("t(?i-u:rue)", |_| true, ignore(none))]
    #[regex("f(?i-u:alse)", |_| false, ignore(none))] Bool(bool),
    #[regex("(?&DIGIT)+", lexgen::parse, name = "integer")] Int(i32),
    #[regex("[A-Z](?&WORD)*", ignore(none))] TypeName,
    #[regex("[a-z](?&WORD)*", ignore(none))] Name,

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
    /// Returns the error message, if this token represents an error.
    pub fn error_message(self) -> Option<&'static str> {
        match self {
            Self::BrokenString => Some("line break in a string"),
            Self::StringWithNull => Some("null character in a string"),
            Self::StrayCloser => Some("`*)` outside a comment"),
            _ => None,
        }
    }
}
