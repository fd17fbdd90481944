//! Checks whether the fast path, the full scan or the tables handle a given text.
//!
//! Debug assertions disable the fast path, so `.ci/run` runs the tests a second time without them. It
//! sets `LEXGEN_TEST_FAST_PATH` for that run, so that the tests fail if the fast path is still disabled.

use lexgen::__private::{count_paths, PathCounts};
use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip " +")]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[token(";")]
    Semicolon,
}

#[test]
fn the_fast_path_runs_exactly_without_debug_assertions() {
    let text = "some words; ".repeat(100);
    let counts = count_paths(Token::lexer(&text));
    if std::env::var_os("LEXGEN_TEST_FAST_PATH").is_some() || !cfg!(debug_assertions) {
        assert!(counts.fast_path > text.len() * 9 / 10, "{counts:?}");
    } else {
        assert_eq!((counts.fast_path, counts.full_scan), (0, text.len()));
    }
}

#[derive(Lexer)]
#[lexer(skip r"[ \t\n]+", skip r"/\*([^*]|\*+[^*/])*\*+/")]
enum Script {
    #[regex("[a-z]+", followed_by = r"\s*\(", priority = 1)]
    Call,
    #[regex("[a-z]+")]
    Name,
    #[token("if", priority = 2)]
    If,
    #[token("(", followed_by = r"[^()]*\)\s*=>", priority = 1)]
    Parameters,
    #[regex("[()/*;]|=>")]
    Sign,
    #[token("\n")]
    Newline,
    #[regex("(?m)^ *#[a-z]+")]
    Directive,
}

fn paths(text: &str) -> PathCounts {
    count_paths(Script::lexer(text))
}

#[test]
fn a_few_unclosed_comments_do_not_reach_the_tables() {
    let code = "one two; three / four;\n".repeat(500);
    for openers in 1..=4 {
        let text = format!("/* {code}").repeat(openers);
        assert_eq!(paths(&text).tables, 0, "{openers} openers");
    }
}

#[test]
fn many_overlapping_fallbacks_do_reach_the_tables() {
    assert_ne!(paths(&"/* ".repeat(1000)).tables, 0);
}

#[test]
fn the_tables_are_left_again_after_hostile_text() {
    #[derive(Lexer)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[yz]")]
        Letter,
        #[regex("y+!|z+!")]
        Shout,
    }
    let text = "z".repeat(1000) + &" yy".repeat(10_000);
    let counts = count_paths(Token::lexer(&text));
    assert!((1..=1000).contains(&counts.tables), "{counts:?}");
}

#[test]
fn long_contexts_do_not_reach_the_tables() {
    let parameters = "a b ".repeat(200);
    let text = format!("if call {}({parameters}) => x;\n", " ".repeat(400)).repeat(20);
    assert_eq!(paths(&text).tables, 0);
}

#[test]
#[cfg_attr(
    debug_assertions,
    ignore = "there is no fast path with debug assertions"
)]
fn overlapping_whitespace_and_errors_stay_on_the_fast_path() {
    for line in ["one  two;\tthree\n", "a?b@c%%d~\n"] {
        let text = line.repeat(200);
        assert!(paths(&text).full_scan < 40, "{line:?}: {:?}", paths(&text));
    }
}
