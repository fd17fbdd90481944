//! The traits that the derive implements.

use super::Lexer;
use crate::error::Error;
use crate::scan::input::{Input, OwnInput};
use crate::scan::ActionId;
use crate::state::LexerState;
use crate::text::Text;

/// A token type that can be lexed from a source that lives for `'s`.
///
/// `#[derive(Lexer)]` implements it; it is not meant to be implemented by hand. Name it to write
/// code that works with any lexer:
///
/// ```
/// use lexgen::{Lex, Lexer};
///
/// fn count<'s, T: Lex<'s, Source = str, Extras = ()>>(text: &'s str) -> usize {
///     T::lexer(text).count()
/// }
///
/// #[derive(Lexer)]
/// enum Bit {
///     #[regex("[01]")]
///     Digit,
/// }
///
/// assert_eq!(count::<Bit>("101"), 3);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a token type",
    note = "add `#[derive(Lexer)]` to it"
)]
pub trait Lex<'s>: Sized {
    /// `str`, or `[u8]` with `#[lexer(utf8 = false)]`.
    type Source: Text + ?Sized;
    /// The type of [`Lexer::extras`]: `()`, or that of `#[lexer(extras = …)]`.
    type Extras;
    /// [`Error`], or the type of `#[lexer(error = …)]`.
    type Error;

    /// A lexer over `source`, with default extras.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer over `source`, with the given extras.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Lexer<'s, Self> {
        Lexer::with_extras(source, extras)
    }

    #[doc(hidden)]
    type CursorState: LexerState;

    #[doc(hidden)]
    type SourceInput: OwnInput;

    #[doc(hidden)]
    const __PASSES_BOM: bool;

    /// Without one, tabs stop every 8 columns, and it is an error if that width matters.
    #[doc(hidden)]
    const __TAB_WIDTH: Option<u16> = None;

    /// For each mode, whether `must_close` names it; empty if it names none.
    #[doc(hidden)]
    const __MUST_CLOSE: &'static [bool] = &[];

    /// The next item, or `None` at the end of the input and when more of it must decide.
    #[doc(hidden)]
    fn __advance<F: Input>(
        lexer: &mut Lexer<'s, Self>,
        input: &mut F,
    ) -> Option<Result<Self, Self::Error>>;

    /// Runs a rule's callback. `None` if the match is skipped, gathered, or put back by the layout.
    #[doc(hidden)]
    fn __act(lexer: &mut Lexer<'s, Self>, action: ActionId) -> Option<Result<Self, Self::Error>>;

    #[doc(hidden)]
    fn __error(lexer: &mut Lexer<'s, Self>, error: Error) -> Self::Error;
}

/// Names of tokens, for messages such as "expected `)`, found identifier".
///
/// `#[derive(Lexer)]` implements it, and `#[lexer(display)]` adds a `Display` that prints the name.
///
/// ```
/// use lexgen::{Lexer, Named};
///
/// #[derive(Lexer)]
/// enum Token {
///     #[token(")")]
///     Close,
///     #[regex("[a-z]+", name = "identifier")]
///     Ident,
/// }
///
/// let message = format!("expected {}, found {}", Token::Close.name(), Token::Ident.name());
/// assert_eq!(message, "expected `)`, found identifier");
/// assert_eq!(Token::LITERALS, [")"]);
/// ```
pub trait Named {
    /// The text of every `#[token]`, in the order written. Texts that are not UTF-8 are left out.
    const LITERALS: &'static [&'static str];

    /// The variant's `name`; without one, its first literal in backticks if all its rules are
    /// `#[token]`s, or else the variant's own name.
    fn name(&self) -> &'static str;
}

/// A token type with a variant marked `#[lexer(error)]`, which [`Lexer::tokens`] yields for errors.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no variant for errors",
    note = "mark one with `#[lexer(error)]`"
)]
pub trait Recover<'s>: Lex<'s> {
    /// The error variant, holding `error` if it has a field.
    fn from_error(error: <Self as Lex<'s>>::Error) -> Self;
}
