//! Code that never runs, and only steers the type checking of callbacks.
//!
//! Both checks here rely on how a method is looked up. The compiler first tries an inherent impl for
//! particular type arguments, and sets any type that is still open so that this impl fits. Only if the
//! impl cannot fit does the lookup go on through `Deref`.

#![allow(missing_docs)]

use core::marker::PhantomData;
use core::ops::Deref;

/// Infers the return type `R` of a callback such as `|lex| lex.slice().parse().unwrap()`. A callback
/// may return the field's type `V`, or `Option<V>` and others, so the trait bound does not decide it.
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

/// Reports a callback that is written as `skip` if nothing of that name is in scope. Generated code
/// sets `L` to [`NotFound`] if the enum's module has no `skip`, and otherwise leaves it open.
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

/// `bool` stands for an enum in a function, where `skip` may be declared although the module lacks it.
#[diagnostic::on_unimplemented(
    message = "`skip` is not in scope",
    label = "write `lexgen::skip`",
    note = "to skip text without a variant, write `skip \"pattern\"` in the attribute on the enum"
)]
pub trait InFunction {}

#[diagnostic::do_not_recommend]
impl InFunction for bool {}
