//! Running a rule's callback.

#![allow(missing_docs)]

use super::returns::{ErrorPolicy, FieldReturn, Outcome, SkipReturn, UnitReturn};
use crate::contract::{Disposal, Role};
use crate::error::{Cause, Error, ErrorKind, RuleCauses};
use crate::lexer::layout::{admits_callback, note_item, soft_newline};
use crate::lexer::rules::{Item, Rules};
use crate::lexer::{Lex, Lexer};
use crate::modes::ModeChange;
use crate::scan::ActionId;
use crate::state::{LexerState, Part};

/// What the runtime must know of a rule that has a callback, or of several that share one.
pub struct CallbackRule {
    /// The actions of these rules are numbered from here.
    pub first_action: ActionId,
    /// For each of the rules, the errors that name it.
    pub causes: &'static [RuleCauses],
    pub change: ModeChange,
    /// What its variant means to the layout.
    pub role: Role,
    /// What a match means that the callback skips, or makes a comment of.
    pub trivia: Role,
    /// What becomes of a match that a callback of a rule on the enum accepts.
    pub disposal: Disposal,
    /// The error if the input ends inside the mode or the gathered text that this begins.
    pub unclosed: ActionId,
}

#[inline(always)]
pub fn field_callback<'s, T: Rules<'s>, P, V, R>(
    lexer: &mut Lexer<'s, T>,
    _policy: P,
    rule: &'static CallbackRule,
    action: ActionId,
    variant: impl FnOnce(V) -> T,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> Item<'s, T>
where
    R: FieldReturn<V, T::Error>,
    P: ErrorPolicy<R::Error, T::Error>,
{
    let token = |value| Outcome::Emit(variant(value));
    run::<T, P, _>(lexer, rule, action, true, |lexer| {
        callback(lexer).outcome().then(token)
    })
}

#[inline(always)]
pub fn unit_callback<'s, T: Rules<'s>, P, R>(
    lexer: &mut Lexer<'s, T>,
    _policy: P,
    rule: &'static CallbackRule,
    action: ActionId,
    variant: impl FnOnce() -> T,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> Item<'s, T>
where
    R: UnitReturn<T, T::Error>,
    P: ErrorPolicy<R::Error, T::Error>,
{
    let or_variant = |chosen: Option<T>| Outcome::Emit(chosen.unwrap_or_else(variant));
    run::<T, P, _>(lexer, rule, action, R::MAY_EMIT, |lexer| {
        callback(lexer).outcome().then(or_variant)
    })
}

#[inline(always)]
pub fn skip_callback<'s, T: Rules<'s>, P, R>(
    lexer: &mut Lexer<'s, T>,
    _policy: P,
    rule: &'static CallbackRule,
    action: ActionId,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> Item<'s, T>
where
    R: SkipReturn<T::Error>,
    P: ErrorPolicy<R::Error, T::Error>,
{
    let accepted = if rule.disposal == Disposal::Gather {
        Outcome::Gather
    } else {
        Outcome::Skip
    };
    run::<T, P, _>(lexer, rule, action, false, |lexer| {
        callback(lexer).outcome().then(|()| accepted)
    })
}

/// Runs a callback, changes the mode, and tells the layout and the history what has come of it.
#[inline(always)]
pub(super) fn run<'s, T: Rules<'s>, P: ErrorPolicy<E, T::Error>, E>(
    lexer: &mut Lexer<'s, T>,
    rule: &'static CallbackRule,
    action: ActionId,
    may_emit: bool,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> Outcome<T, E>,
) -> Item<'s, T> {
    if T::LAYOUT.is_some() && rule.role.is_content() && may_emit && !admits_callback(lexer) {
        return None;
    }
    // After an error the modes are as they were. Where none can come, the optimizer drops the copy.
    let modes = lexer.cursor.state.modes();
    let modes = if modes.is_shallow() {
        modes.shallow_copy()
    } else {
        *modes
    };
    let opener = lexer.cursor.state.opener();

    let outcome = callback(lexer);
    if let (Some(history), [_, ..]) = (lexer.cursor.state.history_mut(), T::__MUST_CLOSE) {
        history.name_opener(lexer.cursor.start, rule.unclosed);
    }
    let causes = || &rule.causes[(action - rule.first_action) as usize];
    let is_accepted = !matches!(outcome, Outcome::Reject | Outcome::Fail(_));
    let item = match outcome {
        _ if is_accepted
            && !lexer
                .cursor
                .change_mode(rule.change, T::__MUST_CLOSE, Some(rule.unclosed)) =>
        {
            fail(lexer, &Cause::ModesTooDeep)
        }
        Outcome::Emit(token) => Some(Ok(token)),
        Outcome::Skip => None,
        Outcome::Gather => {
            assert!(
                lexer.cursor.end > lexer.cursor.match_start(),
                "give_back: it has left nothing of a match of `more`"
            );
            lexer.cursor.gather(rule.unclosed);
            return None;
        }
        Outcome::Reject => fail(lexer, &causes().rejected),
        Outcome::Fail(error) => match P::convert(error) {
            Ok(error) => Some(Err(error)),
            Err(ErrorKind::Unterminated) => fail(lexer, &causes().unterminated),
            Err(_) => fail(lexer, &causes().rejected),
        },
    };
    if let Some(Err(_)) = item {
        *lexer.cursor.state.modes_mut() = modes;
        if let Some(history) = lexer.cursor.state.history_mut() {
            history.opener = opener;
        }
    }
    let item = lay_out(lexer, rule, may_emit, item);
    if let (Some(Ok(token)), Some(history)) = (&item, lexer.cursor.state.history_mut()) {
        history.note_token(token.previous_class());
    }
    item
}

/// What the layout leaves of a callback's item.
#[inline(always)]
fn lay_out<'s, T: Rules<'s>>(
    lexer: &mut Lexer<'s, T>,
    rule: &CallbackRule,
    may_emit: bool,
    item: Item<'s, T>,
) -> Item<'s, T> {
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
        return item;
    }
    let soft_newline = soft_newline::<T>();
    (soft_newline != T::SKIP).then(|| Ok(T::unit_token(soft_newline)))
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
