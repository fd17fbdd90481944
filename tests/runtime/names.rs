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

#[derive(Lexer, Debug, PartialEq)]
#[lexer(kind = Kind)]
#[repr(u8)]
enum Valued<'s> {
    #[regex("[a-z]+", name = "identifier")]
    Ident(&'s str) = 7,
    #[cfg(any())]
    #[token("?")]
    Absent,
    #[token("!=")]
    #[token("<>")]
    Unequal = 3,
    #[regex("#(?<number>[0-9])")]
    Index { number: u8 },
}

#[test]
fn kind_is_the_enum_without_its_fields() {
    let kinds: Vec<_> = Valued::lexer("a<>#1")
        .flatten()
        .map(|token| token.kind())
        .collect();
    assert_eq!(kinds, [Kind::Ident, Kind::Unequal, Kind::Index]);
    assert_eq!(kinds, Kind::ALL);
    assert_eq!(Kind::ALL.map(|kind| kind as usize), [0, 1, 2]);
    assert!(Kind::Ident < Kind::Unequal);
    assert_eq!(
        format!("{:>11}|{}", Kind::Ident, Kind::Unequal),
        " identifier|`!=`"
    );
    assert_eq!(Kind::Index.name(), "Index");
    assert_eq!(Kind::Unequal.literals(), ["!=", "<>"]);
    assert!(Kind::Ident.literals().is_empty());
}
