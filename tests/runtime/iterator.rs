//! `Lexer` and its adaptors.

use std::iter::FusedIterator;

use lexgen::{Error, ErrorKind, Lexer};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " +", extras = u32)]
pub enum Token<'s> {
    #[regex("[a-zé]+", |lex| { lex.extras += 1; lex.slice() })]
    Word(&'s str),
    #[token(">")]
    Greater,
    #[token(">>")]
    Shift,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = u64)]
enum Rest {
    #[regex("(?s).+")]
    All,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(keep_bom)]
enum Lossless {
    #[regex(r"\s+")]
    Blank,
    #[regex(r#""[^"]*""#)]
    Str,
    #[regex("[0-9]+", lexgen::parse)]
    Byte(u8),
    #[lexer(error)]
    Bad(Error),
    #[lexer(end)]
    End,
}

#[test]
fn span_slice_and_remainder_follow_the_latest_item() {
    let mut lexer = Token::lexer(" é? >  ");
    let mut seen = vec![(lexer.span(), lexer.slice(), lexer.remainder())];
    for _ in 0..4 {
        lexer.next();
        seen.push((lexer.span(), lexer.slice(), lexer.remainder()));
    }
    let expected = [
        (0..0, "", " é? >  "),
        (1..3, "é", "? >  "),
        (3..4, "?", " >  "),
        (5..6, ">", "  "),
        (8..8, "", ""),
    ];
    assert_eq!(seen, expected);
    assert_eq!(lexer.source(), " é? >  ");
}

#[test]
fn every_constructor_takes_its_extras() {
    let lexers = [
        (Token::lexer("a b"), 2),
        (Lexer::new("a b"), 2),
        (Token::lexer_with_extras("a b", 10), 12),
        (Lexer::with_extras("a b", 20), 22),
    ];
    for (mut lexer, words) in lexers {
        assert_eq!(lexer.by_ref().count(), 2);
        assert_eq!(lexer.extras, words);
    }
}

#[test]
fn a_byte_order_mark_is_passed_over_at_the_start_only() {
    let mut lexer = Token::lexer("\u{feff}a\u{feff}").spanned();
    assert_eq!(lexer.next(), Some((Ok(Token::Word("a")), 3..4)));
    assert!(matches!(lexer.next(), Some((Err(_), span)) if span == (4..7)));
    assert_eq!(lexer.source(), "\u{feff}a\u{feff}");
}

#[test]
fn iterators_are_fused_and_move_between_threads() {
    fn check(mut items: impl FusedIterator + Send + Sync + Clone + std::fmt::Debug, count: usize) {
        assert_eq!(items.by_ref().count(), count);
        assert!((0..3).all(|_| items.next().is_none()));
    }
    check(Token::lexer("a ? "), 2);
    check(Token::lexer("a ? ").spanned(), 2);
    check(Token::lexer("a ? ").triples(), 2);
    check(Lossless::lexer("1?").tokens(), 3);
}

#[test]
fn a_clone_goes_its_own_way() {
    let mut lexer = Token::lexer("a b c");
    lexer.next();
    let mut clone = lexer.clone();
    assert_eq!(clone.by_ref().count(), 2);
    assert_eq!((lexer.extras, clone.extras), (1, 3));
    let shown = r#"Lexer { span: 0..1, slice: "a", extras: 1, .. }"#;
    assert_eq!(format!("{lexer:?}"), shown);
    assert_eq!(lexer.next(), Some(Ok(Token::Word("b"))));
}

#[test]
fn adaptors_deref_to_the_lexer() {
    let mut spanned = Token::lexer("a12b").spanned();
    spanned.next();
    spanned.bump(2);
    assert_eq!((spanned.slice(), spanned.extras), ("a12", 1));
    assert_eq!(spanned.peek(), Some((Ok(Token::Word("b")), 3..4)));

    let mut triples = Token::lexer(" >>?").triples();
    assert_eq!(triples.next(), Some(Ok((1, Token::Shift, 3))));
    assert_eq!(triples.next().unwrap().unwrap_err().span(), 3..4);
}

#[test]
fn morph_keeps_the_span_and_converts_the_extras() {
    let mut lexer = Token::lexer("ab > c");
    lexer.next();
    let mut rest = lexer.morph::<Rest>();
    assert_eq!((rest.slice(), rest.extras), ("ab", 1));
    assert_eq!((rest.next(), rest.span()), (Some(Ok(Rest::All)), 2..6));
}

#[test]
fn the_error_variant_holds_the_error() {
    let (token, span) = Lossless::lexer("999").tokens().next().unwrap();
    assert!(matches!(token, Lossless::Bad(error) if error.kind() == ErrorKind::Rejected));
    assert_eq!(span, 0..3);
}

#[test]
fn lossless_tokens_cover_every_byte_and_end_once() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let characters = [' ', '"', '9', 'x', '\0', '🦀', '\u{feff}'];
        let text: String = (0..random.usize(..12))
            .map(|_| random.choice(characters).unwrap())
            .collect();
        let mut tokens: Vec<_> = Lossless::lexer(&text).tokens().collect();
        assert_eq!(tokens.pop(), Some((Lossless::End, text.len()..text.len())));
        let mut covered = 0;
        for (token, span) in tokens {
            assert!(token != Lossless::End && span.start == covered, "{text:?}");
            assert!(!text[span.clone()].is_empty());
            covered = span.end;
        }
        assert_eq!(covered, text.len());
    }
}

#[test]
fn the_end_token_can_be_peeked_and_rewound_to() {
    let mut lexer = Lossless::lexer("");
    let start = lexer.checkpoint();
    assert_eq!(lexer.peek(), Some(Ok(Lossless::End)));
    assert_eq!(
        (lexer.next(), lexer.next()),
        (Some(Ok(Lossless::End)), None)
    );
    lexer.rewind(start);
    assert_eq!(lexer.next(), Some(Ok(Lossless::End)));
}
