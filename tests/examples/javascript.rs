//! The expected tokens are acorn's. A `^` marks a line break before a token.

#[path = "../../examples/javascript/token.rs"]
#[allow(dead_code)] // Line breaks are tested through the program.
mod token;

use crate::program::{assert_errors, assert_tokens};
use token::{reread_slash, Reading, Token, TokenMode};

#[test]
#[rustfmt::skip]
fn names() {
    assert_tokens("javascript", &[
        ("iffy, let, async, of, await, yield, null", "Ident Comma Ident Comma Ident Comma Ident Comma Await Comma Yield Comma Null"),
        ("größe, $, _a\u{200d}, ℘, 𠮷, \\u0061b, a\\u{62}", "Ident Comma Ident Comma Ident Comma Ident Comma Ident Comma Ident Comma Ident"),
        (r"class A { #b; #if; #\u0061 }", "Class Ident LBrace PrivateName Semi PrivateName Semi PrivateName RBrace"),
        ("a.if, a?.class, a. /**/ new, [...this]", "Ident Dot Ident Comma Ident QuestionDot Ident Comma Ident Dot Ident Comma LBracket Ellipsis This RBracket"),
    ]);
}

#[test]
#[rustfmt::skip]
fn numbers() {
    assert_tokens("javascript", &[
        ("0, 1_000, 1., .5e-1_0, 0xF_f, 0o17, 0B1, 017, 089.5", "Number Comma Number Comma Number Comma Number Comma Number Comma Number Comma Number Comma Number Comma Number"),
        ("0n, 1_0n, 0xFn", "BigInt Comma BigInt Comma BigInt"),
        ("1..a, 017.a", "Number Dot Ident Comma Number Dot Ident"),
        ("a?.5:b?.c", "Ident Question Number Colon Ident QuestionDot Ident"),
    ]);
}

#[test]
#[rustfmt::skip]
fn strings_and_templates() {
    assert_tokens("javascript", &[
        ("'\\'', \"a\\\r\nb\", '\u{2028}'", "String Comma String Comma String"),
        ("``", "TemplateStart TemplateEnd"),
        ("`a${`b${{}}`}c`", "TemplateStart TemplateText DollarBrace TemplateStart TemplateText DollarBrace LBrace RBrace RBrace TemplateEnd RBrace TemplateText TemplateEnd"),
        (r"`$${a}{$\${$`", r"TemplateStart(`) TemplateText($) DollarBrace(${) Ident(a) RBrace(}) TemplateText({$\${$) TemplateEnd(`)"),
        ("f`\\u\n// a`", "Ident TemplateStart TemplateText TemplateEnd"),
    ]);
}

#[test]
#[rustfmt::skip]
fn the_previous_token_decides_a_slash() {
    assert_tokens("javascript", &[
        ("a / b / c", "Ident Slash Ident Slash Ident"),
        (r"a = /[/]\//g / 2", "Ident Eq Regex Slash Number"),
        ("a /= /=/", "Ident SlashEq Regex"),
        ("a.return / 2, a?.in / b / c", "Ident Dot Ident Slash Number Comma Ident QuestionDot Ident Slash Ident Slash Ident"),
        ("typeof /**/ /a/ in /b/", "Typeof Regex In Regex"),
        ("a++ / this / `` / a[0] / 1", "Ident PlusPlus Slash This Slash TemplateStart TemplateEnd Slash Ident LBracket Number RBracket Slash Number"),
        ("`${/}/}${a / b}`", "TemplateStart DollarBrace Regex RBrace DollarBrace Ident Slash Ident RBrace TemplateEnd"),
        ("a\n/b/g", "Ident ^Slash Ident Slash Ident"),
    ]);
}

#[test]
#[rustfmt::skip]
fn line_breaks() {
    assert_tokens("javascript", &[
        ("a /* */ + /*\n*/ b // c\rd\u{2028}e\u{2029}f\u{a0}\u{feff};", "Ident Plus ^Ident ^Ident ^Ident ^Ident Semi"),
        ("#!/bin/node\n/a/", "^Regex"),
        ("`\n`, '\\\n';", "TemplateStart TemplateText TemplateEnd Comma String Semi"),
    ]);
}

/// The kinds of the tokens or the errors, with the item at `offset` read again.
fn with_reading(source: &str, offset: usize, reading: Reading) -> String {
    let (mut lexer, mut items) = (Token::lexer(source), Vec::new());
    loop {
        let before = lexer.checkpoint();
        let mut item = lexer.next();
        if lexer.span().start == offset {
            item = reread_slash(&mut lexer, before, reading);
        }
        match item {
            Some(Ok(token)) => items.push(format!("{token:?}")),
            Some(Err(error)) => items.push(format!("<{error}>")),
            None => break,
        }
    }
    assert_eq!((lexer.mode(), lexer.mode_depth()), (TokenMode::Code, 0));
    items.join(" ")
}

#[test]
#[rustfmt::skip]
fn a_parser_gets_the_other_reading() {
    for (source, reading, expected) in [
        ("if (x) /'/.test(y)", Reading::Regex, "If LParen Ident RParen Regex Dot Ident LParen Ident RParen"),
        ("{} /=/g / 2", Reading::Regex, "LBrace RBrace Regex Slash Number"),
        ("x\n++ /a/.b", Reading::Regex, "Ident PlusPlus Regex Dot Ident"),
        ("yield / 2 / x", Reading::Division, "Yield Slash Number Slash Ident"),
        ("await /= 2", Reading::Division, "Await SlashEq Number"),
        ("`${() => { if (x) /`/ }}`", Reading::Regex, "TemplateStart DollarBrace LParen RParen Arrow LBrace If LParen Ident RParen Regex RBrace RBrace TemplateEnd"),
    ] {
        let slash = source.find('/').unwrap();
        assert_eq!(with_reading(source, slash, reading), expected, "{source:?}");
    }
}

#[test]
fn the_first_token_after_a_hashbang_can_be_read_again() {
    let source = "#!/bin/node\n/a/";
    assert_eq!(with_reading(source, 12, Reading::Regex), "Regex");
    assert_eq!(
        with_reading(source, 12, Reading::Division),
        "Slash Ident Slash"
    );
}

#[test]
fn a_request_lasts_one_item() {
    assert_eq!(
        with_reading("a / b / c", 4, Reading::Regex),
        "Ident Slash Ident Slash Ident"
    );
    assert_eq!(
        with_reading("a.if / b", 2, Reading::Regex),
        "Ident Dot Ident Slash Ident"
    );
    assert_eq!(with_reading("a ", 2, Reading::Regex), "Ident");
    assert_eq!(
        with_reading("`${a} /`", 5, Reading::Division),
        "TemplateStart DollarBrace Ident RBrace TemplateText TemplateEnd"
    );
    assert_eq!(
        with_reading("a /b\n/ c /", 2, Reading::Regex),
        "Ident <unterminated regular expression> Slash Ident Slash"
    );
}

#[test]
#[rustfmt::skip]
fn errors() {
    assert_errors("javascript", &[
        ("a /* b", "1:3: unterminated comment"),
        ("a = /* b", "1:5: unterminated comment"),
        ("a = /[/\n", "1:5: unterminated regular expression"),
        ("'a\n@", "1:1: unterminated string\n2:1: unexpected character `@`"),
        ("a = `b${`c`\n", "1:5: unterminated template"),
        ("3in\n1_\n0b12\n1.5n\n01n", "1:1: invalid number\n2:1: invalid number\n3:1: invalid number\n4:1: invalid number\n5:1: invalid number"),
        (" #!a", "1:2: unterminated private name"),
    ]);
}
