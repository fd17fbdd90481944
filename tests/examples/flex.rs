//! The expected tokens and errors are what `examples/flex/scanner.l` prints with flex 2.6.4, except that
//! the flex scanner does not name an unexpected character.

use crate::program::{assert_errors, assert_tokens};

#[test]
#[rustfmt::skip]
fn words() {
    assert_tokens("flex", &[
        ("case CLASS eLse esac fi If in inherits isVoid",
         "Case Class Else Esac Fi If In Inherits IsVoid"),
        ("let loop new not of pool then while", "Let Loop New Not Of Pool Then While"),
        ("inherit classes Iff a_1", "Name Name TypeName Name"),
        ("tRUE True fALSE falsey", "Bool(true)(tRUE) TypeName(True) Bool(false)(fALSE) Name(falsey)"),
        ("007x 2147483647", "Int(7)(007) Name(x) Int(2147483647)(2147483647)"),
    ]);
}

#[test]
#[rustfmt::skip]
fn operators() {
    assert_tokens("flex", &[
        ("<<-<===>+-*/~", "Less Assign LessEqual Equal Arrow Plus Minus Star Slash Tilde"),
        ("@.,:;(){}", "At Dot Comma Colon Semicolon OpenParen CloseParen OpenBrace CloseBrace"),
        ("a<--b", "Name Assign Minus Name"),
    ]);
}

#[test]
#[rustfmt::skip]
fn comments() {
    assert_tokens("flex", &[
        ("a -- b (*\nc --", "Name(a) Name(c)"),
        ("a (* b (* \"\n *) -- **) c", "Name(a) Name(c)"),
        ("(*)*) a (**) b", "Name(a) Name(b)"),
    ]);
}

#[test]
#[rustfmt::skip]
fn strings() {
    assert_tokens("flex", &[
        ("\"\" \"a\\\"b\" \"\\\\\" c", "Str(\"\") Str(\"a\\\"b\") Str(\"\\\\\") Name(c)"),
        ("\"é\\\n(* --\" a", "Str(\"é\\\n(* --\") Name(a)"),
        ("\"a\\\r\nb\" c", "Str(\"a\\\r\nb\") Name(c)"),
    ]);
}

#[test]
#[rustfmt::skip]
fn errors() {
    assert_errors("flex", &[
        ("a (* b\n(* c *)", "1:3: unterminated comment"),
        ("a *) b", "1:3: `*)` outside a comment"),
        ("a \"b\\", "1:3: unterminated string"),
        ("\"a\nb \"c\n", "1:1: line break in a string\n2:3: line break in a string"),
        ("\"abc\0d\" \"\\\0\"", "1:1: null character in a string\n1:9: null character in a string"),
        ("\"abc\0d", "1:1: unterminated string"),
        ("2147483648", "1:1: invalid integer"),
        ("_a é falſe",
         "1:1: unexpected character `_`\n1:4: unexpected character `é` (U+00E9)\n1:9: unexpected character `ſ` (U+017F)"),
    ]);
}
