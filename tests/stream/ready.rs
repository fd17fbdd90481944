//! How `is_ready` affects callbacks and extras, and how invalid input affects callbacks and positions.

use std::cell::RefCell;
use std::rc::Rc;

use lexgen::stream::{Step, Stream};
use lexgen::{ColumnUnit, Filter, Lexer, Position};

/// The original and its clones share one log, to which each cloning adds a `+`.
#[derive(Default)]
struct Extras {
    log: Rc<RefCell<String>>,
    own_calls: usize,
    is_clone: bool,
}

impl Clone for Extras {
    fn clone(&self) -> Self {
        self.log.borrow_mut().push('+');
        let log = Rc::clone(&self.log);
        Self {
            log,
            is_clone: true,
            ..*self
        }
    }
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = Extras, skip("s", note))]
enum Token {
    #[token("p")]
    Plain,
    #[token("t", note)]
    #[token("e", |lex| { note(lex); false })]
    #[token("k", |lex| { note(lex); lexgen::Skip })]
    Called,
    #[token("y", |lex| { note(lex); Filter::Emit(()) })]
    #[token("n", |lex| { note(lex); Filter::<()>::Skip })]
    Filtered,
}

fn note(lexer: &mut Lexer<'_, Token>) {
    lexer.extras.own_calls += 1;
    lexer.extras.log.borrow_mut().push_str(lexer.slice());
}

#[test]
fn only_a_callback_that_may_skip_or_yield_runs_twice() {
    let cases = [
        ("p", ""),
        ("t", "t"),
        ("e", "e"),
        ("ssp", "ss"),
        ("kt", "kt"),
        ("y", "+yy"),
        ("np", "+nn"),
    ];
    for (text, log) in cases {
        let mut stream = Stream::<Token>::new();
        stream.push(text);
        assert!(stream.is_ready());
        assert!(matches!(stream.step(), Step::Item(_, span) if span.end == text.len()));
        assert!(!stream.is_ready());
        let extras = stream.extras();
        assert_eq!(*extras.log.borrow(), log);
        assert_eq!(extras.own_calls, text.replace('p', "").len());
        assert!(!extras.is_clone);
    }
}

#[test]
fn no_callback_sees_a_stand_in_for_invalid_utf8() {
    #[derive(Lexer)]
    #[lexer(extras = Vec<String>, skip("#.*", see), error((), see))]
    enum Token {
        #[regex("[a-z]|'.", see)]
        Text,
    }
    fn see(lexer: &mut Lexer<'_, Token>) {
        lexer
            .extras
            .push(format!("{}|{}", lexer.slice(), lexer.remainder()));
    }
    for (input, seen) in [
        (&b"a\xFF"[..], "a|"),
        (b"a'\xFF", "a|'"),
        (b"a#b\xC3", "a|#b"),
    ] {
        let mut stream = Stream::<Token>::new().lookahead(9);
        stream.push(input);
        stream.finish();
        assert!(stream.drain(|_, _| ()).is_err());
        assert_eq!(*stream.extras(), [seen]);
    }
}

#[test]
fn positions_in_a_byte_stream_do_not_depend_on_the_chunks() {
    #[derive(Lexer)]
    #[lexer(utf8 = false)]
    enum Byte {
        #[regex(br"(?s).")]
        Any,
    }
    let text = "\u{FEFF}a🦀é\r\n€\rb".repeat(3);
    for unit in [ColumnUnit::Bytes, ColumnUnit::Characters, ColumnUnit::Utf16] {
        for size in 1..8 {
            let (mut stream, mut count) = (Stream::<Byte>::new().track_positions(unit), 0);
            for chunk in text.as_bytes().chunks(size) {
                stream.push(chunk);
                while let Step::Item(_, span) = stream.step() {
                    let (found, expected) =
                        (stream.position(), Position::of(&text, span.start, unit));
                    assert_eq!(found, expected, "{unit:?}, chunks of {size}, at {span:?}");
                    count += 1;
                }
            }
            assert_eq!(count, text.len());
        }
    }
}
