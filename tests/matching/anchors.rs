//! Anchors and word boundaries look at the real text around a token.

use lexgen::Lexer;

use crate::spans;

#[test]
fn text_anchors_hold_at_the_ends_of_the_source_only() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "\n")]
    enum Token {
        #[regex("^a")]
        First,
        #[regex("a$")]
        Last,
        #[regex("a")]
        Inner,
    }
    assert_eq!(
        spans::<Token>("aa\naa"),
        "First 0..1, Inner 1..2, Inner 3..4, Last 4..5"
    );
    assert_eq!(spans::<Token>("\na\n"), "Inner 1..2");
}

#[test]
fn line_anchors_see_line_feeds_that_other_rules_take() {
    #[derive(Lexer, Debug)]
    #[lexer(skip r"[ \r\n]+")]
    enum Token {
        #[regex("(?m)^a")]
        First,
        #[regex("(?m)a$")]
        Last,
        #[regex("a")]
        Inner,
    }
    assert_eq!(
        spans::<Token>("a a\na a"),
        "First 0..1, Last 2..3, First 4..5, Last 6..7"
    );
    assert_eq!(spans::<Token>(" a\r\n\ra "), "Inner 1..2, Inner 5..6");
}

#[test]
fn crlf_anchors_never_hold_inside_a_crlf() {
    #[derive(Lexer, Debug)]
    #[lexer(skip(r"[ \r\n]", priority = -1))]
    enum Token {
        #[regex("(?mR)^a")]
        First,
        #[regex(r"(?mR)a\r?$")]
        Last,
        #[regex(r"(?mR)^\n")]
        EmptyLine,
    }
    assert_eq!(
        spans::<Token>(" a\r\n\n\ra "),
        "Last 1..2, EmptyLine 4..5, First 6..7"
    );
}

#[test]
fn word_boundaries_see_the_neighbouring_tokens() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "[ é]")]
    enum Token {
        #[regex(r"(?-u:\b)[0-9](?-u:\b)")]
        Alone,
        #[regex(r"(?-u:\B)[0-9]")]
        Glued,
        #[regex("[0-9a-z_]")]
        Other,
    }
    assert_eq!(
        spans::<Token>("1 2_3"),
        "Alone 0..1, Other 2..3, Other 3..4, Glued 4..5"
    );
    assert_eq!(spans::<Token>("é1é"), "Alone 2..3");
}

#[test]
fn a_rule_backs_off_to_where_its_anchor_holds() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex(r"[a-z ]+(?-u:\b{end})")]
        Words,
        #[regex("[ !]")]
        Other,
    }
    assert_eq!(
        spans::<Token>("a b  !"),
        "Words 0..3, Other 3..4, Other 4..5, Other 5..6"
    );
}

#[test]
fn a_unicode_boundary_is_refused_with_the_spelling_that_works() {
    let item = r#"enum Token { #[regex(r"a\b")] A }"#.parse().unwrap();
    let code = lexgen_core::derive(item, lexgen_core::Dialect::Lexer).to_string();
    assert!(
        code.contains("compile_error") && code.contains(r"(?-u:\\b)"),
        "{code}"
    );
}
