//! `scripts/compare python` compares this example with Python's own tokenizer.

use crate::program::{assert_errors, assert_tokens};

#[test]
#[rustfmt::skip]
fn layout() {
    assert_tokens("python", &[
        ("", "EndMarker"),
        ("if a:\r\n\tif b:\r\n\t\tc\r\nd",
         "If Name Colon Newline Indent If Name Colon Newline Indent Name Newline Dedent Dedent Name Newline EndMarker"),
        ("a\n\n   # b\n  \nc\n", "Name Newline Nl Comment Nl Nl Name Newline EndMarker"),
        ("if a:\n\\\n b \\\n\\\nc", "If Name Colon Newline Nl Indent Name Name Newline Dedent EndMarker"),
        ("[a,\n  b] \\\n  + c\n", "LSqb Name Comma Nl Name RSqb Plus Name Newline EndMarker"),
    ]);
}

/// Asserts the tokens of a one-line source. In `tokens`, `~` is short for `FString`.
#[track_caller]
fn assert_line(source: &str, tokens: &str) {
    let end = if tokens.contains('(') {
        "Newline() EndMarker()"
    } else {
        "Newline EndMarker"
    };
    assert_tokens(
        "python",
        &[(source, &format!("{} {end}", tokens.replace('~', "FString")))],
    );
}

#[test]
#[rustfmt::skip]
fn literals() {
    assert_line("1_0.e-1j 0XF_F 1if", "Number(1_0.e-1j) Number(0XF_F) Number(1) If(if)");
    assert_line(r"'' Rb'\'' '''a'\'''''b'", r"String('') String(Rb'\'') String('''a'\'''') String('b')");
}

#[test]
#[rustfmt::skip]
fn f_strings() {
    assert_line(r#"f"{f"{a}"}""#, "~Start LBrace ~Start LBrace Name RBrace ~End RBrace ~End");
    assert_line("f'{a:=5}'", "~Start(f') LBrace({) Name(a) Colon(:) ~Middle(=5) RBrace(}) ~End(')");
    assert_line("f'{(a:=b[:])!r}'", "~Start LBrace LPar Name ColonEqual Name LSqb Colon RSqb RPar Exclamation Name RBrace ~End");
    assert_line("f'{a:{b:c}}}}'", "~Start LBrace Name Colon LBrace Name Colon ~Middle RBrace RBrace ~Middle ~End");
    assert_line(r"f'\N{DASH}' rf'\N{DASH}'", "~Start ~Middle ~End ~Start ~Middle LBrace Name RBrace ~End");
    assert_line(r"f'\\' f'\{a}'", "~Start ~Middle ~End ~Start ~Middle LBrace Name RBrace ~End");
    assert_line("f'''\n{a # b\n}'''", "~Start ~Middle LBrace Name Comment Nl RBrace ~End");
}

#[test]
#[rustfmt::skip]
fn errors() {
    assert_errors("python", &[
        ("a = '''b\nc", "1:5: unterminated string"),
        ("f'a\r\nb = 'c\r\n", "1:4: unterminated f-string\n2:5: unterminated string"),
        ("f'}'", "1:3: invalid single `}`"),
        ("if a:\n    f'b\n  c\n", "2:8: unterminated f-string\n3:3: the indentation matches no enclosing block's"),
        ("a = ([b]", "1:5: unterminated `(`"),
        ("a = f'{b:{(", "1:5: unterminated f-string"),
        ("if a:\n    b\n  c\n", "3:3: the indentation matches no enclosing block's"),
    ]);
}
