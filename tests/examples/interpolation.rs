use crate::program::{assert_errors, assert_tokens};

#[test]
#[rustfmt::skip]
fn tokens() {
    assert_tokens("interpolation", &[
        (r#"" }$\${""#, r#"OpenQuote(") Text( }$) Escape(\$) Text({) CloseQuote(")"#),
        (r#""${ {a} "${1}" } b" c"#,
         "OpenQuote OpenCode OpenBrace Name CloseBrace OpenQuote OpenCode Number CloseBrace CloseQuote CloseBrace Text CloseQuote Name"),
    ]);
}

#[test]
#[rustfmt::skip]
fn errors() {
    assert_errors("interpolation", &[
        (r#""\q""#, "1:2: invalid escape"),
        (r#"a "${b} ${"#, "1:3: unterminated string"),
        (r#"{ "a" "#, "1:1: unterminated `{`"),
    ]);
}
