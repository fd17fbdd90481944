//! However the input is split into chunks, the tokens and spans are the same as for the whole text.

use lexgen::stream::{Step, Stream};

use crate::grammars::{Block, Code, Marked, Packet, Template, TemplateMode};
use crate::support::{mix, Transcript};

macro_rules! assert_as_whole {
    ($token:ty, $input:expr) => {
        let streamed = Transcript::at_every_size(Stream::<$token>::new, $input);
        assert_eq!(
            streamed,
            Transcript::of_whole::<$token>($input),
            "{:?}",
            $input
        );
    };
}

pub const CODE_PIECES: &[&str] = &[
    " ", "\n", "\r", "//", "/*", "*/", "/", "*", "a", "whil", "e", "é", "日", "🦀", "\u{feff}",
    "(", "1", "99", ".", "..", "\"", "\\", "<!--", "-->", "-", "#", "_", "!", ";", "\0",
];

#[test]
fn constructs_that_straddle_chunks() {
    for text in [
        "",
        "while whilst é日本🦀 \"a\\\"é\" 255 256",
        "\u{feff}#if\r\n\u{feff}#no\n #no\n#no!\n#end",
        "\u{feff}",
        "call   (x) word   ;1..2 1. 1.a",
        "a /* b /* c */ d */ e /* f /* g */",
        "<!-- a -- b --> c --> <!-- open",
        "a_ _ !!",
    ] {
        assert_as_whole!(Code, text);
    }
}

#[test]
fn random_code() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..400 {
        let text = mix(&mut random, CODE_PIECES, 16);
        assert_as_whole!(Code, &text);
    }
}

#[test]
fn random_modes() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..200 {
        let text = mix(&mut random, &["\"", "${", "$", "}", "a", " ", "é"], 16);
        assert_as_whole!(Template, &text);
    }
}

#[test]
fn random_indentation() {
    let pieces = [
        "\n", "\n ", "\n  ", "\r\n    ", "\r", "\t", "\x0C", "x", "x", "a", "!", "#", "(", ")",
        "\\\n", "\u{feff}",
    ];
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..300 {
        let text = mix(&mut random, &pieces, 16);
        assert_as_whole!(Block, &text);
    }
}

#[test]
fn long_texts_in_uneven_chunks() {
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..60 {
        let mut text = String::new();
        for _ in 0..20 {
            text += &mix(&mut random, CODE_PIECES, 3).repeat(random.usize(1..40));
        }
        let (mut chunks, mut rest) = (Vec::new(), text.as_bytes());
        while !rest.is_empty() {
            let (chunk, after) = rest.split_at(random.usize(..90).min(rest.len()));
            chunks.push(chunk);
            rest = after;
        }
        let streamed = Transcript::of_chunks(Stream::<Code>::new(), chunks.into_iter());
        assert_eq!(streamed, Transcript::of_whole::<Code>(&text), "{text:?}");
    }
}

#[test]
fn drain_gives_what_steps_give() {
    let mut random = fastrand::Rng::with_seed(6);
    for _ in 0..300 {
        let mut input = mix(&mut random, CODE_PIECES, 30).into_bytes();
        input.extend(random.choice([None, Some(0xFF)]).unwrap());
        let (size, limit) = (random.usize(1..40), random.usize(4..60));
        let new = || Stream::<Code>::new().max_token_size(limit);
        let (mut stream, mut drained) = (new(), Transcript::default());
        for chunk in input.chunks(size).map(Some).chain([None]) {
            match chunk {
                Some(chunk) => stream.push(chunk),
                None => stream.finish(),
            }
            let outcome =
                stream.drain(|item, span| drained.items.push((format!("{item:?}"), span)));
            if let Err(fault) = outcome {
                assert_eq!(drained.fault.replace(fault.to_string()), None);
            }
        }
        assert_eq!(drained, Transcript::of_chunks(new(), input.chunks(size)));
    }
}

#[test]
fn a_byte_lexer_takes_any_bytes() {
    assert_as_whole!(Packet, &b"\xFF\xFEa\xC3\0\xEF\xBB\xBFx\xFF\xFEb\xE6"[..]);
}

#[test]
fn a_kept_byte_order_mark_is_text() {
    assert_as_whole!(Marked, "\u{feff}a\u{feff}\u{feff}a");
    assert_as_whole!(Marked, "aaaaaaaaaaaa");
}

#[test]
fn needing_more_is_not_the_end() {
    let mut stream = Stream::<Code>::default();
    for chunk in ["", "whi", "", "le"] {
        stream.push(chunk);
        assert!(matches!(stream.step(), Step::NeedMore));
        assert!(matches!(stream.step(), Step::NeedMore));
    }
    stream.finish();
    stream.finish();
    assert!(matches!(stream.step(), Step::Item(Ok(Code::While), _)));
    assert_eq!((stream.slice(), stream.span()), ("while", 0..5));
    assert!(matches!(stream.step(), Step::Item(Ok(Code::End), span) if span == (5..5)));
    assert!(matches!(stream.step(), Step::Finished));
    assert!(matches!(stream.step(), Step::Finished));
}

#[test]
fn a_token_comes_with_the_byte_that_decides_it() {
    for text in [
        ";",
        "...",
        "\"a long string\"",
        "<!-- a long one -->",
        "éé ",
    ] {
        let mut stream = Stream::<Code>::new();
        for byte in text.bytes() {
            assert!(matches!(stream.step(), Step::NeedMore), "{text}");
            stream.push([byte]);
        }
        assert!(matches!(stream.step(), Step::Item(Ok(_), _)), "{text}");
    }
}

#[test]
fn pushing_keeps_the_latest_slice() {
    let mut stream = Stream::<Code>::new();
    stream.push("          one;");
    assert!(matches!(stream.step(), Step::Item(..)));
    stream.push("two");
    assert_eq!((stream.slice(), stream.span()), ("one", 10..13));
    let shown = "Stream { span: 10..13, buffered: 4, extras: (), .. }";
    assert_eq!(format!("{stream:?}"), shown);
}

#[test]
#[should_panic(expected = "the stream is finished")]
fn pushing_after_the_end_panics() {
    let mut stream = Stream::<Code>::new();
    stream.finish();
    stream.push("lost");
}

#[test]
fn the_parser_changes_the_mode_of_a_waiting_stream() {
    let mut stream = Stream::<Template>::new();
    stream.push_mode(TemplateMode::Text).unwrap();
    stream.push("one two");
    assert!(matches!(stream.step(), Step::NeedMore));
    assert_eq!(stream.pop_mode(), Some(TemplateMode::Text));
    assert_eq!(stream.pop_mode(), None);
    assert!(matches!(stream.step(), Step::Item(Ok(Template::Name), span) if span == (0..3)));
    stream.switch_mode(TemplateMode::Text);
    stream.push("${");
    assert!(matches!(stream.step(), Step::Item(Ok(Template::Text), span) if span == (3..7)));
    assert!(matches!(stream.step(), Step::Item(Ok(Template::Open), _)));
    assert_eq!(
        (stream.mode(), stream.mode_depth()),
        (TemplateMode::Code, 1)
    );

    let pushes = std::iter::repeat_with(|| stream.push_mode(TemplateMode::Code));
    assert_eq!(pushes.take_while(Result::is_ok).count(), 255);
}

#[test]
fn streams_move_between_threads() {
    fn is_send_and_sync<T: Send + Sync>() {}
    is_send_and_sync::<Stream<Code>>();
    is_send_and_sync::<lexgen::stream::Reader<Template, std::fs::File>>();
}
