//! Turning a match into an item.
//!
//! Each kind of action is one call, so that a debug build's frame does not grow with the number of
//! rules. A result of `None` means that the match is skipped.

use core::ops::Range;

use super::classes::decode;
use super::returns::{FieldReturn, Outcome, SkipReturn, UnitReturn};
use super::{ActionId, Cursor, Memory, ModeChange};
use crate::error::Cause;
use crate::text::Sealed;
use crate::{Error, Lex, Lexer, Modal};

/// What errors call a rule.
#[derive(Debug, PartialEq, Eq, Hash)]
pub enum Label {
    Literal(&'static str),
    Pattern(&'static str),
}

type Item<'s, T> = Option<Result<T, <T as Lex<'s>>::Error>>;

#[inline(always)]
pub fn parts<'a, 's, T: Lex<'s>>(
    lexer: &'a mut Lexer<'s, T>,
) -> (&'s [u8], &'a mut Cursor<T::__Memory>) {
    (Sealed::bytes_of(lexer.source), &mut lexer.cursor)
}

#[inline(always)]
pub fn slice_token<'s, T: Lex<'s>, V>(
    lexer: &mut Lexer<'s, T>,
    variant: impl FnOnce(V) -> T,
) -> Item<'s, T>
where
    &'s T::Source: FromSlice<V>,
{
    Some(Ok(variant(lexer.slice().convert())))
}

#[diagnostic::on_unimplemented(
    message = "a field of type `{V}` cannot be made from the matched `{Self}`",
    label = "this field needs a callback",
    note = "add `lexgen::parse` to the rule if the type implements `FromStr`, or else a closure such as `|lex| …`"
)]
pub trait FromSlice<V> {
    fn convert(self) -> V;
}

#[diagnostic::do_not_recommend]
impl<S: Into<V>, V> FromSlice<V> for S {
    #[inline(always)]
    fn convert(self) -> V {
        self.into()
    }
}

#[inline]
pub fn field_callback<'s, T: Lex<'s>, P, V, R: FieldReturn<V, P, T::Error>>(
    lexer: &mut Lexer<'s, T>,
    _policy: P,
    label: &'static Label,
    variant: impl FnOnce(V) -> T,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> Item<'s, T> {
    let outcome = callback(lexer).outcome();
    finish(
        lexer,
        label,
        outcome.then(|value| Outcome::Emit(variant(value))),
    )
}

#[inline]
pub fn unit_callback<'s, T: Lex<'s>, P, R: UnitReturn<T, P, T::Error>>(
    lexer: &mut Lexer<'s, T>,
    _policy: P,
    label: &'static Label,
    variant: impl FnOnce() -> T,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> Item<'s, T> {
    let outcome = callback(lexer).outcome();
    let or_variant = |chosen: Option<T>| Outcome::Emit(chosen.unwrap_or_else(variant));
    finish(lexer, label, outcome.then(or_variant))
}

#[inline]
pub fn skip_callback<'s, T: Lex<'s>, P, R: SkipReturn<P, T::Error>>(
    lexer: &mut Lexer<'s, T>,
    _policy: P,
    label: &'static Label,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> Item<'s, T> {
    let outcome = callback(lexer).outcome();
    finish(lexer, label, outcome.then(|()| Outcome::Skip))
}

#[inline(always)]
fn finish<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    label: &'static Label,
    outcome: Outcome<T, T::Error>,
) -> Item<'s, T> {
    match outcome {
        Outcome::Emit(token) => Some(Ok(token)),
        Outcome::Skip => None,
        Outcome::Reject => fail(lexer, Cause::Rejected(label)),
        Outcome::Fail(error) => Some(Err(error)),
    }
}

/// Runs `action`, then changes the mode. After an error the modes are as they were before both.
#[inline]
pub fn then_change_mode<'s, T: Modal<'s>>(
    lexer: &mut Lexer<'s, T>,
    change: ModeChange,
    action: impl FnOnce(&mut Lexer<'s, T>) -> Item<'s, T>,
) -> Item<'s, T> {
    let before = *lexer.cursor.memory.modes();
    let mut item = action(lexer);
    if !matches!(item, Some(Err(_))) {
        match lexer.change_mode(change) {
            Ok(()) => return item,
            Err(error) => item = Some(Err(T::__error(lexer, error))),
        }
    }
    *lexer.cursor.memory.modes_mut() = before;
    item
}

/// Runs the callback of `error(Type, callback)`; its signature gives a closure its types.
#[inline]
pub fn error_callback<'s, T: Lex<'s>, R: Into<T::Error>>(
    lexer: &mut Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> T::Error {
    callback(lexer).into()
}

#[diagnostic::on_unimplemented(
    message = "the error type `{Self}` cannot be made from a `lexgen::Error`",
    label = "needs `From<lexgen::Error>`",
    note = "implement `From<lexgen::Error>` for it, or write `error({Self}, callback)`"
)]
pub trait FromError {
    fn from_error(error: Error) -> Self;
}

#[diagnostic::do_not_recommend]
impl<E: From<Error>> FromError for E {
    #[inline]
    fn from_error(error: Error) -> Self {
        error.into()
    }
}

#[inline(always)]
pub fn fail<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, cause: Cause) -> Item<'s, T> {
    let error = Error::new(lexer.span(), cause);
    Some(Err(T::__error(lexer, error)))
}

#[inline(always)]
pub fn unexpected<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Item<'s, T> {
    let span = lexer.cursor.start..lexer.cursor.end;
    let cause = found(lexer.bytes(), span, <T::Source as Sealed>::UTF8);
    fail(lexer, cause)
}

#[cold]
#[inline]
fn found(bytes: &[u8], span: Range<usize>, utf8: bool) -> Cause {
    if utf8 {
        let (code, _) = decode(bytes, span.start);
        Cause::UnexpectedCharacter(char::from_u32(code as u32).unwrap_or_default())
    } else {
        Cause::UnexpectedByte(bytes[span.start])
    }
}

/// `number` counts from 1 in `labels`, and is 0 if several rules were still possible.
#[inline(always)]
pub fn unterminated<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    labels: &'static [Label],
    number: ActionId,
) -> Item<'s, T> {
    let label = labels.get(usize::from(number).wrapping_sub(1));
    fail(lexer, Cause::Unterminated(label))
}
