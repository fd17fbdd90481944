//! Tests the language server through the protocol.

mod client;

use serde_json::{json, Value};

use client::{edit, Client, Position, URI};

const NO_ERRORS: [&str; 0] = [];
const INVALID_REQUEST: i32 = -32600;
const METHOD_NOT_FOUND: i32 = -32601;
const INVALID_PARAMS: i32 = -32602;

/// Asserts that the client's file has the same tokens and diagnostics as a newly opened `text`. `errors`
/// are the file's latest diagnostics.
#[track_caller]
fn assert_as_if_opened(client: &Client, errors: &[String], text: &str) {
    let fresh = Client::start();
    assert_eq!(errors, fresh.open(text), "{text:?}");
    assert_eq!(
        client.tokens().unwrap(),
        fresh.tokens().unwrap(),
        "{text:?}"
    );
}

#[test]
fn tokens_are_split_by_line_and_measured_in_utf16() {
    let client = Client::start();
    assert_eq!(
        client.open("if 𐐀:\r\n  '''🦀\r\n\r\nb\rc''' + 1 # é\n"),
        NO_ERRORS
    );
    let tokens = [
        "0:0+2 keyword",
        "0:3+2 variable",
        "0:5+1 operator",
        "1:2+5 string",
        "3:0+1 string",
        "4:0+4 string",
        "4:5+1 operator",
        "4:7+1 number",
        "4:9+3 comment",
    ];
    assert_eq!(client.tokens().unwrap(), tokens);
    assert_eq!(client.tokens_in((0, 2), (0, 5)).unwrap(), tokens[1..2]);
    assert_eq!(client.tokens_in((3, 0), (4, 6)).unwrap(), tokens[3..7]);
    assert_eq!(client.tokens_in((4, 8), (99, 0)).unwrap(), tokens[8..]);
}

#[test]
fn each_change_applies_to_the_result_of_the_last() {
    let client = Client::start();
    client.open("s = '🦀' + x\r\ny\r\n");
    let errors = client.change(&[
        edit((0, 7), (0, 7), "🐍"),
        edit((0, 13), (1, 1), "🦀\r\n1"),
        // A position inside a surrogate pair counts as the start of the pair.
        edit((0, 6), (0, 6), "a"),
    ]);
    assert_eq!(errors, ["0:14-0:16 unexpected character `🦀` (U+1F980)"]);
    let tokens = [
        "0:0+1 variable",
        "0:2+1 operator",
        "0:4+7 string",
        "0:12+1 operator",
        "1:0+1 number",
    ];
    assert_eq!(client.tokens().unwrap(), tokens);
    assert_as_if_opened(&client, &errors, "s = 'a🦀🐍' + 🦀\r\n1\r\n");

    let errors = client.change(&[json!({ "text": "a" }), edit((0, 1), (0, 1), "b")]);
    assert_eq!(errors, NO_ERRORS);
    assert_eq!(client.tokens().unwrap(), ["0:0+2 variable"]);
}

#[test]
fn a_crlf_is_cut_in_two_and_joined_again() {
    let client = Client::start();
    client.open("a\r\nb");

    // A column past the end of a line is clamped, so it cannot point between CR and LF.
    let errors = client.change(&[edit((0, 2), (0, 2), "z")]);
    assert_eq!(
        client.tokens().unwrap(),
        ["0:0+2 variable", "1:0+1 variable"]
    );
    assert_as_if_opened(&client, &errors, "az\r\nb");

    let errors = client.change(&[edit((0, 2), (1, 0), "\r𐐀\n")]);
    let tokens = ["0:0+2 variable", "1:0+2 variable", "2:0+1 variable"];
    assert_eq!(client.tokens().unwrap(), tokens);
    assert_as_if_opened(&client, &errors, "az\r𐐀\nb");

    let errors = client.change(&[edit((1, 0), (1, 2), ""), edit((1, 0), (1, 1), "7")]);
    assert_eq!(client.tokens().unwrap(), ["0:0+2 variable", "1:0+1 number"]);
    assert_as_if_opened(&client, &errors, "az\r\n7");
}

#[test]
fn a_byte_order_mark_takes_a_column() {
    let client = Client::start();
    client.open("\u{FEFF}a b");
    client.change(&[edit((0, 3), (0, 4), "12")]);
    assert_eq!(client.tokens().unwrap(), ["0:1+1 variable", "0:3+2 number"]);
    let errors = client.change(&[edit((0, 0), (0, 1), "")]);
    assert_as_if_opened(&client, &errors, "a 12");
}

#[test]
fn errors_come_and_go() {
    let client = Client::start();
    assert_eq!(
        client.open("x\r\n'''🦀\r\ny"),
        ["1:0-2:1 unterminated string"]
    );
    assert_eq!(client.change(&[edit((2, 1), (2, 1), "'''")]), NO_ERRORS);
    let errors = client.change(&[edit((0, 0), (9, 0), "f'a\r\nb\r\nc\r\n")]);
    assert_eq!(errors, ["0:3-0:3 unterminated f-string"]);
    assert_eq!(
        client.tokens().unwrap()[2..],
        ["1:0+1 variable", "2:0+1 variable"]
    );

    client.notify(
        "textDocument/didClose",
        json!({ "textDocument": { "uri": URI } }),
    );
    assert_eq!(client.report(), NO_ERRORS);
    assert_eq!(client.tokens(), Err(INVALID_PARAMS));
}

#[test]
fn no_range_ends_between_cr_and_lf() {
    for line_break in ["\r\n", "\n", "\r"] {
        let errors = Client::start().open(&format!("f'é{line_break}b"));
        assert_eq!(errors, ["0:3-0:3 unterminated f-string"], "{line_break:?}");
    }
}

/// If each edit read the whole text, the client would time out.
#[test]
fn one_message_can_edit_every_line_of_a_large_file() {
    const LINES: u32 = 10_000;
    let text = |name: &str| format!("{name} # {}\r\n", "é".repeat(60)).repeat(LINES as usize);
    let client = Client::start();
    client.open(&text("a"));
    let mut lines: Vec<u32> = (0..LINES).collect();
    fastrand::Rng::with_seed(1).shuffle(&mut lines);
    let edits: Vec<_> = lines
        .iter()
        .map(|&line| edit((line, 0), (line, 1), "12"))
        .collect();
    let errors = client.change(&edits);
    assert_as_if_opened(&client, &errors, &text("12"));
}

/// Computes the position of a byte offset without using lexgen.
fn position(text: &str, offset: usize) -> Position {
    let before = text[..offset].replace("\r\n", "\n").replace('\r', "\n");
    let column = before.rsplit('\n').next().unwrap().encode_utf16().count();
    (before.matches('\n').count() as u32, column as u32)
}

/// Makes a random edit to `text`, and returns the matching change for the server.
fn random_edit(text: &mut String, random: &mut fastrand::Rng) -> Value {
    const PIECES: [&str; 18] = [
        "", "\r", "\n", "\r\n", "🦀", "𐐀", "\u{FEFF}", "  ", "'", "'''", "f'", "{", "}", "(", ")",
        "#", "\\", "if ",
    ];
    let splits_crlf = |at| text[..at].ends_with('\r') && text[at..].starts_with('\n');
    let offsets: Vec<_> = (0..=text.len())
        .filter(|&at| text.is_char_boundary(at) && !splits_crlf(at))
        .collect();
    let first = random.usize(..offsets.len());
    let last = (first + random.usize(..4)).min(offsets.len() - 1);
    let (start, end) = (offsets[first], offsets[last]);
    let piece = random.choice(PIECES).unwrap();

    let change = edit(position(text, start), position(text, end), piece);
    text.replace_range(start..end, piece);
    change
}

#[test]
fn random_edits_leave_what_opening_the_text_gives() {
    let mut random = fastrand::Rng::with_seed(1);
    let client = Client::start();
    for _ in 0..20 {
        // Long enough that an edit relexes only a part.
        let mut text = "if 𐐀:\r\n    g(f'🦀{x:>{w}}', '''a\r\nb''') # c\n".repeat(40);
        client.open(&text);
        for _ in 0..10 {
            let edits: Vec<_> = (0..random.usize(..4))
                .map(|_| random_edit(&mut text, &mut random))
                .collect();
            let errors = client.change(&edits);
            assert_as_if_opened(&client, &errors, &text);
        }
    }
}

#[test]
fn bad_requests_get_errors() {
    let client = Client::start();
    assert_eq!(client.tokens(), Err(INVALID_PARAMS));
    client.open("a");
    assert_eq!(client.tokens_in((0, 1), (0, 0)), Err(INVALID_PARAMS));
    let full = "textDocument/semanticTokens/full";
    assert_eq!(client.request(full, json!([7])), Err(INVALID_PARAMS));
    assert_eq!(
        client.request("textDocument/hover", json!({})),
        Err(METHOD_NOT_FOUND)
    );
    assert_eq!(client.tokens().unwrap(), ["0:0+1 variable"]);

    assert_eq!(client.request("shutdown", Value::Null), Ok(Value::Null));
    assert_eq!(client.tokens(), Err(INVALID_REQUEST));
    assert!(client.exit());
}

#[test]
fn bad_notifications_are_logged() {
    let client = Client::start();
    client.notify("$/unknown", Value::Null);
    client.notify("textDocument/didOpen", json!({}));
    assert_eq!(
        client.report(),
        ["log: textDocument/didOpen: missing field `textDocument`"]
    );
    assert_eq!(
        client.change(&[]),
        ["log: textDocument/didChange: file:///test.py is not open"]
    );

    client.open("a");
    let far = (u32::MAX, u32::MAX);
    let errors = client.change(&[edit(far, far, "b")]);
    assert_as_if_opened(&client, &errors, "ab");

    let log = client.change(&[edit((0, 1), (0, 0), "")]);
    assert_eq!(
        log,
        ["log: textDocument/didChange: the range ends before it starts"]
    );
    assert_eq!(client.tokens(), Err(INVALID_PARAMS));
    assert!(!client.exit());
}
