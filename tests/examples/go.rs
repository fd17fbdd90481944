//! The package `go/scanner` determines the expected tokens, and which sources have errors.
//! `scripts/references/go.py` explains the expected span of an inserted semicolon.

use crate::program::{assert_errors, assert_tokens};

#[test]
#[rustfmt::skip]
fn semicolons_at_line_breaks() {
    assert_tokens("go", &[
        ("a +\n\tb \r\n\n\tc;\n", "Ident(a) Add(+) Ident(b) Semicolon(\n) Ident(c) Semicolon(;)"),
        ("1\n1.\n1i\n'a'\n``\n", "Int Semicolon Float Semicolon Imag Semicolon Char Semicolon String Semicolon"),
        ("break\ncontinue\nfallthrough\nreturn\ngoto\n",
         "Break Semicolon Continue Semicolon Fallthrough Semicolon Return Semicolon Goto"),
        ("(\n)\n[\n]\n{\n}\n++\n--\n",
         "LParen RParen Semicolon LBrack RBrack Semicolon LBrace RBrace Semicolon Inc Semicolon Dec Semicolon"),
    ]);
}

#[test]
#[rustfmt::skip]
fn semicolons_and_comments() {
    assert_tokens("go", &[
        ("a // b\n+ // c\n", "Ident(a) Semicolon(\n) Add(+)"),
        ("a /* b */ + /*\n*/ -", "Ident(a) Add(+) Sub(-)"),
        ("a /***/ /**\n*/ /*\n*/\n+", "Ident(a) Semicolon(/**\n*/) Add(+)"),
        ("a /* b */\n/* c */ +", "Ident(a) Semicolon(\n) Add(+)"),
    ]);
}

#[test]
#[rustfmt::skip]
fn semicolon_at_the_end() {
    assert_tokens("go", &[
        ("", ""),
        ("a", "Ident(a) Semicolon()"),
        ("a /* b */ // c", "Ident(a) Semicolon()"),
        ("a\n", "Ident(a) Semicolon(\n)"),
        ("a,", "Ident(a) Comma(,)"),
    ]);
}

#[test]
#[rustfmt::skip]
fn literals_and_operators() {
    assert_tokens("go", &[
        ("0_7 0o7 0B_1 0xe+1;", "Int(0_7) Int(0o7) Int(0B_1) Int(0xe) Add(+) Int(1) Semicolon(;)"),
        ("09. .5e-3 0x.8p1 09i 0b1i;", "Float(09.) Float(.5e-3) Float(0x.8p1) Imag(09i) Imag(0b1i) Semicolon(;)"),
        (r#"'\'' '\377' "\"\U0010FFFF" `\`;"#, r#"Char('\'') Char('\377') String("\"\U0010FFFF") String(`\`) Semicolon(;)"#),
        ("é٣&^=a<-b....", "Ident AndNotAssign Ident Arrow Ident Ellipsis Period"),
    ]);
}

#[test]
#[rustfmt::skip]
fn errors() {
    assert_errors("go", &[
        ("a /* b\n", "1:3: unterminated comment"),
        ("a = /* b", "1:5: unterminated comment"),
        ("09 0x 1__0 0x1.8", "1:1: invalid number\n1:4: invalid number\n1:7: invalid number\n1:12: invalid number"),
        (r#""a\qb" "\ud800" c"#, "1:1: invalid string\n1:8: invalid string"),
        (r"'ab' '\400'", "1:1: invalid rune\n1:6: invalid rune"),
        ("\"a\n`b", "1:1: unterminated string\n2:1: unterminated string"),
    ]);
}
