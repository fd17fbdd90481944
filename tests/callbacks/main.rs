//! Every attribute, every type that a callback may return, and every way to make an error.

mod arguments;
mod errors;
mod options;
mod returns;
mod shared;

use lexgen::{ErrorKind, Lex};

/// Returns each item of `text` with its slice. Errors are reduced to their kind.
fn items<'s, T>(text: &'s str) -> Vec<(Result<T, ErrorKind>, &'s str)>
where
    T: Lex<'s, Source = str, Extras: Default, Error = lexgen::Error>,
{
    let with_slice = |(item, span): (Result<T, lexgen::Error>, std::ops::Range<usize>)| {
        let item = item.map_err(|error| {
            assert_eq!(error.span(), span);
            error.kind()
        });
        (item, &text[span])
    };
    T::lexer(text).spanned().map(with_slice).collect()
}
