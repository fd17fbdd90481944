//! Code that never runs. It exists only to guide the type checking of callbacks.
//!
//! `Inference` and `SkipLookup` both rely on how the compiler looks up a method. It first tries the
//! inherent impl for particular type arguments, and chooses any type that is not yet inferred so that
//! this impl applies. Only if the impl cannot apply does the lookup continue through `Deref`.

#![allow(missing_docs)]

use core::marker::PhantomData;
use core::ops::Deref;

/// Makes the return type `R` of a callback default to the field's type `V`, for a callback such as
/// `|lex| lex.slice().parse().unwrap()`. The trait bound cannot decide `R`, because a callback may
/// return `V`, `Option<V>` or several other types.
pub struct Inference<R, V>(PhantomData<(R, V)>);

impl<V> Inference<V, V> {
    pub fn prefer_field_type(&self) {}
}

pub struct AlreadyKnown;

impl AlreadyKnown {
    pub fn prefer_field_type(&self) {}
}

impl<R, V> Deref for Inference<R, V> {
    type Target = AlreadyKnown;

    fn deref(&self) -> &AlreadyKnown {
        &AlreadyKnown
    }
}

/// Causes a helpful compile error if a callback is written as `skip` and nothing of that name is in
/// scope. Generated code sets `L` to [`NotFound`] if the enum's module has no `skip`, and otherwise
/// leaves `L` to be inferred.
pub struct SkipLookup<L>(pub Option<L>);

impl SkipLookup<()> {
    pub fn check<P>(&self, _place: P) {}
}

#[derive(Clone, Copy, PartialEq)]
pub struct NotFound;

impl NotFound {
    pub fn check(&self, _place: impl InFunction) {}
}

impl Deref for SkipLookup<NotFound> {
    type Target = NotFound;

    fn deref(&self) -> &NotFound {
        &NotFound
    }
}

/// Suppresses that error for an enum that is declared inside a function, because the function may
/// declare its own `skip`. Generated code passes a `bool` for such an enum, and `()` for any other.
#[diagnostic::on_unimplemented(
    message = "`skip` is not in scope",
    label = "write `lexgen::skip`",
    note = "to skip text without a variant, write `skip \"pattern\"` in the attribute on the enum"
)]
pub trait InFunction {}

#[diagnostic::do_not_recommend]
impl InFunction for bool {}
