//! The types that callbacks may return, and what each means.

use core::any::Any;

use crate::{Error, Filter, FilterResult, Lex, Skip};

pub enum Outcome<V, E> {
    Emit(V),
    Skip,
    Reject,
    Fail(E),
}

impl<V, E> Outcome<V, E> {
    #[inline(always)]
    pub(crate) fn then<W>(self, next: impl FnOnce(V) -> Outcome<W, E>) -> Outcome<W, E> {
        match self {
            Self::Emit(value) => next(value),
            Self::Skip => Outcome::Skip,
            Self::Reject => Outcome::Reject,
            Self::Fail(error) => Outcome::Fail(error),
        }
    }
}

/// How a callback's error `E` becomes the lexer's error `L`.
#[diagnostic::on_unimplemented(
    message = "this callback's error `{E}` does not convert to the lexer's error `{L}`",
    label = "fails with `{E}`",
    note = "implement `From<{E}>` for `{L}`, or end the callback with `.ok()`"
)]
pub trait ErrorPolicy<E, L> {
    fn outcome<V>(error: E) -> Outcome<V, L>;
}

/// For an error type of the user's own: by `Into`.
pub struct Converts;

impl<E: Into<L>, L> ErrorPolicy<E, L> for Converts {
    #[inline]
    fn outcome<V>(error: E) -> Outcome<V, L> {
        Outcome::Fail(error.into())
    }
}

/// For the default error type: such an error passes through, and any other rejects the match.
pub struct Rejects;

impl<E: Any> ErrorPolicy<E, Error> for Rejects {
    #[inline]
    fn outcome<V>(error: E) -> Outcome<V, Error> {
        let ours = (&error as &dyn Any).downcast_ref::<Error>();
        ours.cloned().map_or(Outcome::Reject, Outcome::Fail)
    }
}

/// `Option`, `Result`, `Filter` or `FilterResult`.
pub trait Wrapper<P, L> {
    type Value;

    fn unwrap(self) -> Outcome<Self::Value, L>;
}

impl<V, P, L> Wrapper<P, L> for Option<V> {
    type Value = V;

    #[inline(always)]
    fn unwrap(self) -> Outcome<V, L> {
        self.map_or(Outcome::Reject, Outcome::Emit)
    }
}

impl<V, E, P: ErrorPolicy<E, L>, L> Wrapper<P, L> for Result<V, E> {
    type Value = V;

    #[inline(always)]
    fn unwrap(self) -> Outcome<V, L> {
        self.map_or_else(P::outcome, Outcome::Emit)
    }
}

impl<V, P, L> Wrapper<P, L> for Filter<V> {
    type Value = V;

    #[inline(always)]
    fn unwrap(self) -> Outcome<V, L> {
        match self {
            Self::Emit(value) => Outcome::Emit(value),
            Self::Skip => Outcome::Skip,
        }
    }
}

impl<V, E, P: ErrorPolicy<E, L>, L> Wrapper<P, L> for FilterResult<V, E> {
    type Value = V;

    #[inline(always)]
    fn unwrap(self) -> Outcome<V, L> {
        match self {
            Self::Emit(value) => Outcome::Emit(value),
            Self::Skip => Outcome::Skip,
            Self::Error(error) => P::outcome(error),
        }
    }
}

#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the variant holds `{V}`",
    label = "returns `{Self}`",
    note = "the callback may return `{V}`, `Option<{V}>`, `Result<{V}, E>`, `Filter<{V}>` or `FilterResult<{V}, E>`"
)]
pub trait FieldReturn<V, P, L> {
    fn outcome(self) -> Outcome<V, L>;
}

impl<V, P, L> FieldReturn<V, P, L> for V {
    #[inline(always)]
    fn outcome(self) -> Outcome<V, L> {
        Outcome::Emit(self)
    }
}

/// Its outcome is the token that the callback chose, or `None` for the rule's own variant.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the variant has no field",
    label = "returns `{Self}`",
    note = "the callback may return `bool`, or `()`, `Skip` or `{T}`, bare or in `Option`, `Result`, `Filter` or `FilterResult`",
    note = "to keep a value, give the variant a field"
)]
pub trait UnitReturn<T, P, L> {
    fn outcome(self) -> Outcome<Option<T>, L>;
}

impl<'s, T: Lex<'s>, P, L> UnitReturn<T, P, L> for T {
    #[inline(always)]
    fn outcome(self) -> Outcome<Option<T>, L> {
        Outcome::Emit(Some(self))
    }
}

#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but a skip rule yields nothing",
    label = "returns `{Self}`",
    note = "the callback may return `bool`, or `()` or `Skip`, bare or in `Option`, `Result`, `Filter` or `FilterResult`"
)]
pub trait SkipReturn<P, L> {
    fn outcome(self) -> Outcome<(), L>;
}

macro_rules! plain_returns {
    ($($type:ty: |$value:pat_param| $outcome:expr;)*) => {$(
        impl<P, L> SkipReturn<P, L> for $type {
            #[inline(always)]
            fn outcome(self) -> Outcome<(), L> {
                let $value = self;
                $outcome
            }
        }

        impl<'s, T: Lex<'s>, P, L> UnitReturn<T, P, L> for $type {
            #[inline(always)]
            fn outcome(self) -> Outcome<Option<T>, L> {
                SkipReturn::<P, L>::outcome(self).then(|()| Outcome::Emit(None))
            }
        }
    )*};
}

plain_returns! {
    (): |()| Outcome::Emit(());
    Skip: |Skip| Outcome::Skip;
    bool: |accepted| if accepted { Outcome::Emit(()) } else { Outcome::Reject };
}

macro_rules! wrapped_returns {
    ($($wrapper:ident<V $(, $error:ident)?>),*) => {$(
        impl<V, $($error,)? P $(: ErrorPolicy<$error, L>)?, L> FieldReturn<V, P, L> for $wrapper<V $(, $error)?> {
            #[inline(always)]
            fn outcome(self) -> Outcome<V, L> {
                Wrapper::<P, L>::unwrap(self)
            }
        }

        impl<'s, T: Lex<'s>, V: UnitReturn<T, P, L>, $($error,)? P $(: ErrorPolicy<$error, L>)?, L>
            UnitReturn<T, P, L> for $wrapper<V $(, $error)?>
        {
            #[inline(always)]
            fn outcome(self) -> Outcome<Option<T>, L> {
                Wrapper::<P, L>::unwrap(self).then(V::outcome)
            }
        }

        impl<V: SkipReturn<P, L>, $($error,)? P $(: ErrorPolicy<$error, L>)?, L> SkipReturn<P, L> for $wrapper<V $(, $error)?> {
            #[inline(always)]
            fn outcome(self) -> Outcome<(), L> {
                Wrapper::<P, L>::unwrap(self).then(V::outcome)
            }
        }
    )*};
}

wrapped_returns!(Option<V>, Result<V, E>, Filter<V>, FilterResult<V, E>);
