//! Patterns and inputs of the kinds that have caused bugs in other lexer generators.
//!
//! The expected tokens are model-labelled, and were checked by matching every rule on every prefix.

use lexgen::Lexer;

use crate::spans;

#[test]
fn loop_then_subset() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " +")]
    enum Token {
        #[regex("[0-9]*[05]")]
        Fives,
        #[regex("[1-46-9]")]
        Digit,
    }
    assert_eq!(
        spans::<Token>("15 2050 1057 31"),
        "Fives 0..2, Fives 3..7, Fives 8..11, Digit 11..12, Digit 13..14, Digit 14..15"
    );
}

#[test]
fn optional_loop_with_closer() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[0-9]([0-9,]*[0-9])?")]
        Count,
        #[token(",")]
        Comma,
    }
    assert_eq!(spans::<Token>("77"), "Count 0..2");
    assert_eq!(spans::<Token>("1,000,"), "Count 0..5, Comma 5..6");
    assert_eq!(spans::<Token>("7,,"), "Count 0..1, Comma 1..2, Comma 2..3");
}

#[test]
fn optional_tail_at_end() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[a-h1-8][a-h1-8]!?")]
        Cell,
    }
    assert_eq!(spans::<Token>("e4"), "Cell 0..2");
    assert_eq!(spans::<Token>("e4!d5"), "Cell 0..3, Cell 3..5");
}

#[test]
fn unlisted_escape() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("'([^'%]|%n|%q)*'")]
        Quoted,
        #[token("'")]
        Tick,
        #[token("%")]
        Percent,
        #[regex("[a-z]+")]
        Name,
    }
    assert_eq!(
        spans::<Token>("'%z'"),
        "Tick 0..1, Percent 1..2, Name 2..3, Tick 3..4"
    );
    assert_eq!(spans::<Token>("'a%nb%q'"), "Quoted 0..8");
}

#[test]
fn tail_shorter_than_any_token() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("BEGIN")]
        Begin,
    }
    assert_eq!(spans::<Token>("?"), "error 0..1");
    assert_eq!(spans::<Token>("BEGIN?"), "Begin 0..5, error 5..6");
    assert_eq!(spans::<Token>("?BEGIN"), "error 0..1, Begin 1..6");
    assert_eq!(spans::<Token>(""), "");
}

#[test]
fn overlapping_first_ranges() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[1-5]L")]
        Left,
        #[regex("[3-8]R")]
        Right,
    }
    assert_eq!(
        spans::<Token>("3R3L5R1L8R"),
        "Right 0..2, Left 2..4, Right 4..6, Left 6..8, Right 8..10"
    );
}

#[test]
fn shared_escape_in_two_rules() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex(r"\((p|%e|q)*\)")]
        Group,
        #[regex("(w|%e)+")]
        Bare,
    }
    assert_eq!(spans::<Token>("www%ewww"), "Bare 0..8");
    assert_eq!(spans::<Token>("(p%eq)%ew"), "Group 0..6, Bare 6..9");
}

#[test]
fn empty_class() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("m[a&&b]n|w")]
        Odd,
        #[regex("[mn]")]
        Letter,
    }
    assert_eq!(spans::<Token>("mnw"), "Letter 0..1, Letter 1..2, Odd 2..3");
}

#[test]
fn priority_never_beats_length() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false)]
    #[lexer(skip "(?-u) +")]
    enum Token {
        #[regex("(?-u)[!-~]+", priority = 1)]
        Visible,
        #[regex("(?-u)[0-9a-f]+", priority = 5)]
        Hex,
    }
    assert_eq!(
        spans::<Token>(b"c0ffee c0ffee! #1a"),
        "Hex 0..6, Visible 7..14, Visible 15..18"
    );
}

#[test]
fn dot_takes_whole_character() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex(".")]
        One,
    }
    assert_eq!(
        spans::<Token>("añ語🦀"),
        "One 0..1, One 1..3, One 3..6, One 6..10"
    );
    assert_eq!(
        spans::<Token>("\u{10ffff}\n\u{e000}"),
        "One 0..4, error 4..5, One 5..8"
    );
}

#[test]
fn error_on_wide_character() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("k")]
        Kay,
        #[token("🦀")]
        Crab,
    }
    assert_eq!(spans::<Token>("🦁"), "error 0..4");
    assert_eq!(
        spans::<Token>("ké🦀語k"),
        "Kay 0..1, error 1..3, Crab 3..7, error 7..10, Kay 10..11"
    );
}

#[test]
fn caseless_counted_repeat() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " +")]
    enum Token {
        #[regex("x{1,3}", ignore(case))]
        Tens,
    }
    assert_eq!(
        spans::<Token>("xxx XXX xXxX"),
        "Tens 0..3, Tens 4..7, Tens 8..11, Tens 11..12"
    );
}

#[test]
fn nul_is_ordinary() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false)]
    enum Token {
        #[token("\0")]
        Zero,
        #[regex("(?-u)[a-z]+")]
        Name,
        #[regex(r"(?-u)[\x80-\xFF]")]
        High,
    }
    assert_eq!(
        spans::<Token>(b"ab\0c\0\0"),
        "Name 0..2, Zero 2..3, Name 3..4, Zero 4..5, Zero 5..6"
    );
    assert_eq!(spans::<Token>(b"\0a"), "Zero 0..1, Name 1..2");
}

#[test]
fn two_rules_share_leading_loop() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false)]
    enum Token {
        #[regex(r"(?-u)[^;\x00]*;")]
        Row,
        #[regex(r"(?-u)[^;\x00]*\x00")]
        LastRow,
    }
    assert_eq!(
        spans::<Token>(b"ab;;cd\0"),
        "Row 0..3, Row 3..4, LastRow 4..7"
    );
    assert_eq!(spans::<Token>(b"\0"), "LastRow 0..1");
}

#[test]
fn repeat_of_optional() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " +")]
    enum Token {
        #[regex("#[0-9]([0-9.]?)+")]
        Serial,
    }
    assert_eq!(spans::<Token>("#10.4.2 #7"), "Serial 0..7, Serial 8..10");
}

#[test]
fn empty_branch_in_nested_loops() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("<((o|)+)+>")]
        Wrapped,
    }
    assert_eq!(spans::<Token>("<><ooo>"), "Wrapped 0..2, Wrapped 2..7");
}

#[test]
fn ambiguous_comment_body() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " +")]
    enum Token {
        #[regex("<%([^%]*%+[^%>])*([^%]*%+|[^%])*%>")]
        Note,
        #[regex("[a-z]+")]
        Name,
    }
    assert_eq!(
        spans::<Token>("a <% b % c %%> d"),
        "Name 0..1, Note 2..14, Name 15..16"
    );
    assert_eq!(spans::<Token>("<%%>"), "Note 0..4");
}

#[test]
fn very_long_quoted_text() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex(r"'([^'^]|\^.)*'")]
        Quoted,
    }
    let source = format!("'{}'", "a^n".repeat(40_000));
    assert_eq!(spans::<Token>(&source), "Quoted 0..120002");
}

#[test]
fn unicode_identifier() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " +")]
    enum Token {
        #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
        Name,
        #[token("let")]
        Let,
        #[regex("[0-9]+")]
        Int,
    }
    assert_eq!(
        spans::<Token>("let größe_2 変数 leté 9_я"),
        "Let 0..3, Name 4..13, Name 14..20, Name 21..26, Int 27..28, Name 28..31"
    );
    assert_eq!(spans::<Token>("a€b"), "Name 0..1, error 1..4, Name 4..5");
}

#[test]
fn counted_unicode_class() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " +")]
    enum Token {
        #[regex(r"\p{L}{1,8}")]
        Piece,
    }
    assert_eq!(
        spans::<Token>("абвгдежзий abc語"),
        "Piece 0..16, Piece 16..20, Piece 21..27"
    );
}

#[test]
fn counted_window() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[01]{0,13}1[01]{0,13}")]
        Window,
        #[token("0")]
        Zero,
    }
    assert_eq!(spans::<Token>("0001000"), "Window 0..7");
    assert_eq!(
        spans::<Token>("00000000000000100000000000000"),
        "Zero 0..1, Window 1..28, Zero 28..29"
    );
    assert_eq!(
        spans::<Token>("1111111111111111111111111111"),
        "Window 0..27, Window 27..28"
    );
}

#[test]
fn long_caseless_literal() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("--- start of the signed message block (v2) ---", ignore(case))]
        Banner,
        #[regex("(?s:.)")]
        Other,
    }
    assert_eq!(
        spans::<Token>("--- START of The Signed Message BLOCK (V2) ---\n"),
        "Banner 0..46, Other 46..47"
    );
    assert_eq!(
        spans::<Token>("--- Sta!"),
        "Other 0..1, Other 1..2, Other 2..3, Other 3..4, Other 4..5, \
         Other 5..6, Other 6..7, Other 7..8"
    );
}

#[test]
fn a_verbose_comment_hides_brackets_and_subpatterns() {
    #[derive(Lexer, Debug)]
    #[lexer(subpattern digit = "[0-9]")]
    enum Token {
        #[regex("(?x) 0\\.  # in [0, 1), not (?&unknown)\n (?&digit)+")]
        Fraction,
        #[regex("(?x: a # ]\n )#(?&digit)")]
        Hash,
        #[regex("(?x) b (?-x)#(?&digit)")]
        Plain,
    }
    assert_eq!(
        crate::texts::<Token>("0.5a#1b#2"),
        "Fraction(0.5) Hash(a#1) Plain(b#2)"
    );
}

#[test]
fn a_negated_property_has_the_other_characters() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex(r"\p{Script!=Greek}")]
        Other,
    }
    assert_eq!(crate::texts::<Token>("aλ"), "Other(a) Unexpected(λ)");
}
