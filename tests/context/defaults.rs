//! The enum's default for `ignore`, and a variant's default for `mode`.

use lexgen::Lexer;

use crate::items;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(ignore(case), modes(Outer, Inner), skip("x", mode = _))]
enum Token {
    #[token("é")]
    Accent,
    #[token("ü", ignore(ascii_case))]
    Umlaut,
    #[token("k", ignore(none))]
    Exact,
    #[token("(", push = Inner)]
    Open,
    #[lexer(mode = Inner)]
    #[token("a")]
    #[token("b", mode = Outer)]
    Letter,
}

#[test]
fn a_rule_overrides_the_default_for_case() {
    assert_eq!(items::<Token>("ÉXük"), "Accent@0..2 Umlaut@3..5 Exact@5..6");
    assert_eq!(items::<Token>("K"), "<unexpected character `K`>@0..1");
    assert_eq!(
        items::<Token>("Ü"),
        "<unexpected character `Ü` (U+00DC)>@0..2"
    );
}

#[test]
fn a_rule_overrides_the_default_for_modes() {
    assert_eq!(
        items::<Token>("aB(Ab"),
        "<unexpected character `a`>@0..1 Letter@1..2 Open@2..3 Letter@3..4 <unexpected character `b`>@4..5"
    );
}
