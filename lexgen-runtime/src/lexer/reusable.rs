//! The traits for token types that are not tied to the lifetime of one source text.

use super::iterator::Lex;
use crate::driver::cursor::Parts;
use crate::driver::spec::Spec;
use crate::text::Text;

/// A token type that a stream can lex.
///
/// A stream reuses its buffer, so each token borrows the text for a different lifetime. The extras
/// therefore must not borrow the source. If the enum borrows the source, it must have no other
/// generic parameter.
///
/// `#[derive(Lexer)]` implements this trait if the enum meets these conditions. Do not implement it
/// by hand. Use it as a bound to write code that works with any stream:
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
    /// The same type as [`Lex::Source`].
    type Source: Text + ?Sized;
    /// The same type as [`Lex::Extras`].
    type Extras;
    #[doc(hidden)]
    type State: Parts;
    /// The token type when it borrows from a text that lives for `'b`.
    type Token<'b>: Lex<'b, Source = Self::Source, Extras = Self::Extras> + Derived<'b, Self::State>;
}

/// Keeps the derive's hidden items out of the signature of [`Streamable`].
pub trait Derived<'s, P>: Lex<'s, __Spec: Spec<'s, Parts = P>> {}

impl<'s, T: Lex<'s>> Derived<'s, <T::__Spec as Spec<'s>>::Parts> for T {}

/// A token type that a `TokenList` can hold.
///
/// The enum must have a variant marked `#[lexer(error)]`, and neither the enum nor its extras may
/// borrow the source.
///
/// `#[derive(Lexer)]` implements this trait if the enum meets these conditions. Do not implement it
/// by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be kept in a `TokenList`",
    note = "it needs a variant marked `#[lexer(error)]`, and neither it nor its extras may borrow the source"
)]
pub trait Listable: Streamable + Sized {
    /// Whether the error variant has a field. Such a field may hold offsets, which an edit must
    /// update.
    #[doc(hidden)]
    const __KEEPS_ERRORS: bool;

    #[doc(hidden)]
    fn __from_item<'s>(item: Result<Self::Token<'s>, <Self::Token<'s> as Lex<'s>>::Error>) -> Self;
}
