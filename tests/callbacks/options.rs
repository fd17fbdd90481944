//! The options of an enum.

use lexgen::ErrorKind::Unexpected;
use lexgen::Lexer;

use crate::items;

#[test]
fn every_spelling_of_skip() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip "a", skip = "b", skip("c", ignore(case)), extras = usize)]
    #[lexer(skip(nested("(", ")"), |lex| lex.extras += lex.slice().len()), skip(nested("[", "]")))]
    enum Token {
        #[regex("[a-z]")]
        Letter,
    }
    let text = "abC(x(y))[[]]z";
    assert_eq!(items(text), [(Ok(Token::Letter), "z")]);
    let mut lexer = Token::lexer_with_extras(text, 100);
    lexer.next();
    assert_eq!(lexer.extras, 106);
}

#[test]
fn subpatterns_are_groups_and_may_come_in_any_order() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(subpattern pair = "(?&bit){2}", subpattern bit = "0|1")]
    enum Token {
        #[regex("x(?&pair)+")]
        Pairs,
    }
    assert_eq!(
        items("x01101"),
        [(Ok(Token::Pairs), "x0110"), (Err(Unexpected), "1")]
    );
}

#[test]
fn a_byte_order_mark_is_passed_over_unless_kept() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Passing {
        #[regex("^.")]
        First,
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(keep_bom, utf8 = true)]
    enum Keeping {
        #[regex("^.")]
        First,
    }
    assert_eq!(items("\u{feff}a"), [(Ok(Passing::First), "a")]);
    assert_eq!(
        items("\u{feff}a"),
        [(Ok(Keeping::First), "\u{feff}"), (Err(Unexpected), "a")]
    );
}

#[test]
fn bytes_as_the_source() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Token<'s> {
        #[regex(br"\xff.")]
        Pair(&'s [u8]),
        #[regex("é+")]
        Text(Vec<u8>),
    }
    let found: Vec<_> = Token::lexer(b"\xff\x80\xc3\xa9\xe2\x82")
        .map(Result::ok)
        .collect();
    let expected = [
        Some(Token::Pair(b"\xff\x80")),
        Some(Token::Text("é".into())),
        None,
        None,
    ];
    assert_eq!(found, expected);
}
