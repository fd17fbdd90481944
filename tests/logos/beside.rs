//! The two derives in one program.

use lexgen::{ErrorKind, Lex, Lexer};

#[derive(logos::Logos, Debug, PartialEq)]
enum Old {
    #[regex("[a-z]+", not_followed_by = "[a-z]*!")]
    Word,
}

#[derive(Lexer, Debug, PartialEq)]
enum New {
    #[regex("<.*?>")]
    Tag,
}

#[test]
fn the_feature_leaves_the_native_defaults_alone() {
    let mut lexer = New::lexer("\u{feff}<a>>");
    assert_eq!((lexer.next(), lexer.span()), (Some(Ok(New::Tag)), 3..6));
    let error = lexer.next().unwrap().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unexpected);
}

#[test]
fn one_enum_at_a_time_can_move_over() {
    let mut old = <Old as Lex>::lexer("ab<c>d!");
    assert_eq!(old.next(), Some(Ok(Old::Word)));
    let mut new = old.morph::<New>();
    assert_eq!(new.next(), Some(Ok(New::Tag)));
    assert_eq!(new.morph::<Old>().next(), Some(Err(())));
}

#[test]
fn a_subpattern_that_verbose_mode_would_break_keeps_its_meaning() {
    #[derive(logos::Logos, Debug, PartialEq)]
    #[logos(subpattern hash = "#", subpattern blank = "[ ]", subpattern noted = "(?x) a # note")]
    enum Token {
        #[regex("(?x) (?&hash) (?&blank) (?&noted)")]
        Heading,
    }
    assert_eq!(Token::lexer("# a").next(), Some(Ok(Token::Heading)));
}

#[test]
fn native_ties_and_subpatterns_are_unlike_those_of_logos() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(subpattern spaced = "1 2")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[regex("x+!?")]
        Xs,
        #[regex("(?x) (?&spaced)")]
        Spaced,
    }
    let tokens: Vec<_> = Token::lexer("xx1 2").collect();
    assert_eq!(tokens, [Ok(Token::Word), Ok(Token::Spaced)]);
}

#[test]
fn static_and_bound_lifetimes_are_not_the_sources() {
    #[derive(logos::Logos)]
    #[logos(type S = &'static str, type F = for<'a> fn(&'a str) -> &'a str)]
    enum Token<S, F> {
        #[token("s", |_| "kept")]
        Text(S),
        #[token("f", |_| str::trim as fn(&str) -> &str)]
        Function(F),
    }
    let tokens: Vec<_> = Token::lexer(&String::from("sf")).flatten().collect();
    let [Token::Text(text), Token::Function(function)] = tokens[..] else {
        panic!("expected a text and a function");
    };
    assert_eq!(function(text), "kept");
}
