//! A stream reports invalid input after the tokens that precede it, at every chunk size.

use lexgen::stream::{Step, Stream, StreamError};

use crate::chunks::CODE_PIECES;
use crate::grammars::{Code, Plain};
use crate::support::{mix, Transcript};

fn too_long(offset: usize, limit: usize) -> Option<String> {
    let message = format!("the token at byte {offset} is longer than the limit of {limit} bytes");
    Some(message)
}

#[test]
fn invalid_utf8_names_its_offset() {
    let bad: [&[u8]; 7] = [
        b"\xFF",
        b"\xFF\xFE",
        b"\x80 more",
        b"\xE9 Latin-1",
        b"\xC0\x80",
        b"\xED\xA0\x80",
        b"\xF0\x9F\xA6",
    ];
    for bad in bad {
        let input = ["é; two".as_bytes(), bad].concat();
        let transcript = Transcript::at_every_size(Stream::<Code>::new, input);
        assert_eq!(transcript.spans(), [(0, 2), (2, 3), (4, 7)]);
        assert_eq!(transcript.fault.unwrap(), "invalid UTF-8 at byte 7");
    }
}

#[test]
fn no_token_holds_invalid_text() {
    for input in [&b"a;\"b\xFF\";"[..], b"a;/* \xFF */;", b"a;// \xFF\n;"] {
        let transcript = Transcript::at_every_size(Stream::<Code>::new, input);
        assert_eq!(transcript.spans(), [(0, 1), (1, 2)]);
        assert!(transcript.fault.unwrap().starts_with("invalid UTF-8"));
    }
}

#[test]
fn utf16_is_named() {
    for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        let input: Vec<u8> = "\u{feff}one".encode_utf16().flat_map(to_bytes).collect();
        let transcript = Transcript::at_every_size(Stream::<Code>::new, input);
        assert_eq!(transcript.items, []);
        let message = "the input is UTF-16; convert it to UTF-8";
        assert_eq!(transcript.fault.unwrap(), message);
    }
    for input in [&b"\xFF"[..], b"\xFEa", b"\xFF\xFF", b"\xEF\xBB"] {
        let transcript = Transcript::at_every_size(Stream::<Code>::new, input);
        assert_eq!(transcript.fault.unwrap(), "invalid UTF-8 at byte 0");
    }
}

#[test]
fn a_token_may_be_as_long_as_the_limit() {
    let new = || Stream::<Plain>::new().max_token_size(4);
    let transcript = Transcript::at_every_size(new, "abcd    éé日abcd");
    assert_eq!(transcript.spans(), [(0, 4), (8, 12), (12, 15), (15, 19)]);
    assert_eq!(transcript.fault, None);
}

#[test]
fn tokens_skips_errors_and_detours_past_the_limit_fail() {
    for long in [
        "éééééé",
        "abcdefghi",
        "\"1234567\";",
        "\"never closed",
        "// a line comment\n;",
        "/* /* nested */ */;",
        "<!-- a detour",
        "a           ;",
    ] {
        let new = || Stream::<Code>::new().max_token_size(8);
        let transcript = Transcript::at_every_size(new, format!("; ;{long}"));
        assert_eq!(transcript.spans(), [(0, 1), (2, 3)], "{long}");
        assert_eq!(transcript.fault, too_long(3, 8), "{long}");
    }
}

#[test]
fn many_short_skips_are_not_one_long_token() {
    let new = || Stream::<Code>::new().max_token_size(8);
    let transcript = Transcript::at_every_size(new, "/* */ ".repeat(10));
    assert_eq!(
        (transcript.spans(), transcript.fault),
        (vec![(60, 60)], None)
    );
}

#[test]
fn the_default_limit_stops_an_endless_token() {
    let endless = std::iter::repeat_n(vec![b'a'; 1 << 20], 5);
    let transcript = Transcript::of_chunks(Stream::<Plain>::new(), endless);
    assert_eq!(transcript.fault, too_long(0, 4 << 20));
}

#[test]
fn random_faults_follow_a_prefix_of_the_tokens() {
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..300 {
        let mut input = mix(&mut random, CODE_PIECES, 14).into_bytes();
        if random.bool() {
            input.insert(random.usize(..=input.len()), 0xC3);
        }
        let (limit, lookahead) = (random.usize(..12), random.usize(..3));
        let new = || (Stream::<Code>::new().max_token_size(limit)).lookahead(lookahead);
        let streamed = Transcript::at_every_size(new, &input);
        let text = String::from_utf8_lossy(&input);
        let whole = Transcript::of_whole::<Code>(&text);
        assert!(whole.items.starts_with(&streamed.items), "{text:?}");
        let is_complete = streamed.items == whole.items;
        assert_eq!(streamed.fault.is_none(), is_complete, "{text:?}");
    }
}

#[test]
fn a_failed_stream_ignores_what_follows() {
    let mut stream = Stream::<Plain>::new();
    stream.push(b";\xFF");
    stream.push(";");
    stream.finish();
    assert!(matches!(stream.step(), Step::Item(..)));
    let fault = stream.step();
    assert!(matches!(
        fault,
        Step::Failed(StreamError::InvalidUtf8 { offset: 1 })
    ));
    stream.push(";");
    assert!(matches!(stream.step(), Step::Finished));
}
