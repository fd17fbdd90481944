//! Compares the C example on SQLite with a simple loop that follows section 6.4 of the C11 standard.

#[path = "../../../examples/c/token.rs"]
mod token;

use std::ops::Range;

use crate::{assert_same, package_folder};
use token::Token;

#[derive(Debug, PartialEq)]
enum Class {
    Word,
    Number,
    Quoted,
    Include,
    Punctuator,
}

fn ours(source: &str) -> Vec<(Class, Range<usize>)> {
    let classify = |(token, span): (Result<Token, lexgen::Error>, Range<usize>)| {
        let class = match token.unwrap_or_else(|error| panic!("{}", error.located(source))) {
            Token::Integer | Token::Floating | Token::PpNumber => Class::Number,
            Token::Character | Token::String | Token::HeaderName => Class::Quoted,
            Token::Include => Class::Include,
            Token::Ident => Class::Word,
            keyword if is_word(source.as_bytes()[span.start]) => {
                let spelling = source[span.clone()].replace('_', "");
                assert!(format!("{keyword:?}").eq_ignore_ascii_case(&spelling));
                Class::Word
            }
            _ => Class::Punctuator,
        };
        (class, span)
    };
    Token::lexer(source).spanned().map(classify).collect()
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'$'
}

/// The reference lexer. It handles valid ASCII programs that have no digraphs, no `u` or `U` literals,
/// and no continued `//` comments.
fn by_hand(source: &str) -> Vec<(Class, Range<usize>)> {
    let (mut tokens, mut start) = (Vec::new(), 0);
    while start < source.len() {
        let after_include = matches!(tokens.last(), Some((Class::Include, _)));
        let (class, length) = first_token(&source[start..], after_include);
        tokens.extend(class.map(|class| (class, start..start + length)));
        start += length;
    }
    tokens
}

fn first_token(text: &str, after_include: bool) -> (Option<Class>, usize) {
    let bytes = text.as_bytes();
    let run = |goes_on: &dyn Fn(usize) -> bool| {
        let end = (1..bytes.len()).find(|&at| !goes_on(at));
        end.unwrap_or(bytes.len())
    };
    let (class, length) = match bytes {
        [b' ' | b'\t' | b'\r' | b'\n' | b'\x0C', ..] | [b'\\', b'\n', ..] => return (None, 1),
        [b'/', b'/', ..] => return (None, run(&|at| bytes[at] != b'\n')),
        [b'/', b'*', ..] => return (None, text[2..].find("*/").unwrap() + 4),
        [b'<', ..] if after_include => (Class::Quoted, text.find('>').unwrap() + 1),
        [quote @ (b'"' | b'\''), ..] | [b'L', quote @ (b'"' | b'\''), ..] => {
            let mut at = if bytes[0] == b'L' { 2 } else { 1 };
            while bytes[at] != *quote {
                at += if bytes[at] == b'\\' { 2 } else { 1 };
            }
            (Class::Quoted, at + 1)
        }
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
            let is_sign =
                |at: usize| b"+-".contains(&bytes[at]) && b"eEpP".contains(&bytes[at - 1]);
            let length = run(&|at| is_word(bytes[at]) || bytes[at] == b'.' || is_sign(at));
            (Class::Number, length)
        }
        [first, ..] if is_word(*first) => (Class::Word, run(&|at| is_word(bytes[at]))),
        _ => match include_length(text) {
            Some(length) => (Class::Include, length),
            None => (Class::Punctuator, punctuator_length(bytes)),
        },
    };
    (Some(class), length)
}

fn include_length(text: &str) -> Option<usize> {
    let rest = text
        .strip_prefix('#')?
        .trim_start()
        .strip_prefix("include")?;
    let has_header = rest.trim_start().starts_with(['<', '"']);
    has_header.then_some(text.len() - rest.len())
}

fn punctuator_length(bytes: &[u8]) -> usize {
    match bytes {
        [b'.', b'.', b'.', ..] | [b'<', b'<', b'=', ..] | [b'>', b'>', b'=', ..] => 3,
        [a, b, ..] if a == b && b"+-<>&|#".contains(a) => 2,
        [a, b'=', ..] if b"<>=!*/%+-&^|".contains(a) => 2,
        [b'-', b'>', ..] => 2,
        _ => 1,
    }
}

#[test]
fn the_amalgamation_of_sqlite() {
    let path = package_folder("libsqlite3-sys").join("sqlite3/sqlite3.c");
    let source = std::fs::read_to_string(path).unwrap();
    let tokens = assert_same(&source, &ours(&source), &by_hand(&source));
    println!("sqlite3.c: {} bytes, {tokens} tokens", source.len());
    assert!(tokens > 1_000_000);
}
