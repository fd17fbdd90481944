//! Input files in the various forms in which editors save them.

use crate::support::{Project, RICH, SMALL};

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn ways_to_save(text: &str) -> [Vec<u8>; 7] {
    let (marked, crlf) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&format!("\u{feff}{crlf}"), u16::to_le_bytes),
        marked.into(),
        crlf.into(),
        text.replace('\n', "\r").into(),
        text.trim_end().into(),
    ]
}

#[test]
fn the_input_gives_the_same_tokens_however_it_is_saved() {
    let project = Project::new(RICH);
    for input in ways_to_save("#if é\n  𝒳 1\n") {
        let run = project.feed("tokens -f json", input);
        assert_eq!(run.status, 0, "{run:?}");
        assert_eq!(run.field("text"), "#if é 𝒳 1");
        assert_eq!(run.field("line"), "1 1 2 2");
        assert_eq!(run.field("column"), "1 5 3 5");
    }
}

#[test]
fn the_rust_file_gives_the_same_lexer_however_it_is_saved() {
    let rust = "#!/usr/bin/env cargo '\n// é\n#[derive(Lexer)]\n\
                enum Token { #[token(r\"é\nb\")] Two }\n";
    for rust in ways_to_save(rust) {
        let project = Project::new(rust);
        assert_eq!(project.feed("tokens -f json", "é\nb").field("name"), "Two");
        assert_eq!(project.run("check").ok(), "lexer.rs:4:6: ok: `Token`\n");
    }
}

#[test]
fn spans_count_a_utf8_mark_and_say_what_they_count_in_utf16() {
    let project = Project::new(SMALL);
    assert_eq!(
        project.feed("tokens -f json", "\u{feff}if").field("start"),
        "3"
    );
    let run = project.feed("tokens -f json", utf16("\u{feff}a if", u16::to_le_bytes));
    assert_eq!(run.says(0, "bytes of its UTF-8 form").field("start"), "0 2");
}

#[test]
fn what_the_real_lexer_would_refuse_is_named() {
    let crlf = Project::new(SMALL).feed("tokens", "if\r\n");
    crlf.says(1, "1:3: unexpected carriage return");
    let logos = Project::new(r#"#[derive(Logos)] enum Token { #[token("a")] A }"#);
    let marked = logos.feed("tokens", "\u{feff}a");
    marked.says(1, "unexpected byte-order mark");
}

#[test]
fn other_encodings_are_refused_with_the_cause() {
    let cases: [(&[u8], &str); 8] = [
        (
            b"if\ncaf\xE9",
            "is not UTF-8: byte 0xE9 at line 2, column 4",
        ),
        (b"\xFF\xFE\0\0a\0\0\0", "is UTF-32"),
        (b"\0\0\xFE\xFF\0\0\0a", "is UTF-32"),
        (b"i\0\0\0f\0\0\0", "looks like UTF-32 without"),
        (b"i\0f\0", "looks like UTF-16LE without"),
        (b"\0i\0f", "looks like UTF-16BE without"),
        (b"\xFF\xFEi\0f", "ends in the middle of a character"),
        (
            b"\xFF\xFEi\0\0\xD8f\0",
            "unpaired surrogate 0xD800 at line 1, column 2",
        ),
    ];
    for (bytes, cause) in cases {
        let run = Project::new(SMALL).feed("tokens", bytes);
        assert_eq!(run.says(2, cause).stdout, "");
        Project::new(bytes).run("check").says(2, cause);
    }
}

#[test]
fn an_encoding_can_be_named() {
    let project = Project::new(SMALL);
    let names = |encoding| {
        let run = project.feed(&format!("tokens -f json --encoding {encoding}"), b"\0i\0f");
        run.field("name")
    };
    assert_eq!(names("utf-16be"), "If");
    assert_eq!(names("utf-8"), "null Ident null Ident");
}

#[test]
fn an_empty_input_has_no_tokens() {
    for input in [&b""[..], b"\xEF\xBB\xBF", b"\xFF\xFE"] {
        assert_eq!(Project::new(SMALL).feed("tokens -f json", input).ok(), "");
    }
}
