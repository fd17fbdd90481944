//! What logos 0.13 to 0.15 accept, and 0.16 does not.

use logos::Logos;

use crate::generic::check;

#[test]
fn ascii_case_and_a_named_source() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = [u8])]
    enum Token {
        #[token("éa", ignore(ascii_case))]
        Word,
    }
    check("éA".as_bytes(), &[(Ok(Token::Word), "éA".as_bytes())]);
    assert!(Token::lexer("Éa".as_bytes()).all(|item| item.is_err()));
}

#[test]
fn rules_for_invalid_utf8_make_the_source_bytes() {
    #[derive(Logos, Debug, PartialEq)]
    enum Literal {
        #[token(b"\xCA\xFE")]
        Magic,
    }
    #[derive(Logos, Debug, PartialEq)]
    enum Pattern {
        #[regex(b"[^a]+")]
        Other,
    }
    let bytes = b"\xCA\xFE".as_slice();
    check(bytes, &[(Ok(Literal::Magic), bytes)]);
    check(bytes, &[(Ok(Pattern::Other), bytes)]);
}

#[test]
fn an_empty_match_is_no_match() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " *")]
    enum Token {
        #[regex("[0-9]*")]
        Digits,
    }
    check(
        "12 ?3",
        &[
            (Ok(Token::Digits), "12"),
            (Err(()), "?"),
            (Ok(Token::Digits), "3"),
        ],
    );
}
