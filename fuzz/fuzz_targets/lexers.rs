//! Checks that the example lexers, and their streams, yield the same tokens as the table scanner.

#![no_main]

#[path = "../../examples/c/token.rs"]
mod c;
#[path = "../../examples/frontend/token.rs"]
mod frontend;
#[path = "../../examples/interpolation/token.rs"]
mod interpolation;
#[path = "../../examples/jinja/token.rs"]
mod jinja;
#[path = "../../examples/python/token.rs"]
mod python;
#[path = "../../examples/rust/token.rs"]
mod rust;

use std::fmt::Debug;
use std::ops::Range;
use std::sync::LazyLock;

use lexgen::stream::{Step, Stream};
use lexgen::{Error, ErrorKind};
use lexgen_core::{Dfa, Dialect, Grammar, LexemeKind};
use quote::ToTokens;

/// The variant's name or the error, and the span.
type Item = (Result<String, Error>, Range<usize>);

/// These tokens depend on indentation tracking, which the table scanner does not do.
const LAYOUT: [&str; 2] = ["Newline", "Nl"];

/// The comparison stops at these tokens. A callback extends a `RawStr`, and another may give text back
/// after an `FStringStart`, but the table scanner runs no callbacks.
const STEERED: [&str; 2] = ["RawStr", "FStringStart"];

macro_rules! check {
    ($example:ident, $text:expr, $chunk_size:expr) => {{
        static TABLE: LazyLock<Table> = LazyLock::new(|| {
            Table::of(include_str!(concat!(
                "../../examples/",
                stringify!($example),
                "/token.rs"
            )))
        });
        let lexer = $example::Token::lexer($text).spanned();
        let whole: Vec<Item> = lexer.map(|(result, span)| item(result, span)).collect();
        let is_steered = TABLE.compare($text, &whole);

        let lookahead = if is_steered { $text.len() } else { 0 };
        let mut stream = Stream::<$example::Token>::new().lookahead(lookahead);
        let (mut chunks, mut streamed) = ($text.as_bytes().chunks($chunk_size), Vec::new());
        loop {
            match stream.step() {
                Step::Item(result, span) => streamed.push(item(result, span)),
                Step::NeedMore => match chunks.next() {
                    Some(chunk) => stream.push(chunk),
                    None => stream.finish(),
                },
                Step::Failed(error) => panic!("{error}"),
                Step::Finished => break,
            }
        }
        assert_eq!(streamed, whole, "in chunks of {}: {:?}", $chunk_size, $text);
    }};
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [example, size, rest @ ..] = data else {
        return;
    };
    let (text, chunk_size) = (&*String::from_utf8_lossy(rest), 1 << (size % 7));
    match example % 6 {
        0 => check!(c, text, chunk_size),
        1 => check!(frontend, text, chunk_size),
        2 => check!(interpolation, text, chunk_size),
        3 => check!(jinja, text, chunk_size),
        4 => check!(python, text, chunk_size),
        _ => check!(rust, text, chunk_size),
    }
});

fn item(result: Result<impl Debug, Error>, span: Range<usize>) -> Item {
    let name = |token| {
        let mut name = format!("{token:?}");
        name.truncate(name.find('(').unwrap_or(name.len()));
        name
    };
    (result.map(name), span)
}

struct Table {
    grammar: Grammar,
    dfa: Dfa,
}

impl Table {
    fn of(source: &str) -> Self {
        let items = syn::parse_file(source).unwrap().items;
        let item = items.iter().find(|item| matches!(item, syn::Item::Enum(_)));
        let grammar = Grammar::from_enum(item.to_token_stream(), Dialect::Lexer).unwrap();
        let dfa = grammar.compile().unwrap();
        Self { grammar, dfa }
    }

    /// Compares `items` with the table scanner up to the first token in `STEERED`. Returns whether it
    /// found such a token.
    fn compare(&self, text: &str, items: &[Item]) -> bool {
        let mut items = items.iter().filter(|(result, span)| match result {
            _ if span.is_empty() => false,
            Ok(name) => !LAYOUT.contains(&name.as_str()),
            Err(error) => !matches!(error.kind(), ErrorKind::Indentation | ErrorKind::TooDeep),
        });
        let mut end = text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len();
        for lexeme in self.dfa.scan(text).filter(|lexeme| !lexeme.span.is_empty()) {
            assert!(lexeme.span.start == end && text.is_char_boundary(lexeme.span.end));
            end = lexeme.span.end;
            let (name, failure) = match lexeme.kind {
                LexemeKind::Token(rule) => (self.grammar.rule(rule).name(), ErrorKind::Rejected),
                LexemeKind::Unexpected => ("", ErrorKind::Unexpected),
                LexemeKind::Unterminated(_) => ("", ErrorKind::Unterminated),
                LexemeKind::Rejected(_) => ("", ErrorKind::Rejected),
                _ => continue,
            };
            if STEERED.contains(&name) {
                return true;
            }
            if !LAYOUT.contains(&name) {
                let item = items.next();
                let agrees = item.is_some_and(|(result, span)| match result {
                    Ok(found) => *span == lexeme.span && found == name,
                    Err(error) => *span == lexeme.span && error.kind() == failure,
                });
                assert!(agrees, "{item:?} for {lexeme:?} in {text:?}");
            }
        }
        assert_eq!((end, items.next()), (text.len(), None), "{text:?}");
        false
    }
}
