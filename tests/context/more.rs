//! `more`.

use lexgen::stream::{Stream, StreamError};
use lexgen::Lexer;

use crate::items;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Note), skip " +", more("@", name = "attribute"))]
#[lexer(more(r"\(\*", push = Note, name = "comment"), more(r#""[^"]*"|(?s:.)"#, mode = Note))]
enum Token<'s> {
    #[token("*)", mode = Note, pop)]
    Comment(&'s str),
    #[regex("[a-z]+")]
    Word,
    #[token("if")]
    If,
    #[regex("[0-9]+", |lex| lex.slice().len())]
    Length(usize),
    #[regex("=(?<value>[a-z])")]
    Setting { value: char },
}

#[test]
fn gathered_text_starts_the_next_token() {
    assert_eq!(
        items::<Token>(r#"(* "*)" *) x"#),
        r#"Comment("(* \"*)\" *)")@0..10 Word@11..12"#
    );
    assert_eq!(items::<Token>("@@if @1"), "If@0..4 Length(2)@5..7");
}

#[test]
fn groups_are_found_in_the_last_match() {
    assert_eq!(items::<Token>("@=x"), "Setting { value: 'x' }@0..3");
}

#[test]
fn it_starts_an_error_too() {
    assert_eq!(
        items::<Token>("@?a"),
        "<unexpected character `?`>@0..2 Word@2..3"
    );
}

#[test]
fn a_skip_drops_it() {
    assert_eq!(items::<Token>("@ a@  b@ "), "Word@2..3 Word@6..7");
}

#[test]
fn at_the_end_it_is_one_error() {
    assert_eq!(
        items::<Token>("a (* b"),
        "Word@0..1 <unterminated comment>@2..6"
    );
    assert_eq!(items::<Token>("@(*"), "<unterminated attribute>@0..3");
}

#[test]
fn a_stream_limits_it_as_it_does_a_token() {
    let mut stream = Stream::<Token>::new().max_token_size(8);
    stream.push("a (* far too long *)");
    let fault = stream.drain(|item, _| assert_eq!(item, Ok(Token::Word)));
    assert!(matches!(
        fault,
        Err(StreamError::TokenTooLong {
            offset: 2,
            limit: 8
        })
    ));
}
