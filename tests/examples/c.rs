use crate::program::{assert_errors, assert_tokens};

#[test]
#[rustfmt::skip]
fn tokens() {
    assert_tokens("c", &[
        ("if if8 _Bool _bool", "If Ident Bool Ident"),
        (r"größe \u00e9t\U000000E9 a$b", "Ident Ident Ident"),
        ("0 017 0xFFull 1LLu", "Integer Integer Integer Integer"),
        ("3. .5f 1E-3L 09.5 0x1.8p+1", "Floating Floating Floating Floating Floating"),
        ("09 1.2.3 1lL 0x1e+2 1e", "PpNumber PpNumber PpNumber PpNumber PpNumber"),
        (r#"L'\'' u8"\"" U"" u8'a'"#, "Character String String Ident Character"),
        ("a+++b", "Ident PlusPlus Plus Ident"),
        ("....>>=->", "Ellipsis Dot ShrEq Arrow"),
        ("<: :> <% %> %: %:%: %:%", "LBracket RBracket LBrace RBrace Hash HashHash Hash Percent"),
        ("a/**/b/***/c/*/ */d/ *e", "Ident Ident Ident Ident Slash Star Ident"),
        ("// a \\\r\n b\r\nc \\\n\"d\\\ne\"", "Ident(c) String(\"d\\\ne\")"),
        ("# include <a/b.h>\n<c>", "Include(# include) HeaderName(<a/b.h>) Lt(<) Ident(c) Gt(>)"),
        (r#"#include "dir\""#, "Include HeaderName"),
        ("#include NAME\n#include_next", "Hash Ident Ident Hash Ident"),
    ]);
}

#[test]
#[rustfmt::skip]
fn errors() {
    assert_errors("c", &[
        ("a /* b\nc", "1:3: unterminated comment"),
        ("\"a\n'b\n@", "1:1: unterminated string\n2:1: unterminated character constant\n3:1: unexpected character `@`"),
        ("'' x", "1:1: invalid character constant"),
    ]);
}
