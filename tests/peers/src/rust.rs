//! Checks that the Rust example finds the same token boundaries and kinds as rustc's lexer.

#[path = "../../../examples/rust/token.rs"]
mod token;

use std::fs;
use std::ops::Range;
use std::path::Path;

use ra_ap_rustc_lexer::{
    strip_shebang, tokenize, Base, FrontmatterAllowed, LiteralKind, TokenKind,
};

use crate::{assert_same, package_folder};
use token::Token;

/// rustc's lexer has no keywords, and splits operators into single characters. So keywords are compared
/// as `Ident`, and each character of an operator as `PUNCTUATION`.
type Tokens = Vec<(Token, Range<usize>)>;

const PUNCTUATION: Token = Token::Semi;

fn ours(source: &str) -> Result<Tokens, lexgen::Error> {
    use Token::*;
    let mut tokens = Vec::new();
    for (token, span) in Token::lexer(source).spanned() {
        let is_word = source[span.clone()].starts_with(|c: char| c.is_alphabetic() || c == '_');
        match token? {
            token @ (Shebang | LineComment | BlockComment | Ident | RawIdent | Lifetime | Char
            | Str | RawStr | Float | Int) => tokens.push((token, span)),
            _ if is_word => tokens.push((Ident, span)),
            _ => tokens.extend(span.map(|at| (PUNCTUATION, at..at + 1))),
        }
    }
    Ok(tokens)
}

/// Returns the tokens of rustc's lexer, or `None` if it finds a lexical error.
fn theirs(source: &str) -> Option<Tokens> {
    let shebang = strip_shebang(source);
    let mut tokens = Vec::from_iter(shebang.map(|end| (Token::Shebang, 0..end)));
    let mut end = shebang.unwrap_or(0);
    for token in tokenize(&source[end..], FrontmatterAllowed::No) {
        let span = end..end + token.len as usize;
        end = span.end;
        let kind = match token.kind {
            TokenKind::Whitespace => continue,
            TokenKind::LineComment { .. } => Token::LineComment,
            TokenKind::BlockComment { terminated, .. } => {
                terminated.then_some(Token::BlockComment)?
            }
            TokenKind::Ident => Token::Ident,
            TokenKind::RawIdent => Token::RawIdent,
            TokenKind::RawLifetime => Token::Lifetime,
            TokenKind::Lifetime { starts_with_number } => {
                (!starts_with_number).then_some(Token::Lifetime)?
            }
            TokenKind::Literal {
                kind: LiteralKind::Char { .. },
                ..
            } if is_overlong(&source[span.clone()]) => return None,
            TokenKind::Literal { kind, .. } => literal(kind)?,
            TokenKind::Unknown | TokenKind::UnknownPrefix => return None,
            _ if span.len() == 1 => PUNCTUATION,
            _ => return None,
        };
        tokens.push((kind, span));
    }
    Some(tokens)
}

/// rustc lexes `'ab'` as a character, and refuses it in a later pass.
fn is_overlong(literal: &str) -> bool {
    !literal.starts_with(r"'\") && literal.chars().nth(2) != Some('\'')
}

fn literal(kind: LiteralKind) -> Option<Token> {
    use LiteralKind::*;
    match kind {
        Int { empty_int, .. } => (!empty_int).then_some(Token::Int),
        Float {
            base,
            empty_exponent,
        } => (base == Base::Decimal && !empty_exponent).then_some(Token::Float),
        Char { terminated } | Byte { terminated } => terminated.then_some(Token::Char),
        Str { terminated } | ByteStr { terminated } | CStr { terminated } => {
            terminated.then_some(Token::Str)
        }
        RawStr { n_hashes } | RawByteStr { n_hashes } | RawCStr { n_hashes } => {
            n_hashes.map(|_| Token::RawStr)
        }
    }
}

fn compare(source: &str) -> usize {
    let ours = ours(source).unwrap_or_else(|e| panic!("{} in {source:.200}", e.located(source)));
    assert_same(source, &ours, &theirs(source).expect("rustc accepts it"))
}

/// Compares the lexers on each Rust file under `folder`, and adds the file's token count to `counts`.
fn compare_files(folder: &Path, counts: &mut Vec<usize>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            compare_files(&path, counts);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            counts.push(compare(&fs::read_to_string(path).unwrap()));
        }
    }
}

#[test]
fn the_sources_of_syn() {
    let mut counts = Vec::new();
    compare_files(&package_folder("syn"), &mut counts);
    let tokens: usize = counts.iter().sum();
    println!("syn: {} files, {tokens} tokens", counts.len());
    assert!(tokens > 100_000);
}

#[rustfmt::skip]
const HARD_TOKENS: &[&str] = &[
    "1", "1.", "1.0", "1_000.0_1e-_3f32", "1e3", "1f32", "0xFFu8", "0x1e", "0b1_0", "0o7",
    ".", "..", "..=", "+", "-", "/", "*", "<", ">>=", "#", "!", "[", "_",
    "max", "é", "e3", "r", "b", "self", "yield", "r#fn",
    "'a", "'_", "'static", "'r#fn", "'a'", "'é'", r"'\''", r"'\\'", "'\"'", r"'\u{1F980}'", r"b'\x7f'",
    r#""a\"b""#, "\"a\\\n b\"", r#"c"""#, r#"r"\""#, r###"br##"a"#b"##"###, r##"cr#"""#"##,
    "/**/", "/* /* */ */", "/*/ */", "// a\n", "//! a\r\n", " ", "\u{2028}",
];

#[test]
fn hard_tokens_alone_and_side_by_side() {
    let mut compared = 0;
    for first in HARD_TOKENS {
        compare(first);
        for second in HARD_TOKENS {
            compare(&format!("{first} {second}"));
            let joined = format!("{first}{second}");
            if theirs(&joined).is_some() {
                compare(&joined);
                compared += 1;
            }
        }
    }
    assert!(compared > HARD_TOKENS.len().pow(2) * 9 / 10);
}

#[test]
fn a_shebang_is_no_attribute() {
    for source in [
        "#!/bin/sh\nfn",
        "#! /bin/sh",
        "#!",
        "#![a]",
        "#! \n [a]",
        "\n#!/a",
    ] {
        compare(source);
    }
}

#[test]
fn both_refuse_what_never_ends() {
    for source in ["/* /* */", "\"a\\\"", "r##\"a\"#", "'\\", "b'a", "\\"] {
        assert!(ours(source).is_err(), "{source}");
        assert!(theirs(source).is_none(), "{source}");
    }
}
