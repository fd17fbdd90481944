//! Which code this run of the tests covers.
//!
//! The fast path is off with debug assertions, so `.ci/run` runs the tests a second time without
//! them. It sets `LEXGEN_TEST_FAST_PATH` for that run, which then fails if the profile was ignored.

use lexgen::__private::count_paths;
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
