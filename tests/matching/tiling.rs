//! Tokens, skips and errors together cover the whole source, apart from any byte-order mark.

use lexgen::Lexer;

use crate::{spans, texts};

#[derive(Lexer, Debug)]
enum Token {
    #[regex("[a-zé]+")]
    Word,
    #[regex(r#""[^"\n]*""#)]
    Str,
    #[token("→→!")]
    Arrows,
    #[regex("(?m)^#")]
    Hash,
    #[token("\n")]
    Newline,
}

#[test]
fn an_error_covers_what_some_rule_could_have_continued() {
    assert_eq!(texts::<Token>("a\"b c"), "Word(a) Unterminated(\"b c)");
    assert_eq!(
        texts::<Token>("\"b\nc"),
        "Unterminated(\"b) Newline(\n) Word(c)"
    );
    assert_eq!(texts::<Token>("→→→→!"), "Unterminated(→→) Arrows(→→!)");
}

#[test]
fn an_error_is_whole_characters_and_at_least_one() {
    assert_eq!(texts::<Token>("@@"), "Unexpected(@) Unexpected(@)");
    // `è` and `←` differ from `é` and `→` only in their last byte.
    assert_eq!(
        texts::<Token>("è→←"),
        "Unexpected(è) Unterminated(→) Unexpected(←)"
    );
}

#[test]
fn an_error_in_bytes_is_at_least_one_byte() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false)]
    enum Bytes {
        #[token("→")]
        Arrow,
    }
    assert_eq!(
        spans::<Bytes>("é←→".as_bytes()),
        "error 0..1, error 1..2, error 2..4, error 4..5, Arrow 5..8"
    );
}

#[test]
fn nul_is_an_ordinary_character() {
    assert_eq!(
        spans::<Token>("a\0\"\0\"\0"),
        "Word 0..1, error 1..2, Str 2..5, error 5..6"
    );
}

#[test]
fn the_items_of_any_text_join_up_to_it() {
    let pieces = ["a", "é", "è", "\"", "→", "!", "#", "\n", "\0", "😀"];
    let mut rng = fastrand::Rng::with_seed(1);
    for length in (0..50).cycle().take(1000) {
        let source: String = (0..length).filter_map(|_| rng.choice(pieces)).collect();
        let (mut lexer, mut joined) = (Token::lexer(&source), String::new());
        while lexer.next().is_some() {
            assert!(lexer.span().start == joined.len() && !lexer.slice().is_empty());
            joined += lexer.slice();
        }
        assert_eq!(joined, source);
    }
}

#[test]
fn a_byte_order_mark_is_passed_over_at_offset_0_only() {
    assert_eq!(spans::<Token>("\u{feff}"), "");
    assert_eq!(spans::<Token>("\u{feff}a\u{feff}"), "Word 3..4, error 4..7");
    assert_eq!(spans::<Token>("\u{feff}\u{feff}"), "error 3..6");
}

#[test]
fn the_text_after_a_byte_order_mark_starts_a_line() {
    assert_eq!(spans::<Token>("\u{feff}##"), "Hash 3..4, error 4..5");
    assert_eq!(
        spans::<Token>("a\u{feff}#"),
        "Word 0..1, error 1..4, error 4..5"
    );
}

#[test]
fn a_byte_order_mark_is_text_with_keep_bom_and_in_bytes() {
    #[derive(Lexer, Debug)]
    #[lexer(keep_bom)]
    enum Kept {
        #[token("\u{feff}")]
        Mark,
    }
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false)]
    enum Bytes {
        #[token(b"\xEF\xBB\xBF")]
        Mark,
    }
    assert_eq!(spans::<Kept>("\u{feff}"), "Mark 0..3");
    assert_eq!(spans::<Bytes>(b"\xEF\xBB\xBF"), "Mark 0..3");
}
