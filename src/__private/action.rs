//! Turning a match into an item.
//!
//! Each kind of action is one call, so that a debug build's frame does not grow with the number of
//! rules. A result of `None` means that the match is skipped.

use core::ops::Range;

use super::classes::decode;
use super::returns::{ErrorPolicy, FieldReturn, Outcome, SkipReturn, UnitReturn};
use super::{ActionId, Cursor, Memory, ModeChange};
use crate::error::Cause;
use crate::text::Sealed;
use crate::{Error, ErrorKind, Lex, Lexer, Modal};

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

/// Runs `finish`; its signature gives that closure its types.
#[inline(always)]
pub fn act<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    action: ActionId,
    finish: impl FnOnce(&mut Lexer<'s, T>, ActionId) -> Item<'s, T>,
) -> Item<'s, T> {
    finish(lexer, action)
}

/// As a pointer, `variant` is not inlined until its `match` has been turned into arithmetic.
#[inline(always)]
pub fn unit_token<T, E>(action: ActionId, variant: fn(ActionId) -> T) -> Option<Result<T, E>> {
    Some(Ok(variant(action)))
}

#[inline(always)]
pub fn slice_token<'s, T: Lex<'s>, V>(
    lexer: &mut Lexer<'s, T>,
    variant: impl FnOnce(V) -> T,
) -> Item<'s, T>
where
    &'s T::Source: FromSlice<V>,
{
    Some(Ok(variant(FromSlice::convert(lexer.slice()))))
}

/// Declares `Into` anew, with a message of its own for where it is missing.
macro_rules! conversion {
    ($($key:ident = $text:tt),*; $name:ident) => {
        #[diagnostic::on_unimplemented($($key = $text),*)]
        pub trait $name<V> {
            fn convert(self) -> V;
        }

        #[diagnostic::do_not_recommend]
        impl<S: Into<V>, V> $name<V> for S {
            #[inline(always)]
            fn convert(self) -> V {
                self.into()
            }
        }
    };
}

conversion! {
    message = "a field of type `{V}` cannot be made from the matched `{Self}`",
    label = "this field needs a callback",
    note = "add `lexgen::parse` to the rule if the type implements `FromStr`, or else a closure such as `|lex| …`";
    FromSlice
}

#[inline]
pub fn field_callback<'s, T: Lex<'s>, P, V, R>(
    lexer: &mut Lexer<'s, T>,
    _policy: P,
    label: &'static Label,
    variant: impl FnOnce(V) -> T,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> Item<'s, T>
where
    R: FieldReturn<V, T::Error>,
    P: ErrorPolicy<R::Error, T::Error>,
{
    let outcome = callback(lexer).outcome();
    let token = |value| Outcome::Emit(variant(value));
    finish::<T, P, _>(lexer, label, outcome.then(token))
}

#[inline]
pub fn unit_callback<'s, T: Lex<'s>, P, R>(
    lexer: &mut Lexer<'s, T>,
    _policy: P,
    label: &'static Label,
    variant: impl FnOnce() -> T,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> Item<'s, T>
where
    R: UnitReturn<T, T::Error>,
    P: ErrorPolicy<R::Error, T::Error>,
{
    let outcome = callback(lexer).outcome();
    let or_variant = |chosen: Option<T>| Outcome::Emit(chosen.unwrap_or_else(variant));
    finish::<T, P, _>(lexer, label, outcome.then(or_variant))
}

#[inline]
pub fn skip_callback<'s, T: Lex<'s>, P, R>(
    lexer: &mut Lexer<'s, T>,
    _policy: P,
    label: &'static Label,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> Item<'s, T>
where
    R: SkipReturn<T::Error>,
    P: ErrorPolicy<R::Error, T::Error>,
{
    let outcome = callback(lexer).outcome();
    finish::<T, P, _>(lexer, label, outcome.then(|()| Outcome::Skip))
}

#[inline(always)]
fn finish<'s, T: Lex<'s>, P: ErrorPolicy<E, T::Error>, E>(
    lexer: &mut Lexer<'s, T>,
    label: &'static Label,
    outcome: Outcome<T, E>,
) -> Item<'s, T> {
    let own_error = match outcome {
        Outcome::Emit(token) => return Some(Ok(token)),
        Outcome::Skip => return None,
        Outcome::Reject => Err(ErrorKind::Rejected),
        Outcome::Fail(error) => P::convert(error),
    };
    match own_error {
        Ok(error) => Some(Err(error)),
        Err(ErrorKind::Unterminated) => fail(lexer, Cause::Unterminated(Some(label))),
        Err(_) => fail(lexer, Cause::Rejected(label)),
    }
}

/// Changes the mode for a rule without a callback. Nothing needs saving, since `item` cannot fail.
#[inline]
pub fn change_mode<'s, T: Modal<'s>>(
    lexer: &mut Lexer<'s, T>,
    change: ModeChange,
    item: impl FnOnce(&mut Lexer<'s, T>) -> Item<'s, T>,
) -> Item<'s, T> {
    match lexer.change_mode(change) {
        Ok(()) => item(lexer),
        Err(error) => Some(Err(T::__error(lexer, error))),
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
pub fn error_callback<'s, T: Lex<'s>, R: ErrorReturn<T::Error>>(
    lexer: &mut Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> T::Error {
    ErrorReturn::convert(callback(lexer))
}

conversion! {
    message = "this callback returns `{Self}`, but the lexer's error is `{V}`",
    label = "returns `{Self}`",
    note = "the callback may return `{V}`, or a type that converts into it";
    ErrorReturn
}

conversion! {
    message = "a field of type `{V}` cannot hold the lexer's error `{Self}`",
    label = "the field of the error variant",
    note = "give it the type `{Self}` or one that implements `From<{Self}>`, or remove it";
    ErrorField
}

conversion! {
    message = "the error type `{V}` cannot be made from a `lexgen::Error`",
    label = "needs `From<lexgen::Error>`",
    note = "implement `From<lexgen::Error>` for it, or write `error({V}, callback)`";
    OwnError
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
