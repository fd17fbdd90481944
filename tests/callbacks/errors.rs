//! The default error type, and the user's own.

use std::num::ParseIntError;

use lexgen::{Error, ErrorKind, Lexer};

#[derive(Debug, PartialEq)]
enum Fault {
    Lexical(ErrorKind),
    Number,
    Text(String),
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Lexical(error.kind())
    }
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

#[test]
fn the_default_error_names_the_rule() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse::<u8>().map(drop), name = "byte")]
        Byte,
        #[regex("'[a-z]*'")]
        Quoted,
        #[token("<=>")]
        Compare,
    }
    let errors = Token::lexer("256 'a <= @").map(|item| item.unwrap_err().to_string());
    let expected = [
        "invalid byte",
        "unterminated Quoted",
        "incomplete `<=>`",
        "unexpected character `@`",
    ];
    assert_eq!(errors.collect::<Vec<_>>(), expected);
}

#[test]
fn a_callback_can_pass_on_a_default_error() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("!", |lex| Token::lexer(lex.source()).within(lex.span().end..).next().unwrap())]
        Inner,
    }
    let error = Token::lexer("!?").next().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Unexpected, 1..2));
}

#[test]
fn a_callback_can_say_that_its_token_is_unterminated() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("#+", fenced, name = "fence")]
        Fenced,
    }
    fn fenced(lexer: &mut Lexer<Token>) -> Result<(), ErrorKind> {
        let (fence, rest) = (lexer.slice(), lexer.remainder());
        let close = rest.find(fence);
        lexer.bump(close.map_or(rest.len(), |at| at + fence.len()));
        close.map(drop).ok_or(ErrorKind::Unterminated)
    }
    let error = Token::lexer("#a###b#").nth(1).unwrap().unwrap_err();
    assert_eq!(
        (error.kind(), error.span()),
        (ErrorKind::Unterminated, 3..7)
    );
    assert_eq!(error.to_string(), "unterminated fence");
}

#[test]
fn an_own_type_is_built_by_from() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault)]
    enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        Byte(u8),
        #[token("no", |_| false)]
        No,
    }
    let errors: Vec<_> = Token::lexer("256no?n").map(Result::unwrap_err).collect();
    let kinds = [
        ErrorKind::Rejected,
        ErrorKind::Unexpected,
        ErrorKind::Unterminated,
    ];
    assert_eq!(errors[0], Fault::Number);
    assert_eq!(errors[1..], kinds.map(Fault::Lexical));
}

#[test]
fn an_error_callback_makes_all_errors_but_those_of_callbacks() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(Fault, rest_of_word))]
    enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        Byte(u8),
        #[token("!", |_| false)]
        No,
    }
    fn rest_of_word(lexer: &mut Lexer<Token>) -> Fault {
        lexer.bump(
            lexer
                .remainder()
                .bytes()
                .take_while(u8::is_ascii_alphabetic)
                .count(),
        );
        Fault::Text(lexer.slice().into())
    }
    let errors: Vec<_> = Token::lexer("?ab256!").map(Result::unwrap_err).collect();
    assert_eq!(
        errors,
        [
            Fault::Text("?ab".into()),
            Fault::Number,
            Fault::Text("!".into())
        ]
    );
}

#[test]
fn the_error_variant_holds_an_own_error() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(Fault))]
    enum Token {
        #[lexer(error)]
        Invalid(Box<Fault>),
    }
    let invalid = Token::Invalid(Box::new(Fault::Lexical(ErrorKind::Unexpected)));
    assert_eq!(
        Token::lexer("é").tokens().collect::<Vec<_>>(),
        [(invalid, 0..2)]
    );
}
