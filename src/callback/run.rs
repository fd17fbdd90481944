//! Running a rule's callback.

#![allow(missing_docs)]

use super::returns::{ErrorPolicy, FieldReturn, Outcome, SkipReturn, UnitReturn};
use crate::contract::Role;
use crate::error::{Cause, Error, ErrorKind, RuleCauses};
use crate::lexer::layout::{admits_callback, note_item};
use crate::lexer::rules::{Item, Rules};
use crate::lexer::{Lex, Lexer};
use crate::modes::ModeChange;
use crate::state::{LexerState, Part};

/// What the runtime must know of a rule that has a callback.
pub struct CallbackRule {
    pub causes: RuleCauses,
    pub change: ModeChange,
    /// What its variant means to the layout.
    pub role: Role,
    /// What a match means that the callback skips, or makes a comment of.
    pub trivia: Role,
}

#[inline(always)]
pub fn field_callback<'s, T: Rules<'s>, P, V, R>(
    lexer: &mut Lexer<'s, T>,
    _policy: P,
    rule: &'static CallbackRule,
    variant: impl FnOnce(V) -> T,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> Item<'s, T>
where
    R: FieldReturn<V, T::Error>,
    P: ErrorPolicy<R::Error, T::Error>,
{
    let token = |value| Outcome::Emit(variant(value));
    run::<T, P, _>(lexer, rule, true, |lexer| {
        callback(lexer).outcome().then(token)
    })
}

#[inline(always)]
pub fn unit_callback<'s, T: Rules<'s>, P, R>(
    lexer: &mut Lexer<'s, T>,
    _policy: P,
    rule: &'static CallbackRule,
    variant: impl FnOnce() -> T,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> Item<'s, T>
where
    R: UnitReturn<T, T::Error>,
    P: ErrorPolicy<R::Error, T::Error>,
{
    let or_variant = |chosen: Option<T>| Outcome::Emit(chosen.unwrap_or_else(variant));
    run::<T, P, _>(lexer, rule, R::MAY_EMIT, |lexer| {
        callback(lexer).outcome().then(or_variant)
    })
}

#[inline(always)]
pub fn skip_callback<'s, T: Rules<'s>, P, R>(
    lexer: &mut Lexer<'s, T>,
    _policy: P,
    rule: &'static CallbackRule,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> Item<'s, T>
where
    R: SkipReturn<T::Error>,
    P: ErrorPolicy<R::Error, T::Error>,
{
    run::<T, P, _>(lexer, rule, false, |lexer| {
        callback(lexer).outcome().then(|()| Outcome::Skip)
    })
}

/// Runs a callback, then changes the mode. After an error the modes are as they were before both.
#[inline(always)]
fn run<'s, T: Rules<'s>, P: ErrorPolicy<E, T::Error>, E>(
    lexer: &mut Lexer<'s, T>,
    rule: &'static CallbackRule,
    may_emit: bool,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> Outcome<T, E>,
) -> Item<'s, T> {
    if T::LAYOUT.is_some() && rule.role.is_content() && may_emit && !admits_callback(lexer) {
        return None;
    }
    let modes = lexer.cursor.state.modes();
    // Where the callback cannot fail, the optimizer drops this copy.
    let before = if modes.is_shallow() {
        modes.shallow_copy()
    } else {
        *modes
    };
    let item = match callback(lexer) {
        Outcome::Emit(token) => change_mode(lexer, rule.change, Some(token)),
        Outcome::Skip => change_mode(lexer, rule.change, None),
        Outcome::Reject => fail(lexer, &rule.causes.rejected),
        Outcome::Fail(error) => match P::convert(error) {
            Ok(error) => Some(Err(error)),
            Err(ErrorKind::Unterminated) => fail(lexer, &rule.causes.unterminated),
            Err(_) => fail(lexer, &rule.causes.rejected),
        },
    };
    if let Some(Err(_)) = item {
        *lexer.cursor.state.modes_mut() = before;
    }
    if T::LAYOUT.is_none() {
        return item;
    }
    // A callback that could have yielded a bare line break, and has not, means to join the lines.
    let joins_lines = || may_emit && lexer.slice().as_ref().trim_ascii().is_empty();
    let trivia = if rule.trivia == Role::Trivia || joins_lines() {
        Role::Trivia
    } else {
        rule.trivia
    };
    if note_item(lexer, &item, trivia) {
        item
    } else {
        None
    }
}

/// Changes the mode, and gives the rule's token unless there is no room for a push.
#[inline(always)]
fn change_mode<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    change: ModeChange,
    token: Option<T>,
) -> Item<'s, T> {
    if lexer.cursor.state.change_mode(change) {
        token.map(Ok)
    } else {
        fail(lexer, &Cause::ModesTooDeep)
    }
}

/// Runs `action` in a frame of its own, unless the optimizer finds it small.
#[inline]
pub fn in_own_frame<R>(action: impl FnOnce() -> R) -> R {
    action()
}

#[inline(always)]
fn fail<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, cause: &'static Cause) -> Item<'s, T> {
    let error = Error::new(lexer.span(), cause);
    Some(Err(T::__error(lexer, error)))
}
