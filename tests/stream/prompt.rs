//! A stream yields an item as soon as no further input can change it, and runs a callback only once its
//! lookahead has arrived. `tests/model` also tests the first property on random lexers.

use lexgen::stream::Stream;
use lexgen::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip " ")]
enum Token {
    #[regex("[a-z]+", followed_by = "\r?\n")]
    Last,
    #[regex("[a-z]+")]
    Word,
    #[regex("\r?\n")]
    Eol,
    #[token("<", followed_by = "[^>]*>")]
    Tag,
    #[token("<=")]
    AtMost,
    #[regex("[0-9]", followed_by = ";;", priority = 1)]
    Final,
    #[regex("[0-9]", followed_by = "[^!]*!")]
    Loud,
}

/// Returns what an unfinished stream yields, and asserts that this is the same at every chunk size.
fn decided(text: &str) -> Vec<Token> {
    let at_size = |size| {
        let (mut stream, mut tokens) = (Stream::<Token>::new(), Vec::new());
        for chunk in text.as_bytes().chunks(size) {
            stream.push(chunk);
            stream.drain(|item, _| tokens.extend(item)).unwrap();
        }
        tokens
    };
    let tokens = at_size(text.len());
    (1..text.len())
        .for_each(|size| assert_eq!(at_size(size), tokens, "{text:?} in chunks of {size}"));
    tokens
}

#[test]
fn a_context_is_decided_by_its_last_character() {
    assert_eq!(decided("ping\n"), [Token::Last, Token::Eol]);
    assert_eq!(decided("pingpingping\r\n"), [Token::Last, Token::Eol]);
    assert_eq!(decided("ping\r"), []);
}

#[test]
fn an_open_context_of_a_match_that_has_lost_holds_nothing_up() {
    assert_eq!(decided("<="), [Token::AtMost]);
    assert_eq!(decided("1;;"), [Token::Final]);
    assert_eq!(decided("< a "), []);
}

#[test]
fn the_error_callback_waits_for_its_lookahead() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(String, |lex| lex.remainder().chars().take(3).collect::<String>()))]
    #[lexer(skip " +", modes(Only), skip(r"\(", push = Only))]
    enum Indented {
        #[regex("[a-z]")]
        Letter,
        #[token("<<")]
        Shift,
        #[lexer(newline)]
        #[token("\n")]
        Newline,
        #[lexer(indent)]
        Indent,
        #[lexer(dedent)]
        Dedent,
    }
    let text = format!("@abc<def\n  x\n ghi{}jkl", "(".repeat(257));
    for size in 1..8 {
        let (mut stream, mut errors) = (Stream::<Indented>::new().lookahead(3), Vec::new());
        for chunk in text.as_bytes().chunks(size) {
            stream.push(chunk);
            stream.drain(|item, _| errors.extend(item.err())).unwrap();
        }
        assert_eq!(errors, ["abc", "def", "ghi", "jkl"], "in chunks of {size}");
    }
}
