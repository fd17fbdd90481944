//! Uses this package under the name `logos`. All modules except `beside` also pass with logos 0.16.

#![no_std]

extern crate lexgen_logos as logos;

mod glob {
    use logos::*;

    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " +")]
    enum Token<'s> {
        #[regex("[a-z]+")]
        Word(&'s str),
        #[token("#", skip)]
        #[token("%", logos::skip)]
        #[token("&", |_| Skip)]
        Ignored,
        #[regex("[0-9]", nonzero)]
        #[token("-", |_| { FilterResult::<u8, ()>::Error(()) })]
        Digit(u8),
    }

    fn nonzero<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Filter<u8> {
        match lex.slice().parse() {
            Ok(0) | Err(_) => Filter::Skip,
            Ok(digit) => Filter::Emit(digit),
        }
    }

    #[test]
    fn it_brings_every_name_of_logos() {
        let items: SpannedIter<Token> = Token::lexer("ab #%&07-").spanned();
        let expected: [(_, Span); 3] = [
            (Ok(Token::Word("ab")), 0..2),
            (Ok(Token::Digit(7)), 7..8),
            (Err(()), 8..9),
        ];
        assert!(items.eq(expected));
        assert_eq!(Source::read("a", 0), Some(b'a'));
        assert_eq!(<u8 as source::Chunk>::SIZE, 1);
    }
}

/// A name that two glob imports both provide is ambiguous. So this module compiles only if `logos::*`
/// exports none of these names.
mod no_other_names {
    macro_rules! are_free {
        ($($name:ident)*) => {
            mod own {
                $(#[allow(dead_code, non_camel_case_types)] pub struct $name;)*
                pub use core::clone::Clone as Lexer;
            }
            $(const _: $name = $name;)*
        };
    }

    use self::own::*;
    #[allow(unused_imports)]
    use logos::*;

    are_free!(
        Checkpoint ColumnUnit Error ErrorKind Indented Lex LineIndex Listable Modal Named Position
        Recover State Text TokenChange TokenList TokenListIter Tokens Triples parse stream
    );

    #[derive(Lexer)]
    struct Cloned;

    #[test]
    fn not_even_the_derive_lexer() {
        let _ = Clone::clone(&Cloned);
    }
}

mod ignored_attributes {
    use logos::Logos;

    #[derive(Logos, Debug, PartialEq)]
    #[extras = "Unused"]
    #[allow(dead_code)]
    enum Token {
        #[end]
        End,
        #[token("a")]
        A,
    }

    #[test]
    fn end_and_extras_do_nothing() {
        assert!(Token::lexer("a").eq([Ok(Token::A)]));
        let () = Token::lexer("").extras;
    }
}

mod beside {
    use logos::Logos;

    #[derive(Logos, Debug, PartialEq)]
    enum Old {
        #[token("a")]
        A,
    }

    #[derive(lexgen::Lexer, Debug, PartialEq)]
    enum New {
        #[token("b")]
        B,
    }

    #[derive(lexgen_derive::Logos, Debug, PartialEq)]
    enum Direct {
        #[token("c")]
        C,
    }

    #[test]
    fn lexgen_has_the_same_lexer() {
        let mut old: lexgen::Lexer<Old> = Old::lexer("abc");
        assert_eq!(old.next(), Some(Ok(Old::A)));
        let mut new: logos::Lexer<New> = old.morph();
        assert_eq!(new.next(), Some(Ok(New::B)));
        assert_eq!(new.morph().next(), Some(Ok(Direct::C)));
    }
}
