//! A derived lexer behind plain functions, so that the comparison is compiled only once.

use std::ops::Range;

use lexgen::Error;

/// The number of a variant or an error, and its span.
pub type Item = (Result<usize, Error>, Range<usize>);

pub struct Subject {
    pub lex: fn(&[u8]) -> Vec<Item>,
}

/// The field of a variant that takes its slice.
pub struct Slice;

impl<T: ?Sized> From<&T> for Slice {
    fn from(_: &T) -> Self {
        Self
    }
}

/// The sources of the two kinds of lexer.
pub mod source {
    pub fn str(input: &[u8]) -> &str {
        std::str::from_utf8(input).expect("the inputs of a `str` lexer are UTF-8")
    }

    pub fn bytes(input: &[u8]) -> &[u8] {
        input
    }
}

/// The test of the enum `Token` beside it.
macro_rules! differential_test {
    ($seed:literal, $number:literal, $source:ident, $($variant:ident = $index:literal),*) => {
        fn number_of(item: Result<Token, lexgen::Error>) -> Result<usize, lexgen::Error> {
            match item {
                $(Ok(Token::$variant { .. }) => Ok($index),)*
                Err(error) => Err(error),
            }
        }

        fn lex(input: &[u8]) -> Vec<crate::subject::Item> {
            let mut lexer = Token::lexer(crate::subject::source::$source(input));
            let mut items = Vec::new();
            // A lexer that does not get on gives one item too many, instead of hanging.
            while items.len() <= input.len() {
                let Some(item) = lexer.next() else { break };
                items.push((number_of(item), lexer.span()));
            }
            items
        }

        #[test]
        fn agrees_with_the_table() {
            crate::compare::check($seed, $number, &crate::subject::Subject { lex });
        }
    };
}
