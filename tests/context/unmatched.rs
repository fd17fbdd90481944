//! The marker `unmatched`.

use lexgen::{Lexer, TokenList};

use crate::items;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Page, Tag, Quoted: Page))]
enum Token<'s> {
    #[lexer(unmatched)]
    Text(&'s str),
    #[token("{{", push = Tag)]
    Open,
    #[token("}}", mode = Tag, pop)]
    Close,
    #[token("$", followed_by = "[0-9]+;")]
    Dollar,
    #[nested("<<", ">>")]
    Note,
    #[regex("#[0-9]+", lexgen::parse)]
    Never(u8),
    #[token("!", after = Text)]
    Bang,
    #[token("'", mode = Tag, push = Quoted)]
    Quote,
}

#[test]
fn it_ends_where_a_rule_matches() {
    assert_eq!(items::<Token>(""), "");
    assert_eq!(
        items::<Token>("é{ {{}}{{}}{"),
        r#"Text("é{ ")@0..4 Open@4..6 Close@6..8 Open@8..10 Close@10..12 Text("{")@12..13"#
    );
}

#[test]
fn a_trailing_context_is_part_of_the_test() {
    assert_eq!(
        items::<Token>("a$1 $2;"),
        r#"Text("a$1 ")@0..4 Dollar@4..5 Text("2;")@5..7"#
    );
}

#[test]
fn an_opener_and_a_rejected_match_end_it() {
    assert_eq!(
        items::<Token>("a<<b"),
        r#"Text("a")@0..1 <unterminated Note>@1..4"#
    );
    assert_eq!(
        items::<Token>("a#1b#"),
        r#"Text("a")@0..1 <invalid Never>@1..3 Text("b#")@3..5"#
    );
}

#[test]
fn it_is_the_previous_token_where_it_ends() {
    assert_eq!(
        items::<Token>("!a!!"),
        r#"Text("!a")@0..2 Bang@2..3 Text("!")@3..4"#
    );
}

#[test]
fn it_applies_in_its_modes_and_in_those_that_include_them() {
    assert_eq!(
        items::<Token>("{{?'ab"),
        r#"Open@0..2 <unexpected character `?`>@2..3 Quote@3..4 Text("ab")@4..6"#
    );
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(utf8 = false)]
enum Packet {
    #[lexer(unmatched)]
    Noise(Vec<u8>),
    #[token(b"\xAA\x55")]
    Sync,
    #[lexer(error)]
    Error,
}

#[test]
fn an_edit_joins_and_splits_it() {
    let mut list = TokenList::<Packet>::new(b"\xFF\xAA\x55\x00");
    assert_eq!(list.len(), 3);
    list.edit(b"\xFF\xAA\x00", 2..3, 0);
    assert!(list
        .iter()
        .eq([(&Packet::Noise(vec![0xFF, 0xAA, 0]), 0..3)]));
    list.edit(b"\xFF\xAA\x55", 2..3, 1);
    assert!(list
        .iter()
        .eq([(&Packet::Noise(vec![0xFF]), 0..1), (&Packet::Sync, 1..3)]));
}
