//! Generated code under strict lints. `scripts/check-editions` builds this in each edition.

#![forbid(unsafe_code)]
#![deny(warnings, unused, rust_2018_idioms)]
#![deny(
    missing_docs,
    missing_debug_implementations,
    trivial_casts,
    trivial_numeric_casts
)]
#![deny(
    single_use_lifetimes,
    unused_lifetimes,
    unused_qualifications,
    unused_results
)]
#![deny(clippy::all, clippy::pedantic)]

include!("shapes.rs");

/// A private enum, for which only the lexer is used. The other generated items must not cause warnings.
#[derive(renamed::Lexer)]
#[lexer(crate = renamed, modes(First, Unused))]
enum Private {
    #[regex("a+", Self::is_short)]
    Short,
}

impl Private {
    fn is_short(lexer: &renamed::Lexer<'_, Self>) -> bool {
        lexer.slice().len() < 3
    }
}

#[test]
fn unused_generated_items_raise_no_warning() {
    assert!(matches!(
        Private::lexer("aa").next(),
        Some(Ok(Private::Short))
    ));
}
