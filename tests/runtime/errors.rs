//! The default error: its kinds, spans and messages.

use lexgen::ErrorKind::{Rejected, Unexpected, Unterminated};
use lexgen::{Error, Lexer};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"[ \r\n]+", skip(nested("/*", "*/", name = "comment")))]
enum Token {
    #[regex(r#""[^"]*""#, name = "string")]
    Str,
    #[regex("[0-9]+", lexgen::parse, name = "number")]
    Byte(u8),
    #[token("<!--")]
    Markup,
    #[token("<<=")]
    Shift,
}

#[derive(Lexer, Debug)]
#[lexer(utf8 = false)]
enum Bytes {
    #[token(b"a")]
    A,
}

fn first_error(text: &str) -> Error {
    Token::lexer(text).find_map(Result::err).unwrap()
}

#[test]
fn each_error_has_a_kind_a_span_and_a_sentence() {
    let cases = [
        ("1 @@", Unexpected, 2..3, "unexpected character `@`"),
        ("`", Unexpected, 0..1, "unexpected backtick"),
        ("“", Unexpected, 0..3, "unexpected character `“` (U+201C)"),
        ("\"é 1", Unterminated, 0..5, "unterminated string"),
        ("/* /* */", Unterminated, 0..8, "unterminated comment"),
        ("<!-1", Unterminated, 0..3, "incomplete `<!--`"),
        ("<1", Unterminated, 0..1, "incomplete token"),
        ("256", Rejected, 0..3, "invalid number"),
    ];
    for (text, kind, span, sentence) in cases {
        let error = first_error(text);
        assert_eq!((error.kind(), error.span()), (kind, span), "{text}");
        assert_eq!(error.to_string(), sentence);
    }
}

#[test]
fn invisible_characters_are_shown_by_number() {
    let invisible = "\0\t\x1B\x7F\u{85}\u{9B}\u{A0}\u{AD}\u{301}\u{200B}\u{202E}\u{2028}\u{FEFF}";
    for character in invisible.chars() {
        let expected = format!("unexpected character U+{:04X}", u32::from(character));
        assert_eq!(first_error(&format!(" {character}")).to_string(), expected);
    }
}

#[test]
fn a_byte_lexer_reports_bytes() {
    let errors = Bytes::lexer(b"a?\xC3\xA9").filter_map(Result::err);
    let sentences: Vec<_> = errors.map(|error| error.to_string()).collect();
    let expected = [
        "unexpected character `?`",
        "unexpected byte 0xC3",
        "unexpected byte 0xA9",
    ];
    assert_eq!(sentences, expected);
}

#[test]
fn located_puts_the_line_and_column_first() {
    let text = "\u{feff}1\r\n2\r\"🦀\" @";
    let shown = first_error(text).located(text).to_string();
    assert_eq!(shown, "3:5: unexpected character `@`");
}

#[test]
fn it_is_a_standard_error() {
    let error: Box<dyn std::error::Error + Send + Sync> = first_error("256").into();
    let shown = r#"Error { kind: Rejected, span: 0..3, message: "invalid number" }"#;
    assert_eq!(format!("{error:?}"), shown);
}
