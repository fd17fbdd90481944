//! `concat!` and `stringify!` as texts.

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
