//! The arguments of a rule.

use lexgen::ErrorKind::{Unexpected, Unterminated};
use lexgen::Lexer;

use crate::items;

#[test]
fn priority_then_tokens_then_order() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("c", priority = -2147483648, allow_unreachable)]
        Lowest,
        #[regex("[a-d]")]
        Earlier,
        #[regex("[a-e]")]
        Later,
        #[token("a")]
        #[token(b"b", allow_unreachable)]
        Literal,
        #[regex("b", priority = 2_147_483_647)]
        Highest,
        #[regex("ab", priority = -1)]
        Longest,
    }
    use Token::*;
    let found: Vec<_> = Token::lexer("baceab").flatten().collect();
    assert_eq!(found, [Highest, Literal, Earlier, Later, Longest]);
}

#[test]
fn ignoring_case() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("1ék", ignore(case))]
        #[token("2ék", ignore(ascii_case))]
        #[regex("3ék", ignore(case))]
        #[regex("4é[j-l]", ignore(ascii_case))]
        Word,
    }
    let matches = |rest: &str| {
        ["1", "2", "3", "4"]
            .map(|rule| Token::lexer(&format!("{rule}{rest}")).all(|item| item.is_ok()))
    };
    assert_eq!(matches("éK"), [true; 4]);
    assert_eq!(matches("ÉK"), [true, false, true, false]);
    // The Kelvin sign folds to `k`.
    assert_eq!(matches("é\u{212a}"), [false, false, true, false]);
}

#[test]
fn contexts_are_not_consumed_and_shorter_matches_compete() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token {
        #[regex(r"[0-9]+\.", not_followed_by = r"\.")]
        Real,
        #[regex("[0-9]+", followed_by = " *%")]
        Share,
        #[regex("[0-9]+")]
        Int,
        #[regex(r"\.\.|%")]
        Sign,
    }
    use Token::*;
    let expected = [
        (Ok(Int), "1"),
        (Ok(Sign), ".."),
        (Ok(Real), "2."),
        (Ok(Share), "3"),
        (Ok(Sign), "%"),
    ];
    assert_eq!(items("1..2. 3  %"), expected);
}

#[test]
fn modes_and_their_changes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(A, B, C))]
    enum Token {
        #[token("(", mode = A | B, push = B)]
        #[token(")", mode = A | B | C, pop)]
        #[token("!", mode = B, switch = C)]
        #[token("?", |_| false, push = C)]
        Change,
    }
    let mut lexer = Token::lexer(")?((!())");
    let mut trace = String::new();
    while let Some(item) = lexer.next() {
        trace += &format!("{:?}{} ", lexer.mode(), if item.is_ok() { "" } else { "!" });
    }
    assert_eq!(trace, "A A! B B C C! B A ");
}

#[test]
fn nested_delimiters_take_arguments() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[nested("do", "od", |lex| lex.slice().len(), ignore(case))]
        Block(usize),
        #[token("dot")]
        Longer,
    }
    let expected = [
        (Ok(Token::Longer), "dot"),
        (Ok(Token::Block(11)), "DO do OD od"),
        (Err(Unexpected), " "),
        (Err(Unterminated), "do do od"),
    ];
    assert_eq!(items("dotDO do OD od do do od"), expected);
}
