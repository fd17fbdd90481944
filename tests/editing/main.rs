//! The features for editors: `state`, `resume` and `TokenList`. `tests/model` also tests random edits.

#![cfg(feature = "std")]

mod list;
mod state;

use lexgen::Lexer;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " +", skip r"(?s)/\*.*?\*/", modes(Code, Text), must_close(Text))]
enum Token {
    #[regex("[a-zé]+")]
    Word,
    #[regex("[a-zé]+", followed_by = r" *\(", priority = 1)]
    Callee,
    #[regex("(?m)^#")]
    Directive,
    #[regex(r"[/*#]")]
    Sign,
    #[regex("![!0-9]*", not_after = Word)]
    Bangs,
    #[token("'", push = Text)]
    #[token("'", mode = Text, pop)]
    Quote,
    #[regex("[^' ]+| ", mode = Text)]
    Text,
    #[token("<<", raw)]
    Raw,
    #[lexer(open)]
    #[token("(")]
    Open,
    #[lexer(close)]
    #[token(")")]
    Close,
    #[lexer(newline)]
    #[regex("\r\n?|\n")]
    Newline,
    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent,
    #[lexer(error)]
    Error(lexgen::Error),
}

/// Consumes all the text that it has searched, as `TokenList` requires of a callback.
fn raw(lexer: &mut Lexer<Token>) -> bool {
    let closer = lexer.remainder().find(">>");
    lexer.bump(closer.map_or(lexer.remainder().len(), |at| at + 2));
    closer.is_some()
}
