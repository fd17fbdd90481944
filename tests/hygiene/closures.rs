//! Callbacks are ordinary Rust expressions, in the scope of the enum.

use std::collections::BTreeMap;
use std::num::ParseIntError;

use lexgen::Lexer;

use crate::tokens;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ")]
enum Token {
    #[regex("a+", Self::length)]
    #[regex("b+", |l| (l.slice().len() + 1) * 100)]
    #[regex("c+", sum::<1, 2>, priority = 1)]
    #[regex("d+", |_| BTreeMap::<u8, u8>::from([(1, 2), (3, 4)]).len(), priority = 1)]
    #[regex("e+", constant(5))]
    #[regex("f+", move |lex: &mut Lexer<Self>| -> usize { lex.span().len() | 8 })]
    #[regex("g+", |_| bytes() + action() + source() + lexer())]
    #[regex("h+", |lex| {
        if lex.slice().len() > 1 {
            return 9;
        }
        0
    })]
    #[regex("#[0-9]+", |lex| Some(usize::from(lex.slice()[1..].parse::<u8>().ok()?) + 1))]
    #[regex("%[0-9]+", |lex| -> Result<_, ParseIntError> { Ok(lex.slice()[1..].parse::<usize>()? * 2) })]
    Value(usize),
}

impl Token {
    fn length(lexer: &mut Lexer<Self>) -> usize {
        lexer.slice().len()
    }
}

fn sum<const A: usize, const B: usize>(_: &mut Lexer<Token>) -> usize {
    A + B
}

fn constant(value: usize) -> impl Fn(&mut Lexer<Token>) -> usize {
    move |_| value
}

/// This function is also imported under other names of local variables in generated code.
fn bytes() -> usize {
    1
}
use {bytes as action, bytes as lexer, bytes as source};

#[test]
fn expressions_of_every_form() {
    let expected = [2, 300, 3, 2, 5, 9, 4].map(Token::Value);
    assert_eq!(tokens::<Token>("aa bb c d e f g"), expected);
}

#[test]
fn return_and_question_marks_leave_only_the_closure() {
    assert_eq!(
        tokens::<Token>("hh h #7 %7"),
        [9, 0, 8, 14].map(Token::Value)
    );
    let found: Vec<_> = Token::lexer("#256 a").map(Result::ok).collect();
    assert_eq!(found, [None, Some(Token::Value(1))]);
}
