//! Conversions with `Into` that make fields and errors. Each has its own trait, so that the compile
//! error for a missing impl can say how to fix it.

#![allow(missing_docs)]

use super::run::Caller;
use crate::driver::spec::Host;
use crate::lexer::{Lex, Lexer};
use crate::scan::ActionId;

#[inline(always)]
pub fn from_slice<S: FromSlice<V>, V, T>(slice: S, variant: impl FnOnce(V) -> T) -> T {
    variant(slice.convert())
}

#[inline(always)]
pub fn error_field<E: ErrorField<V>, V>(error: E) -> V {
    error.convert()
}

#[inline(always)]
pub fn own_error<E: OwnError<V>, V>(error: E) -> V {
    error.convert()
}

/// Calls `variant`. It is passed as a function pointer to delay its inlining until the optimizer has
/// turned its `match` into arithmetic.
#[inline(always)]
pub fn unit_token<T>(action: ActionId, variant: fn(ActionId) -> T) -> T {
    variant(action)
}

/// Declares a trait that works like `Into`, but has its own compile error for a missing impl.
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
    note = "add `lexgen::parse` to the rule if the type implements `FromStr`, or else a closure such as `|lex| …`",
    note = "a variant marked `unmatched` takes no callback, so its field must implement `From<{Self}>`";
    FromSlice
}

/// Runs the callback of `error(Type, callback)`. If that callback is a closure, the compiler infers
/// its types from this signature.
#[inline]
pub fn error_callback<'s, T: Lex<'s>, R: ErrorReturn<T::Error>>(
    caller: Caller<'_, T, impl Host<'s, T::__Spec>>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> T::Error {
    ErrorReturn::convert(caller.host.with_lexer(callback))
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
