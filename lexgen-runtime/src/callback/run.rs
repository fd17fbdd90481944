//! Calling a user's callback, and interpreting its result. Generated code contains one call to a
//! function of this module for each distinct callback.

#![allow(missing_docs)]

use core::marker::PhantomData;

use super::returns::{ErrorPolicy, FieldReturn, SkipReturn, UnitReturn};
use super::type_check::Inference;
use crate::contract::TextHandling;
use crate::driver::action::callback_rule;
use crate::driver::callback::{run_callback, Call};
use crate::driver::outcome::{Outcome, Outcomes};
use crate::driver::spec::{Host, Item, Spec};
use crate::lexer::{Lex, Lexer};
use crate::scan::ActionId;

/// A [`Host`] together with the token type, from which the compiler infers a closure's parameter
/// type.
pub struct Caller<'a, T, H> {
    pub(super) host: &'a mut H,
    token: PhantomData<T>,
}

impl<'a, T, H> Caller<'a, T, H> {
    #[inline(always)]
    pub fn new(host: &'a mut H) -> Self {
        let token = PhantomData;
        Self { host, token }
    }
}

/// The action that has matched, followed by the first action that has the same callback and effect.
pub struct Actions(pub ActionId, pub ActionId);

#[inline(always)]
pub fn field_callback<'s, T: Lex<'s>, P, V, R>(
    caller: Caller<'_, T, impl Host<'s, T::__Spec>>,
    _policy: P,
    actions: Actions,
    variant: impl FnOnce(V) -> T,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
    _infer: impl FnOnce(Inference<R, V>),
) -> Item<'s, T::__Spec>
where
    R: FieldReturn<V, T::Error>,
    P: ErrorPolicy<R::Error, T::Error>,
{
    run(
        caller,
        Call::new(actions.0, R::OUTCOMES),
        actions.1,
        callback,
        |result| P::apply(result.outcome()).then(|value| Outcome::Emit(variant(value))),
    )
}

#[inline(always)]
pub fn unit_callback<'s, T: Lex<'s>, P, R>(
    caller: Caller<'_, T, impl Host<'s, T::__Spec>>,
    _policy: P,
    actions: Actions,
    variant: impl FnOnce() -> T,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> Item<'s, T::__Spec>
where
    R: UnitReturn<T, T::Error>,
    P: ErrorPolicy<R::Error, T::Error>,
{
    run(
        caller,
        Call::new(actions.0, R::OUTCOMES),
        actions.1,
        callback,
        |result| {
            P::apply(result.outcome()).then(|chosen| Outcome::Emit(chosen.unwrap_or_else(variant)))
        },
    )
}

#[inline(always)]
pub fn skip_callback<'s, T: Lex<'s>, P, R>(
    caller: Caller<'_, T, impl Host<'s, T::__Spec>>,
    _policy: P,
    actions: Actions,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> Item<'s, T::__Spec>
where
    R: SkipReturn<T::Error>,
    P: ErrorPolicy<R::Error, T::Error>,
{
    let accepted = match callback_rule::<T::__Spec>(actions.1).effect.handling {
        TextHandling::Gather => Outcome::Gather,
        _ => Outcome::Skip,
    };
    let call = Call {
        outcomes: const { R::OUTCOMES.then(Outcomes::SKIP) },
        ..Call::new(actions.0, R::OUTCOMES)
    };
    run(caller, call, actions.1, callback, |result| {
        P::apply(result.outcome()).then(|()| accepted)
    })
}

#[inline(always)]
fn run<'s, T: Lex<'s>, H: Host<'s, T::__Spec>, R>(
    caller: Caller<'_, T, H>,
    call: Call,
    first: ActionId,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
    read: impl FnOnce(R) -> Outcome<T, T::Error>,
) -> Item<'s, T::__Spec> {
    let rule = callback_rule::<T::__Spec>(first);
    run_callback::<T::__Spec, H>(
        caller.host,
        call,
        rule,
        #[inline(always)]
        |host| {
            read(host.with_lexer(
                #[inline(always)]
                |lexer| {
                    if !T::__Spec::HAS_STATE {
                        return callback(lexer);
                    }
                    // Calls can nest, because a callback that calls `next` can run another callback.
                    let outer = lexer.call.replace(call);
                    let result = callback(lexer);
                    lexer.call = outer;
                    result
                },
            ))
        },
    )
}

/// Runs `action` in its own stack frame, unless the optimizer finds it small enough to inline.
#[inline]
pub fn in_own_frame<R>(action: impl FnOnce() -> R) -> R {
    action()
}
