//! The lexer's methods, with partial lexers and the `morph` family.

use logos::{Lexer, Logos};

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(skip " +", extras = u8)]
enum Outer {
    #[regex("[a-z]+")]
    Word,
    #[token(".")]
    Dot,
    #[token("...")]
    Dots,
    #[regex("'[^']*'")]
    Quoted,
    #[token(";")]
    Semicolon,
}

#[derive(Logos, Debug, PartialEq)]
#[logos(extras = u32)]
enum Inner {
    #[regex("[0-9]+")]
    Number,
}

#[test]
fn accessors_bump_clone_and_spanned() {
    let mut lexer = Outer::lexer_with_extras("ab12 'c", 4);
    assert_eq!(lexer.next(), Some(Ok(Outer::Word)));
    lexer.bump(2);
    assert_eq!((lexer.span(), lexer.slice()), (0..4, "ab12"));
    assert_eq!((lexer.remainder(), lexer.source()), (" 'c", "ab12 'c"));
    assert!(format!("{lexer:?}").contains("extras: 4"));
    let mut spanned = lexer.clone().spanned();
    spanned.extras += 1;
    assert_eq!(spanned.clone().collect::<Vec<_>>(), [(Err(()), 5..7)]);
    assert_eq!((spanned.extras, lexer.extras), (5, 4));
}

#[test]
fn each_morph_keeps_the_place_and_makes_its_extras() {
    let mut outer = Outer::lexer_with_extras("ab12", 4);
    outer.next();
    let morphed: [(Lexer<Inner>, u32); 4] = [
        (outer.clone().morph(), 4),
        (outer.clone().morph_with_extras(9), 9),
        (outer.clone().morph_map_extras(|n| u32::from(n) * 2), 8),
        (outer.morph_default_extras(), 0),
    ];
    for (mut inner, extras) in morphed {
        assert_eq!((inner.span(), inner.extras), (0..2, extras));
        assert_eq!(
            (inner.next(), inner.span()),
            (Some(Ok(Inner::Number)), 2..4)
        );
    }
}

#[test]
fn a_partial_lexer_stops_where_more_input_could_matter() {
    for (text, count, rest) in [
        ("a b", 1, "b"),
        ("a..", 1, ".."),
        ("a 'b", 1, "'b"),
        ("a;", 2, ""),
    ] {
        let mut lexer = Lexer::<Outer>::new_partial(text);
        assert_eq!(lexer.by_ref().count(), count, "{text}");
        assert_eq!((lexer.slice(), lexer.remainder()), ("", rest));
    }
}

#[test]
fn a_partial_lexer_and_the_rest_give_the_tokens_of_the_whole() {
    let text = "ab ... 'c d'..e ?; 'f";
    let whole: Vec<_> = Outer::lexer(text).collect();
    for cut in 0..=text.len() {
        let mut start = Lexer::<Outer>::partial_with_extras(&text[..cut], 1);
        let mut items: Vec<_> = start.by_ref().collect();
        items.extend(Outer::lexer(&text[start.span().end..]));
        assert_eq!(items, whole, "cut at {cut}");
    }
}

#[test]
fn a_morphed_lexer_stays_partial() {
    let mut outer = Lexer::<Outer>::new_partial("ab12");
    outer.next();
    assert_eq!(outer.clone().morph::<Inner>().next(), None);
    assert_eq!(outer.morph_default_extras::<Inner>().next(), None);
}

#[test]
#[allow(deprecated)]
fn range_is_span() {
    #[derive(Logos)]
    enum Token {
        #[token("ab")]
        Pair,
    }
    let mut lexer = Token::lexer("abab");
    lexer.nth(1);
    assert_eq!(lexer.range(), 2..4);
}

#[test]
fn an_unfinished_token_is_one_error() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("...")]
        Ellipsis,
        #[token("x")]
        X,
    }
    let items: Vec<_> = Token::lexer("..x").spanned().collect();
    assert_eq!(items, [(Err(()), 0..2), (Ok(Token::X), 2..3)]);
}

/// The example from the section "From logos 0.12" of `docs/migration.md`. Its original version yields
/// the same tokens with logos 0.12.
#[test]
fn an_error_variant_from_before_0_13() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Number(u8),
        #[regex(" +", logos::skip)]
        Error,
    }
    let items = Token::lexer("a 1 999 ?");
    let tokens: Vec<Token> = items.map(|item| item.unwrap_or(Token::Error)).collect();
    assert_eq!(
        tokens,
        [Token::Word, Token::Number(1), Token::Error, Token::Error]
    );
}

#[test]
fn the_end_of_a_range_is_the_end_of_a_partial_lexer() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " ")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
    }
    let mut lexer = logos::Lexer::<Token>::new_partial("ab cd").within(0..2);
    assert_eq!((lexer.next(), lexer.next()), (Some(Ok(Token::Word)), None));
}
