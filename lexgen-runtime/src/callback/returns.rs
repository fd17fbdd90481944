//! The types that callbacks may return, and what each means.
//!
//! The impls are `do_not_recommend`, so that the compiler shows the traits' own messages and no
//! list of impls.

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

/// For an error type of the user's own: by `Into`.
pub struct Converts;

#[diagnostic::do_not_recommend]
impl<E: Into<L>, L> ErrorPolicy<E, L> for Converts {
    #[inline]
    fn convert<V>(error: E) -> Outcome<V, L> {
        Outcome::Fail(error.into())
    }
}

/// For the default error type: such an error passes through, and of any other only a kind is kept.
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

/// In this and the next two traits, `Error` is the lexer's error `L` for a type that holds none.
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

/// Its outcome is the token that the callback chose, or `None` for the rule's own variant.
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

/// `()`, `bool` or `Skip`.
pub trait Answer {
    const ANSWERS: Outcomes;

    fn answer<E>(self) -> Outcome<(), E>;
}

/// An answer, or a token `T`.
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

/// Implements one of the three traits, for a type whose values go through `$outcome`.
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

/// `$error` is the wrapper's own parameter `E`, or else the lexer's error `L`.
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
