//! Decodes *actions*: the numbers that a scan returns to say what it found. This is the only file of
//! the driver that compares action numbers.
//!
//! The compiler gives each variant of [`Action`] a range of consecutive numbers, in the order of the
//! variants, so a few comparisons decode an action. Errors that come from the lexer's state and not
//! from a scan have fixed numbers, above the actions of any lexer.

use super::spec::{CallbackRule, EffectRule, Spec};
use crate::contract::{FixedAction, TextHandling, IGNORED_BY_AFTER};
use crate::error::{Cause, StateError};
use crate::scan::ActionId;

const STATE_ERRORS: ActionId = 1 << 16;

#[derive(Clone, Copy)]
pub(crate) enum Action {
    /// A variant without a field.
    Unit,
    /// A variant whose field is made from the slice.
    Slice,
    /// A variant whose named fields are made from capture groups.
    Capture,
    Callback,
    /// A rule without a callback that changes the mode, gathers text or affects the layout.
    Effect,
    Skip,
    /// The fast path leaves this match to the full scan.
    GiveUp,
    End,
    /// The next item cannot be decided until more input arrives.
    NeedMore,
    Error,
}

/// What an [`Action::Error`] reports.
pub(super) enum ErrorAction {
    /// No rule starts with this character.
    Unexpected,
    /// A rule started to match and did not finish, or its trailing context failed.
    Failure(&'static Cause),
    State(StateError),
}

impl Action {
    #[inline(always)]
    pub(crate) fn of<'s, S: Spec<'s>>(id: ActionId) -> Self {
        if id < const { S::SETTINGS.actions.units_end } {
            Self::Unit
        } else if id < const { S::SETTINGS.actions.slices_end } {
            Self::Slice
        } else if id < const { S::SETTINGS.actions.captures_end } {
            Self::Capture
        } else if id < const { S::SETTINGS.actions.callbacks_end } {
            Self::Callback
        } else if id < const { S::SETTINGS.actions.effects_end } {
            Self::Effect
        } else if id == const { fixed::<S>(FixedAction::Skip) } {
            Self::Skip
        } else if id == const { fixed::<S>(FixedAction::GiveUp) } {
            Self::GiveUp
        } else if id == const { fixed::<S>(FixedAction::End) } {
            Self::End
        } else if id == const { fixed::<S>(FixedAction::NeedMore) } {
            Self::NeedMore
        } else {
            Self::Error
        }
    }
}

impl ErrorAction {
    /// Decodes the action of an error. This cannot panic, so the optimizer can remove it from a caller
    /// that ignores the error.
    #[inline(always)]
    pub(super) fn of<'s, S: Spec<'s>>(id: ActionId) -> Self {
        let index_from = |first: ActionId| id.wrapping_sub(first) as usize;
        let failure = index_from(const { S::SETTINGS.actions.failures_start });
        if let Some(cause) = const { S::SETTINGS.failures }.get(failure) {
            Self::Failure(cause)
        } else if let Some(&error) = StateError::ALL.get(index_from(STATE_ERRORS)) {
            Self::State(error)
        } else {
            Self::Unexpected
        }
    }
}

#[inline(always)]
pub(super) const fn fixed<'s, S: Spec<'s>>(action: FixedAction) -> ActionId {
    S::SETTINGS.actions.effects_end + action as ActionId
}

#[inline(always)]
pub(super) const fn state_error(error: StateError) -> ActionId {
    STATE_ERRORS + error as ActionId
}

/// Returns the rule of an [`Action::Capture`] or an [`Action::Callback`].
#[inline(always)]
pub(crate) fn callback_rule<'s, S: Spec<'s>>(id: ActionId) -> &'static CallbackRule {
    let index = id - const { S::SETTINGS.actions.slices_end };
    &(const { S::SETTINGS.callback_rules })[index as usize]
}

/// Returns the rule of an [`Action::Effect`].
#[inline(always)]
pub(super) fn effect_rule<'s, S: Spec<'s>>(id: ActionId) -> &'static EffectRule {
    let index = id - const { S::SETTINGS.actions.callbacks_end };
    &(const { S::SETTINGS.effect_rules })[index as usize]
}

/// Returns whether `id` is an [`Action::Effect`] whose text is handled as `handling`.
#[inline(always)]
pub(super) fn has_handling<'s, S: Spec<'s>>(id: ActionId, handling: TextHandling) -> bool {
    matches!(Action::of::<S>(id), Action::Effect)
        && effect_rule::<S>(id).effect.handling == handling
}

/// Returns the kind of previous token for an [`Action::Unit`] or an [`Action::Slice`].
#[inline(always)]
pub(super) fn previous_kind<'s, S: Spec<'s>>(id: ActionId) -> u8 {
    match const { S::SETTINGS.previous_kinds } {
        Some(kinds) => kinds[id as usize],
        None => IGNORED_BY_AFTER,
    }
}
