//! The step from one item to the next: scan a match, run its action, and repeat after a skip.
//!
//! Most tokens are *plain*: their action only names a variant, and perhaps gives it the slice. The
//! way to those is inlined into every caller, so that they are built in registers.

use super::action::Item;
use super::indentation::Layout;
use super::{ActionId, Cursor, Feed, Memory};
use crate::text::Sealed;
use crate::{Lex, Lexer};

/// A token type's rules, as the derive has compiled them.
pub trait Rules<'s>: Lex<'s> {
    /// The actions below this one give a plain token that is a unit variant.
    const UNITS: ActionId;
    /// Those from [`Self::UNITS`] up to this one give a plain token that holds its slice.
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

    /// The next item, where [`plain_token`] has found none.
    #[inline]
    fn resume(
        lexer: &mut Lexer<'s, Self>,
        feed: &mut impl Feed,
        scanned: Scanned,
    ) -> Item<'s, Self> {
        match scanned {
            Some(action) if action == Self::END => end_of_input(lexer),
            Some(action) if action == Self::STARVED => None,
            Some(action) => act(lexer, action).or_else(|| advance(lexer, feed)),
            None => advance(lexer, feed),
        }
    }
}

/// The action of a match that the cursor is over already, and that has yet to run.
pub type Scanned = Option<ActionId>;

/// The next item of a lexer without indentation.
#[inline(always)]
pub fn advance<'s, T: Rules<'s>>(lexer: &mut Lexer<'s, T>, feed: &mut impl Feed) -> Item<'s, T> {
    loop {
        let action = T::scan(lexer.bytes(), &mut lexer.cursor, feed);
        if action < T::SLICES {
            return Some(Ok(token_of(action, lexer.source, &lexer.cursor)));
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

/// The next token if it is plain. That takes no `Lexer`, which a stream would have to put together.
#[inline(always)]
pub(crate) fn plain_token<'s, T: Rules<'s>>(
    source: &'s T::Source,
    cursor: &mut Cursor<T::__Memory>,
    feed: &mut impl Feed,
) -> Result<T, Scanned> {
    if !cursor.memory.layout().is_idle() {
        return Err(None);
    }
    match T::scan(Sealed::bytes_of(source), cursor, feed) {
        action if action < T::SLICES => Ok(token_of(action, source, cursor)),
        action => Err(Some(action)),
    }
}

#[inline(always)]
fn token_of<'s, T: Rules<'s>>(
    action: ActionId,
    source: &'s T::Source,
    cursor: &Cursor<T::__Memory>,
) -> T {
    if T::UNITS == T::SLICES || action < T::UNITS {
        T::unit_token(action)
    } else {
        T::slice_token(action, &source[cursor.start..cursor.end])
    }
}

/// Runs the action of a match or an error. `None` means that the match is skipped.
#[inline(always)]
pub(super) fn act<'s, T: Rules<'s>>(lexer: &mut Lexer<'s, T>, action: ActionId) -> Item<'s, T> {
    if action < T::SLICES {
        Some(Ok(token_of(action, lexer.source, &lexer.cursor)))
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
