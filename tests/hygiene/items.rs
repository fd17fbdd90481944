//! Unusual enums and variants. Each of them is also declared inside a function.

#![deny(warnings)]

use lexgen::{Lexer, Named};

use crate::tokens;

#[test]
fn raw_identifiers() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(r#in, r#loop), subpattern r#type = "[a-z]+")]
    #[allow(non_camel_case_types)]
    enum r#enum {
        #[token("!", r#fn, push = r#loop)]
        r#if,
        #[regex("(?&type)", mode = r#loop)]
        r#match,
    }
    fn r#fn(lexer: &mut Lexer<r#enum>) -> bool {
        lexer.mode() == enumMode::r#in
    }
    assert_eq!(tokens::<r#enum>("!a"), [r#enum::r#if, r#enum::r#match]);
    assert_eq!(r#enum::r#match.name(), "match");
}

#[test]
fn configured_variants_and_rules() {
    #[derive(Lexer, Debug, PartialEq)]
    #[cfg_attr(test, lexer(skip " "))]
    enum Token {
        #[cfg(not(test))]
        #[token("a")]
        Absent,
        #[cfg(test)]
        #[cfg_attr(test, token("a"))]
        #[cfg_attr(not(test), token("b"))]
        Present,
    }
    assert_eq!(tokens::<Token>(" a"), [Token::Present]);
    assert!(Token::lexer("b").next().unwrap().is_err());
}

#[test]
fn deprecated_variants_and_enums() {
    #[derive(Lexer)]
    enum Token {
        #[deprecated]
        #[token("<>")]
        Unequal,
    }
    #[derive(Lexer)]
    #[deprecated]
    enum Old {
        #[token("a")]
        A,
    }
    assert_eq!(tokens::<Token>("<>")[0].name(), "`<>`");
    #[allow(deprecated)]
    let count = tokens::<Old>("aa").len();
    assert_eq!(count, 2);
}

#[test]
fn explicit_discriminants_and_repr() {
    #[derive(Lexer, Clone, Copy)]
    #[repr(i16)]
    #[non_exhaustive]
    enum Token {
        #[token("a")]
        A = 700,
        #[token("b")]
        B = -(1 << 3),
        #[token("c")]
        C,
    }
    let numbers: Vec<i16> = tokens::<Token>("cab").iter().map(|&t| t as i16).collect();
    assert_eq!(numbers, [-7, 700, -8]);
}

#[test]
fn variants_named_like_associated_types_and_the_prelude() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Error, Mode))]
    enum Token {
        #[token("e")]
        #[lexer(error)]
        Error,
        #[token("s", |_| 1)]
        Source(u8),
        #[token("m")]
        Mode,
        #[token("n")]
        None,
        #[token("o", |_| 2)]
        Ok(u8),
    }
    use Token::*;
    assert_eq!(
        tokens::<Token>("esmno"),
        [Error, Source(1), Mode, None, Ok(2)]
    );
}

#[test]
fn the_users_own_methods_come_first() {
    #[derive(Lexer)]
    #[lexer(display)]
    enum Token {
        #[token("a")]
        A,
    }
    impl Token {
        const LITERALS: u8 = 1;

        fn name(&self) -> u8 {
            2
        }
    }
    assert_eq!((Token::LITERALS, Token::A.name()), (1, 2));
    assert_eq!(tokens::<Token>("a")[0].to_string(), "`a`");
}

#[test]
fn the_runtime_by_a_local_path() {
    mod facade {
        pub(super) use lexgen as inner;
    }
    #[derive(facade::inner::Lexer, Debug, PartialEq)]
    #[lexer(crate = facade::inner)]
    enum Token {
        #[regex("[a-z]+")]
        Word,
    }
    assert_eq!(tokens::<Token>("ab"), [Token::Word]);
}

#[test]
fn text_that_looks_like_code_stays_text() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("\"#); }{0}\\ */", name = "{} \"\u{202e}\n")]
        Odd,
    }
    assert_eq!(tokens::<Token>(Token::LITERALS[0]), [Token::Odd]);
    let error = Token::lexer("\"#").next().unwrap().unwrap_err();
    assert_eq!(error.to_string(), "incomplete {} \"\u{202e}\n");
}
