//! The types that callbacks may return, and what each means.
//!
//! The impls are marked `do_not_recommend`, so that the compiler shows each trait's own message
//! instead of a list of impls.

#![allow(missing_docs)]

use core::any::Any;

use super::{Filter, FilterResult, Skip};
use crate::driver::outcome::{Outcome, Outcomes};
use crate::error::{Error, ErrorKind};
use crate::lexer::Lex;

/// How a callback's error `E` becomes the lexer's error `L`.
#[diagnostic::on_unimplemented(
    message = "this callback's error `{E}` does not convert to the lexer's error `{L}`",
    label = "fails with `{E}`",
    note = "implement `From<{E}>` for `{L}`, or end the callback with `.map_err(…)` or `.ok()`"
)]
pub trait ErrorPolicy<E, L> {
    fn convert<V>(error: E) -> Outcome<V, L>;

    #[inline(always)]
    fn apply<V>(outcome: Outcome<V, E>) -> Outcome<V, L> {
        outcome.map(Outcome::Emit, Self::convert)
    }
}

/// The policy for a user-defined error type: the callback's error is converted with `Into`.
pub struct Converts;

#[diagnostic::do_not_recommend]
impl<E: Into<L>, L> ErrorPolicy<E, L> for Converts {
    #[inline]
    fn convert<V>(error: E) -> Outcome<V, L> {
        Outcome::Fail(error.into())
    }
}

/// The policy for the default error type. A `lexgen::Error` is yielded as it is, the value
/// `ErrorKind::Unterminated` becomes an error of that kind, and any other value rejects the match.
pub struct Rejects;

impl<E: Any> ErrorPolicy<E, Error> for Rejects {
    #[inline]
    fn convert<V>(error: E) -> Outcome<V, Error> {
        let error: &dyn Any = &error;
        match (error.downcast_ref::<Error>(), error.downcast_ref()) {
            (Some(error), _) => Outcome::Fail(error.clone()),
            (_, Some(ErrorKind::Unterminated)) => Outcome::Unterminated,
            _ => Outcome::Reject,
        }
    }
}

/// A return type for the callback of a variant with a field of type `V`.
///
/// In this trait and the next two, `Error` is the `E` of a `Result` or `FilterResult`. For a return
/// type that holds no error, it is the lexer's error type `L`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the variant holds `{V}`",
    label = "returns `{Self}`",
    note = "the callback may return `{V}`, `Option<{V}>`, `Result<{V}, E>`, `Filter<{V}>` or `FilterResult<{V}, E>`",
    note = "a callback can return a token of its choice only if its rule is on a variant without a field"
)]
pub trait FieldReturn<V, L> {
    type Error;

    const OUTCOMES: Outcomes;

    fn outcome(self) -> Outcome<V, Self::Error>;
}

/// A return type for the callback of a variant without a field. The emitted value is the token that
/// the callback chose, or `None` for the rule's own variant.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the variant has no field",
    label = "returns `{Self}`",
    note = "the callback may return `()`, `bool`, `Skip` or `{T}`, bare or in `Option`, `Result`, `Filter` or `FilterResult`",
    note = "to keep a value, give the variant a field"
)]
pub trait UnitReturn<T, L> {
    type Error;

    const OUTCOMES: Outcomes;

    fn outcome(self) -> Outcome<Option<T>, Self::Error>;
}

#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but a skip rule yields nothing",
    label = "returns `{Self}`",
    note = "the callback may return `()`, `bool` or `Skip`, bare or in `Option`, `Result`, `Filter` or `FilterResult`"
)]
pub trait SkipReturn<L> {
    type Error;

    const OUTCOMES: Outcomes;

    fn outcome(self) -> Outcome<(), Self::Error>;
}

/// A value that only says whether to accept, reject or skip the match: `()`, `bool` or `Skip`.
pub trait Answer {
    const ANSWERS: Outcomes;

    fn answer<E>(self) -> Outcome<(), E>;
}

/// An [`Answer`], or a token `T` to yield in place of the rule's own variant.
pub trait Choice<T> {
    const CHOICES: Outcomes;

    fn choice<E>(self) -> Outcome<Option<T>, E>;
}

impl<'s, T: Lex<'s>> Choice<T> for T {
    const CHOICES: Outcomes = Outcomes::CHOOSE;

    #[inline(always)]
    fn choice<E>(self) -> Outcome<Option<T>, E> {
        Outcome::Emit(Some(self))
    }
}

/// Implements `FieldReturn`, `UnitReturn` or `SkipReturn` for a type. The function `$outcome`
/// converts a value of that type to its outcome.
macro_rules! returns {
    ([$($generics:tt)*] $trait:ty, $type:ty => Outcome<$value:ty, $error:ty>, $outcomes:expr, $outcome:expr) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> $trait for $type {
            type Error = $error;

            const OUTCOMES: Outcomes = $outcomes;

            #[inline(always)]
            fn outcome(self) -> Outcome<$value, $error> {
                $outcome(self)
            }
        }
    };
}

returns!([V, L] FieldReturn<V, L>, V => Outcome<V, L>, Outcomes::EMIT, Outcome::Emit);
returns!(['s, T: Lex<'s>, L] UnitReturn<T, L>, T => Outcome<Option<T>, L>, Outcomes::CHOOSE, T::choice);

macro_rules! answers {
    ($($type:ty: $outcomes:ident, $pattern:pat => $outcome:expr;)*) => {$(
        impl Answer for $type {
            const ANSWERS: Outcomes = Outcomes::$outcomes;

            #[inline(always)]
            fn answer<E>(self) -> Outcome<(), E> {
                let $pattern = self;
                $outcome
            }
        }

        impl<'s, T: Lex<'s>> Choice<T> for $type {
            const CHOICES: Outcomes = Self::ANSWERS;

            #[inline(always)]
            fn choice<E>(self) -> Outcome<Option<T>, E> {
                self.answer().then(|()| Outcome::Emit(None))
            }
        }

        returns!([L] SkipReturn<L>, $type => Outcome<(), L>, Self::ANSWERS, Self::answer);
        returns!(['s, T: Lex<'s>, L] UnitReturn<T, L>, $type => Outcome<Option<T>, L>, Self::ANSWERS, Self::choice);
    )*};
}

answers! {
    (): EMIT, () => Outcome::Emit(());
    Skip: SKIP, Skip => Outcome::Skip;
    bool: EMIT_OR_FAIL, accepted => if accepted { Outcome::Emit(()) } else { Outcome::Reject };
}

/// Implements all three return traits for a wrapper such as `Option<V>`. `$error` is the wrapper's
/// own parameter `E` if it has one, and otherwise the lexer's error type `L`.
macro_rules! wrapper {
    ($name:ident<V $(, $own:ident)?>, $error:ty, $outcomes:ident, $($pattern:pat => $outcome:expr),*) => {
        returns!([V, $($own,)? L] FieldReturn<V, L>, $name<V $(, $own)?> => Outcome<V, $error>,
            Outcomes::$outcomes, |wrapper| match wrapper { $($pattern => $outcome),* });
        returns!(['s, T: Lex<'s>, V: Choice<T>, $($own,)? L] UnitReturn<T, L>,
            $name<V $(, $own)?> => Outcome<Option<T>, $error>, Outcomes::$outcomes.then(V::CHOICES),
            |wrapper| <Self as FieldReturn<V, L>>::outcome(wrapper).then(V::choice));
        returns!([V: Answer, $($own,)? L] SkipReturn<L>,
            $name<V $(, $own)?> => Outcome<(), $error>, Outcomes::$outcomes.then(V::ANSWERS),
            |wrapper| <Self as FieldReturn<V, L>>::outcome(wrapper).then(V::answer));
    };
}

wrapper! { Option<V>, L, EMIT_OR_FAIL, Some(value) => Outcome::Emit(value), None => Outcome::Reject }
wrapper! { Result<V, E>, E, EMIT_OR_FAIL, Ok(value) => Outcome::Emit(value), Err(error) => Outcome::Fail(error) }
wrapper! { Filter<V>, L, EMIT_OR_SKIP, Self::Emit(value) => Outcome::Emit(value), Self::Skip => Outcome::Skip }
wrapper! {
    FilterResult<V, E>, E, EMIT_SKIP_OR_FAIL,
    Self::Emit(value) => Outcome::Emit(value),
    Self::Skip => Outcome::Skip,
    Self::Error(error) => Outcome::Fail(error)
}
