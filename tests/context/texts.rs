//! `concat!` and `stringify!` in place of a rule's literal.

use lexgen::Lexer;

use crate::items;

macro_rules! tokens {
    ($letter:literal, $blank:expr; $($keyword:ident),*) => {
        #[derive(Lexer, Debug)]
        #[lexer(skip concat!($blank, "+"), subpattern word = concat!($letter, '+'))]
        enum Token {
            $(#[token(stringify!($keyword), ignore(case))] $keyword,)*
            #[regex("(?&word)", not_followed_by = concat!(1, "|", 2.5))]
            Word,
            #[token(core::concat!("<", stringify!(end), concat!(true, ">")))]
            Tag,
        }
    };
}
tokens!("[a-z]", " "; Select, From);

#[test]
fn a_macro_can_write_the_texts() {
    assert_eq!(
        items::<Token>("select FROM x <endtrue>"),
        "Select@0..6 From@7..11 Word@12..13 Tag@14..23"
    );
    assert_eq!(
        <Token as lexgen::Named>::LITERALS,
        ["Select", "From", "<endtrue>"]
    );
}

/// Asserts that the derive expands each macro call to the same text as rustc does.
macro_rules! assert_texts {
    ($($variant:ident: $text:expr;)*) => {{
        #[derive(Lexer)]
        #[allow(dead_code)]
        enum Texts {
            $(#[token(concat!(stringify!($variant), $text))] $variant,)*
        }
        let expected = [$(concat!(stringify!($variant), $text)),*];
        assert_eq!(<Texts as lexgen::Named>::LITERALS, expected);
    }};
}

/// Forwards each literal as a macro fragment, which a derive sees inside invisible delimiters.
macro_rules! assert_fragments {
    ($($literal:literal),*) => {
        assert_texts! {
            Joined: concat!($($literal, " "),*);
            Spelled: concat!($(stringify!($literal), " "),*);
        }
    };
}

#[test]
#[rustfmt::skip]
#[allow(clippy::zero_prefixed_literal)]
fn literals_become_the_text_that_rustc_makes() {
    assert_texts! {
        Exponents: concat!(4E2, " ", 7e+1, " ", 2.50E-07, " ", 1e1_0, " ", 3E+_2f64);
        Floats: concat!(1., " ", 0.10, " ", 1_0.0_1, " ", 00.5, " ", 1.5_f32);
        WholeFloats: concat!(2f32, " ", 007f64, " ", 1_000_f64);
        Integers: concat!(007, " ", 1_000u16, " ", 340282366920938463463374607431768211455u128);
        Bases: concat!(0xFF, " ", 0x1f32, " ", 0x1e3, " ", 0o17_u8, " ", 0b1_01i8);
        Negative: concat!(-1, " ", -0, " ", -0x10, " ", - 2E3, " ", -0.0, " ", -01f32);
        Others: concat!('\n', '\u{e9}', '\'', true, false, r#"a"\"#, "\x41");
        Spelled: stringify!(4E2 0xFF_u8 -1 - 1. '\n' r"a" b"b" true);
        Operators: stringify!(a::b <<= c.d + [e, f]);
    }
    assert_fragments!(4E2, -7e+1, -0, -0x10, 1_0f32, 'é', true, "a\tb");
}
