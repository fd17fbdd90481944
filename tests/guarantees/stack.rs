//! Long tokens, many skips and many keywords on a small stack, also without optimization.

use lexgen::stream::Reader;
use lexgen::Lexer;

use crate::keywords::{Alone, WithIdentifiers, KEYWORDS};

const LONG: usize = 10_000_000;
const MANY: usize = 1_000_000;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", skip(",", |_| ()), skip(nested("(*", "*)")))]
enum Token {
    #[regex(r#""([^"\\]|\\.)*""#)]
    Str,
    #[token(";", lexgen::skip)]
    Dropped,
}

fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new().stack_size(128 << 10);
    thread.spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_long_token() {
    on_small_stack(|| {
        let text = format!("\"{}\"", r"escaped\n".repeat(LONG / 9));
        let items: Vec<_> = Token::lexer(&text).spanned().collect();
        assert_eq!(items, [(Ok(Token::Str), 0..text.len())]);
    });
}

#[test]
fn many_skips_of_each_kind() {
    on_small_stack(|| {
        for skip in [" ", ",", ";"] {
            let text = skip.repeat(MANY) + "\"\"";
            let items: Vec<_> = Token::lexer(&text).spanned().collect();
            assert_eq!(items, [(Ok(Token::Str), MANY..MANY + 2)]);
        }
    });
}

#[test]
fn deeply_nested_comments() {
    on_small_stack(|| {
        let text = "(*".repeat(100_000) + &"*)".repeat(100_000) + "\"\"";
        assert_eq!(Token::lexer(&text).collect::<Vec<_>>(), [Ok(Token::Str)]);
    });
}

#[test]
fn a_stream_of_skips_and_a_long_token() {
    on_small_stack(|| {
        let text = format!("{}\"{}\"", " ".repeat(MANY), "a".repeat(MANY));
        let items: Vec<_> = Reader::<Token, _>::new(text.as_bytes()).flatten().collect();
        assert_eq!(items, [(Ok(Token::Str), MANY..text.len())]);
    });
}

#[test]
fn a_thousand_keywords_beside_identifiers() {
    on_small_stack(|| {
        let text = KEYWORDS.join(" ").to_uppercase() + &" ".repeat(MANY) + &"ba".repeat(LONG / 2);
        let kinds = WithIdentifiers::lexer(&text).map(|token| token.unwrap() as usize);
        assert!(kinds.eq(0..=1000));
    });
}

#[test]
fn a_thousand_keywords_alone() {
    on_small_stack(|| {
        let text = " ".repeat(MANY) + &KEYWORDS.concat();
        let kinds = Alone::lexer(&text).map(|token| token.unwrap() as usize);
        assert!(kinds.eq(0..1000));
    });
}
