//! Names of tokens.

use lexgen::{Lexer, Named};

#[derive(Lexer)]
#[lexer(display)]
enum Token<'s> {
    #[token(")")]
    Close,
    #[token("&&")]
    #[token("and")]
    And,
    #[token("\n")]
    Break,
    #[regex("[a-z]+", name = "identifier")]
    Ident(&'s str),
    #[regex("[0-9]+")]
    Number,
    #[lexer(end, name = "end of input")]
    End,
}

#[derive(Lexer)]
enum Own {
    #[token("a")]
    A,
}

impl Own {
    const LITERALS: u8 = 7;

    fn name(&self) -> u8 {
        Self::LITERALS
    }
}

impl std::fmt::Display for Own {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("mine")
    }
}

#[test]
fn names_come_from_the_option_the_literal_or_the_variant() {
    let tokens = Token::lexer(")and\nx1").map(Result::unwrap);
    let names: Vec<_> = tokens.map(|token| token.name()).collect();
    let expected = [
        "`)`",
        "`&&`",
        "`\\n`",
        "identifier",
        "Number",
        "end of input",
    ];
    assert_eq!(names, expected);
    assert_eq!(Token::LITERALS, [")", "&&", "and", "\n"]);
}

#[test]
fn display_prints_the_name() {
    let found = Token::lexer("x").next().unwrap().unwrap();
    assert!(matches!(found, Token::Ident("x")));
    let message = format!("expected {:>4}, found {found}", Token::Close);
    assert_eq!(message, "expected  `)`, found identifier");
}

#[test]
fn a_users_own_items_are_left_alone() {
    assert_eq!((Own::A.name(), Own::A.to_string()), (7, "mine".into()));
    assert_eq!(Named::name(&Own::A), "`a`");
    assert_eq!(<Own as Named>::LITERALS, ["a"]);
}
