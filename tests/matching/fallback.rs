//! Scans that read past their match, and must then fall back to it.
//!
//! The expected tokens are model-labelled, and were checked by matching every rule on every prefix.

use lexgen::Lexer;

use crate::spans;

#[test]
fn two_word_keyword() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " +")]
    enum Token {
        #[token("end")]
        End,
        #[token("end loop")]
        EndLoop,
        #[regex("[a-z]+")]
        Name,
    }
    assert_eq!(
        spans::<Token>("end q end loop r"),
        "End 0..3, Name 4..5, EndLoop 6..14, Name 15..16"
    );
    assert_eq!(spans::<Token>("end loo"), "End 0..3, Name 4..7");
    assert_eq!(spans::<Token>("end "), "End 0..3");
    assert_eq!(spans::<Token>("end loops"), "EndLoop 0..8, Name 8..9");
}

#[test]
fn three_nested_prefixes() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("get")]
        Get,
        #[token("getAll")]
        GetAll,
        #[regex("getAllNow")]
        GetAllNow,
        #[regex("[No]")]
        Letter,
    }
    assert_eq!(spans::<Token>("getAllN"), "GetAll 0..6, Letter 6..7");
    assert_eq!(
        spans::<Token>("getAllNoget"),
        "GetAll 0..6, Letter 6..7, Letter 7..8, Get 8..11"
    );
    assert_eq!(spans::<Token>("getAllNow"), "GetAllNow 0..9");
}

#[test]
fn directive_with_argument() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("@")]
        At,
        #[token("@use")]
        Use,
        #[token("@use(all)")]
        UseAll,
        #[regex("@[a-z]+")]
        Directive,
        #[regex("[()]")]
        Paren,
        #[regex("[a-z]+")]
        Name,
    }
    assert_eq!(
        spans::<Token>("@use(any)"),
        "Use 0..4, Paren 4..5, Name 5..8, Paren 8..9"
    );
    assert_eq!(spans::<Token>("@use(all)@"), "UseAll 0..9, At 9..10");
    assert_eq!(
        spans::<Token>("@user@us@use"),
        "Directive 0..5, Directive 5..8, Use 8..12"
    );
}

#[test]
fn field_index_or_suffixed_real() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[0-9]+")]
        Int,
        #[regex(r"[0-9]+\.[0-9]*d")]
        Real,
        #[regex("[a-z]+")]
        Name,
        #[token(".")]
        Point,
    }
    assert_eq!(
        spans::<Token>("t.1.22.3"),
        "Name 0..1, Point 1..2, Int 2..3, Point 3..4, Int 4..6, Point 6..7, Int 7..8"
    );
    assert_eq!(spans::<Token>("1.2.5d"), "Int 0..1, Point 1..2, Real 2..6");
}

#[test]
fn half_of_optional_tail() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("k(mn)?")]
        Short,
        #[token("kmpq")]
        Long,
        #[regex("[mp]")]
        Loose,
    }
    assert_eq!(spans::<Token>("km"), "Short 0..1, Loose 1..2");
    assert_eq!(
        spans::<Token>("kmpkmnkmpq"),
        "Short 0..1, Loose 1..2, Loose 2..3, Short 3..6, Long 6..10"
    );
}

#[test]
fn class_run_without_suffix() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("0")]
        Off,
        #[token("1")]
        On,
        #[regex("[01]*b")]
        Bits,
    }
    assert_eq!(spans::<Token>("101"), "On 0..1, Off 1..2, On 2..3");
    assert_eq!(
        spans::<Token>("101bb01"),
        "Bits 0..4, Bits 4..5, Off 5..6, On 6..7"
    );
}

#[test]
fn fallback_inside_one_rule() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("u|u*v")]
        Item,
    }
    assert_eq!(spans::<Token>("uuu"), "Item 0..1, Item 1..2, Item 2..3");
    assert_eq!(
        spans::<Token>("uuvvuu"),
        "Item 0..3, Item 3..4, Item 4..5, Item 5..6"
    );
}

#[test]
fn dangling_exponent() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " +")]
    enum Token {
        #[regex(r"[0-9]('?[0-9])*\.[0-9]('?[0-9])*(p[-+]?[0-9]('?[0-9])*)?")]
        Real,
        #[regex("[a-z]+")]
        Name,
        #[token("+")]
        Plus,
    }
    assert_eq!(spans::<Token>("4.5p"), "Real 0..3, Name 3..4");
    assert_eq!(
        spans::<Token>("4.5p+ 1'0.2p-3'1"),
        "Real 0..3, Name 3..4, Plus 4..5, Real 6..16"
    );
}

#[test]
fn unit_starts_like_exponent() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " +")]
    enum Token {
        #[regex(r"[0-9]*\.?[0-9]+(e[0-9]+)?")]
        Amount,
        #[regex("ell|erg|ft")]
        Unit,
    }
    assert_eq!(
        spans::<Token>("12erg 3e2ell .5ft"),
        "Amount 0..2, Unit 2..5, Amount 6..9, Unit 9..12, Amount 13..15, Unit 15..17"
    );
}

#[test]
fn spaces_read_by_failed_rule() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " +")]
    enum Token {
        #[regex("[a-z]+ *= *[0-9]+")]
        Setting,
        #[token("load")]
        Load,
        #[regex("[a-z]+(/[a-z]+)+")]
        Route,
    }
    assert_eq!(spans::<Token>("load lib/io"), "Load 0..4, Route 5..11");
    assert_eq!(
        spans::<Token>("load = 3 load  "),
        "Setting 0..8, Load 9..13"
    );
}

#[test]
fn repeated_literal_prefix() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("tictic")]
        Twice,
        #[token("tic")]
        Once,
        #[token("tip")]
        Other,
    }
    assert_eq!(spans::<Token>("tictip"), "Once 0..3, Other 3..6");
    assert_eq!(
        spans::<Token>("tictictictip"),
        "Twice 0..6, Once 6..9, Other 9..12"
    );
}
