//! `scripts/compare jinja` compares this example with the lexer of the package `jinja2`.

use crate::program::{assert_errors, assert_tokens};

#[test]
#[rustfmt::skip]
fn tokens() {
    assert_tokens("jinja", &[
        ("a{b}{{c}}{{d}}{", "Data(a{b}) VariableBegin({{) Name(c) VariableEnd(}}) VariableBegin({{) Name(d) VariableEnd(}}) Data({)"),
        ("a  {%- b -%}  c", "Data(a) BlockBegin(  {%-) Name(b) BlockEnd(-%}  ) Data(c)"),
        ("{{ {1:{}} }}", "VariableBegin Operator Integer Operator Operator Operator Operator VariableEnd"),
        ("{{ a.0.1 0.1 '}}' }}", "VariableBegin Name Dot Integer Dot Integer Float String VariableEnd"),
        ("{# {{ # #}{% raw %}{{ a {% endraw %}", "CommentBegin Comment CommentEnd RawBegin Data RawEnd"),
    ]);
}

#[test]
fn errors() {
    assert_errors(
        "jinja",
        &[
            ("a {{ b", "1:3: unterminated `{{`"),
            ("a {# b", "1:3: unterminated comment"),
            ("{% a ? %}", "1:6: unexpected character `?`"),
        ],
    );
}
