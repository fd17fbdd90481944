//! `tests/peers` compares this example with rustc's lexer. These tests cover what that
//! comparison misses.

use crate::program::{assert_errors, assert_tokens};

#[test]
#[rustfmt::skip]
fn tokens() {
    assert_tokens("rust", &[
        ("fn r#fn fns _ _x self Self try", "Fn RawIdent Ident Underscore Ident SelfValue SelfType Reserved"),
        ("1..=2 1. 1.e", "Int DotDotEq Int Float Int Dot Ident"),
        ("a::<<=>=>", "Ident PathSep ShlEq Ge Gt"),
        ("\u{feff}#!/bin/sh\n#!", "Shebang Pound Not"),
    ]);
}

#[test]
#[rustfmt::skip]
fn errors() {
    assert_errors("rust", &[
        ("/* /* */ x", "1:1: unterminated block comment"),
        ("'ab' r#\"a\" b", "1:1: invalid character literal\n1:6: invalid raw string"),
    ]);
}
