//! The step from one item to the next: scan a match, run its action, and repeat after a skip.
//!
//! This much is inlined into every caller, so that the common tokens are built in registers.

use super::action::Item;
use super::{ActionId, Cursor, Feed, Memory};
use crate::{Lex, Lexer};

/// A token type's rules, as the derive has compiled them.
///
/// Actions are numbered so that a comparison or two finds the common kinds: unit variants first,
/// then variants that hold their slice, then all others.
pub trait Rules<'s>: Lex<'s> {
    /// The actions below this one give a unit variant, and do nothing else.
    const UNITS: ActionId;
    /// Those from [`Self::UNITS`] up to this one do the same for a variant that holds its slice.
    const SLICES: ActionId;
    /// The action at the end of the input.
    const END: ActionId;
    /// The action of a scan that more input must decide.
    const STARVED: ActionId;
    const SKIP: ActionId;
    /// The variant marked `end`.
    const END_TOKEN: Option<Self>;

    /// Moves the cursor over the next match, and returns its action.
    fn scan(bytes: &[u8], cursor: &mut Cursor<Self::__Memory>, feed: &mut impl Feed) -> ActionId;

    fn unit_token(action: ActionId) -> Self;

    fn slice_token(action: ActionId, slice: &'s Self::Source) -> Self;
}

/// The next item of a lexer without indentation.
#[inline(always)]
pub fn advance<'s, T: Rules<'s>>(lexer: &mut Lexer<'s, T>, feed: &mut impl Feed) -> Item<'s, T> {
    loop {
        let action = T::scan(lexer.bytes(), &mut lexer.cursor, feed);
        if action < T::UNITS {
            return Some(Ok(T::unit_token(action)));
        }
        if action < T::SLICES {
            return Some(Ok(T::slice_token(action, lexer.slice())));
        }
        if action == T::SKIP {
            continue;
        }
        if action == T::END {
            return end_of_input(lexer);
        }
        if action == T::STARVED {
            return None;
        }
        if let item @ Some(_) = T::__act(lexer, action) {
            return item;
        }
    }
}

/// Runs the action of a match or an error.
#[inline(always)]
pub(super) fn act<'s, T: Rules<'s>>(lexer: &mut Lexer<'s, T>, action: ActionId) -> Item<'s, T> {
    if action < T::UNITS {
        Some(Ok(T::unit_token(action)))
    } else if action < T::SLICES {
        Some(Ok(T::slice_token(action, lexer.slice())))
    } else if action == T::SKIP {
        None
    } else {
        T::__act(lexer, action)
    }
}

/// The end token, if the enum has one and has not yielded it yet.
#[inline(always)]
pub(super) fn end_of_input<'s, T: Rules<'s>>(lexer: &mut Lexer<'s, T>) -> Item<'s, T> {
    let token = T::END_TOKEN?;
    lexer.cursor.memory.reach_end().then_some(Ok(token))
}
