//! The types that callbacks may return, and what each means.
//!
//! The impls are `do_not_recommend`, so that the compiler shows the traits' own messages and no
//! list of impls.

#![allow(missing_docs)]

use core::any::Any;

use super::{Filter, FilterResult, Skip};
use crate::error::{Error, ErrorKind};
use crate::lexer::Lex;

pub enum Outcome<V, E> {
    Emit(V),
    Skip,
    /// Only for a rule of `more`.
    Gather,
    Reject,
    Fail(E),
}

impl<V, E> Outcome<V, E> {
    #[inline(always)]
    pub(crate) fn then<W>(self, next: impl FnOnce(V) -> Outcome<W, E>) -> Outcome<W, E> {
        match self {
            Self::Emit(value) => next(value),
            Self::Skip => Outcome::Skip,
            Self::Gather => Outcome::Gather,
            Self::Reject => Outcome::Reject,
            Self::Fail(error) => Outcome::Fail(error),
        }
    }
}

/// How a callback's error `E` becomes the lexer's error `L`.
#[diagnostic::on_unimplemented(
    message = "this callback's error `{E}` does not convert to the lexer's error `{L}`",
    label = "fails with `{E}`",
    note = "implement `From<{E}>` for `{L}`, or end the callback with `.map_err(…)` or `.ok()`"
)]
pub trait ErrorPolicy<E, L> {
    /// The lexer's error, or the kind of one that the lexer is to make.
    fn convert(error: E) -> Result<L, ErrorKind>;
}

/// For an error type of the user's own: by `Into`.
pub struct Converts;

#[diagnostic::do_not_recommend]
impl<E: Into<L>, L> ErrorPolicy<E, L> for Converts {
    #[inline]
    fn convert(error: E) -> Result<L, ErrorKind> {
        Ok(error.into())
    }
}

/// For the default error type: such an error passes through, and of any other only a kind is kept.
pub struct Rejects;

impl<E: Any> ErrorPolicy<E, Error> for Rejects {
    #[inline]
    fn convert(error: E) -> Result<Error, ErrorKind> {
        let error: &dyn Any = &error;
        let kind = error.downcast_ref().unwrap_or(&ErrorKind::Rejected);
        error.downcast_ref().cloned().ok_or(*kind)
    }
}

/// In this and the next two traits, `Error` is the lexer's error `L` for a type that holds none.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the variant holds `{V}`",
    label = "returns `{Self}`",
    note = "the callback may return `{V}`, `Option<{V}>`, `Result<{V}, E>`, `Filter<{V}>` or `FilterResult<{V}, E>`"
)]
pub trait FieldReturn<V, L> {
    type Error;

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

    /// Whether any value of this type gives a token, as none of `Skip` or `Option<Skip>` does.
    const MAY_EMIT: bool;

    fn outcome(self) -> Outcome<Option<T>, Self::Error>;
}

#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but a skip rule yields nothing",
    label = "returns `{Self}`",
    note = "the callback may return `()`, `bool` or `Skip`, bare or in `Option`, `Result`, `Filter` or `FilterResult`"
)]
pub trait SkipReturn<L> {
    type Error;

    fn outcome(self) -> Outcome<(), Self::Error>;
}

/// `()`, `bool` or `Skip`.
pub trait Answer {
    fn answer<E>(self) -> Outcome<(), E>;
}

/// An answer, or a token `T`.
pub trait Choice<T> {
    const MAY_EMIT: bool = true;

    fn choice<E>(self) -> Outcome<Option<T>, E>;
}

impl<'s, T: Lex<'s>> Choice<T> for T {
    #[inline(always)]
    fn choice<E>(self) -> Outcome<Option<T>, E> {
        Outcome::Emit(Some(self))
    }
}

/// Implements one of the three traits, for a type whose values go through `$outcome`.
macro_rules! returns {
    ([$($generics:tt)*] $trait:ty, $type:ty => Outcome<$value:ty, $error:ty>, $outcome:expr $(, emits as $choice:ty)?) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> $trait for $type {
            type Error = $error;

            $(const MAY_EMIT: bool = <$choice as Choice<T>>::MAY_EMIT;)?

            #[inline(always)]
            fn outcome(self) -> Outcome<$value, $error> {
                $outcome(self)
            }
        }
    };
}

returns!([V, L] FieldReturn<V, L>, V => Outcome<V, L>, Outcome::Emit);
returns!(['s, T: Lex<'s>, L] UnitReturn<T, L>, T => Outcome<Option<T>, L>, T::choice, emits as T);

macro_rules! answers {
    ($($type:ty: $pattern:pat => $outcome:expr, may emit: $may_emit:literal;)*) => {$(
        impl Answer for $type {
            #[inline(always)]
            fn answer<E>(self) -> Outcome<(), E> {
                let $pattern = self;
                $outcome
            }
        }

        impl<'s, T: Lex<'s>> Choice<T> for $type {
            const MAY_EMIT: bool = $may_emit;

            #[inline(always)]
            fn choice<E>(self) -> Outcome<Option<T>, E> {
                self.answer().then(|()| Outcome::Emit(None))
            }
        }

        returns!([L] SkipReturn<L>, $type => Outcome<(), L>, Self::answer);
        returns!(['s, T: Lex<'s>, L] UnitReturn<T, L>, $type => Outcome<Option<T>, L>, Self::choice, emits as Self);
    )*};
}

answers! {
    (): () => Outcome::Emit(()), may emit: true;
    Skip: Skip => Outcome::Skip, may emit: false;
    bool: accepted => if accepted { Outcome::Emit(()) } else { Outcome::Reject }, may emit: true;
}

/// `$error` is the wrapper's own parameter `E`, or else the lexer's error `L`.
macro_rules! wrapper {
    ($name:ident<V $(, $own:ident)?>, $error:ty, $($pattern:pat => $outcome:expr),*) => {
        returns!([V, $($own,)? L] FieldReturn<V, L>, $name<V $(, $own)?> => Outcome<V, $error>,
            |wrapper| match wrapper { $($pattern => $outcome),* });
        returns!(['s, T: Lex<'s>, V: Choice<T>, $($own,)? L] UnitReturn<T, L>,
            $name<V $(, $own)?> => Outcome<Option<T>, $error>,
            |wrapper| <Self as FieldReturn<V, L>>::outcome(wrapper).then(V::choice), emits as V);
        returns!([V: Answer, $($own,)? L] SkipReturn<L>, $name<V $(, $own)?> => Outcome<(), $error>,
            |wrapper| <Self as FieldReturn<V, L>>::outcome(wrapper).then(V::answer));
    };
}

wrapper! { Option<V>, L, Some(value) => Outcome::Emit(value), None => Outcome::Reject }
wrapper! { Result<V, E>, E, Ok(value) => Outcome::Emit(value), Err(error) => Outcome::Fail(error) }
wrapper! { Filter<V>, L, Self::Emit(value) => Outcome::Emit(value), Self::Skip => Outcome::Skip }
wrapper! {
    FilterResult<V, E>, E,
    Self::Emit(value) => Outcome::Emit(value),
    Self::Skip => Outcome::Skip,
    Self::Error(error) => Outcome::Fail(error)
}
