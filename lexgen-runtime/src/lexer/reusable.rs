//! Token types that are tied to no one text.

use super::iterator::Lex;
use crate::driver::cursor::Parts;
use crate::driver::spec::Spec;
use crate::text::Text;

/// A token type that a stream can lex: its source's lifetime can be chosen anew for each token.
///
/// `#[derive(Lexer)]` implements it where it can; it is not meant to be implemented by hand. Name it
/// to write code that works with any stream:
///
/// ```
/// use lexgen::stream::{Stream, StreamError, Streamable};
///
/// fn count<T: Streamable>(mut stream: Stream<T>, input: &[u8]) -> Result<usize, StreamError> {
///     let mut count = 0;
///     stream.push(input);
///     stream.finish();
///     stream.drain(|_, _| count += 1)?;
///     Ok(count)
/// }
///
/// #[derive(lexgen::Lexer)]
/// enum Token<'s> {
///     #[regex("[01]")]
///     Bit(&'s str),
/// }
///
/// assert_eq!(count(Stream::<Token>::new(), b"101")?, 3);
/// # Ok::<(), StreamError>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be lexed from a stream",
    note = "its extras must not borrow the source, and an enum that borrows the source must have no other generic parameter"
)]
pub trait Streamable {
    /// As [`Lex::Source`].
    type Source: Text + ?Sized;
    /// As [`Lex::Extras`].
    type Extras;
    #[doc(hidden)]
    type State: Parts;
    /// The token type, borrowing from a text that lives for `'b`.
    type Token<'b>: Lex<'b, Source = Self::Source, Extras = Self::Extras> + Derived<'b, Self::State>;
}

/// Keeps the derive's hidden items out of the signature of [`Streamable`].
pub trait Derived<'s, P>: Lex<'s, __Spec: Spec<'s, Parts = P>> {}

impl<'s, T: Lex<'s>> Derived<'s, <T::__Spec as Spec<'s>>::Parts> for T {}

/// A token type that a `TokenList` can hold: it has a variant marked `#[lexer(error)]`, and neither
/// it nor its extras borrow the source.
///
/// `#[derive(Lexer)]` implements it where it can; it is not meant to be implemented by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be kept in a `TokenList`",
    note = "it needs a variant marked `#[lexer(error)]`, and neither it nor its extras may borrow the source"
)]
pub trait Listable: Streamable + Sized {
    /// Whether the error variant has a field, which may hold offsets.
    #[doc(hidden)]
    const __KEEPS_ERRORS: bool;

    #[doc(hidden)]
    fn __from_item<'s>(item: Result<Self::Token<'s>, <Self::Token<'s> as Lex<'s>>::Error>) -> Self;
}
