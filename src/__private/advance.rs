//! The step from one item to the next: scan a match, run its action, and repeat after a skip.
//!
//! Most tokens are *plain*: their action only names a variant, and perhaps gives it the slice. The
//! way to those is inlined into every caller, so that they are built in registers.

use super::action::{unexpected, unterminated, Failures, Item};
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
    /// Those from [`Self::SLICES`] up to this one are for `Lex::__act`, and all later ones are not.
    const SKIP: ActionId;
    /// The action for a character that starts no rule.
    const UNEXPECTED: ActionId;
    /// The first action of an unfinished scan, for one in which several rules were still possible.
    const UNTERMINATED: ActionId;
    /// The rules that the actions after that one name.
    const UNTERMINATED_RULES: &'static [Failures];
    /// The variant marked `end`.
    const END_TOKEN: Option<Self>;

    /// Moves the cursor over the next match, and returns its action.
    fn scan(bytes: &[u8], cursor: &mut Cursor<Self::__Memory>, feed: &mut impl Feed) -> ActionId;

    /// Gives `error` back. The default error type is copied word by word.
    #[inline(always)]
    fn reassemble(error: Self::Error) -> Self::Error {
        error
    }

    fn unit_token(action: ActionId) -> Self;

    fn slice_token(action: ActionId, slice: &'s Self::Source) -> Self;

    /// The next item, where [`plain_token`] has found none.
    #[inline(always)]
    fn resume(lexer: &mut Lexer<'s, Self>, feed: &mut impl Feed, scanned: Scanned) -> Item<'s, Self> {
        resume(lexer, feed, scanned)
    }
}

/// The action of a match that the cursor is over already, and that has yet to run.
pub type Scanned = Option<ActionId>;

/// The next item.
#[inline(always)]
pub fn advance<'s, T: Rules<'s>>(lexer: &mut Lexer<'s, T>, feed: &mut impl Feed) -> Item<'s, T> {
    let mut scanned = match plain_token(lexer.source, &mut lexer.cursor, feed) {
        Ok(token) => return Some(Ok(token)),
        Err(scanned) => scanned,
    };
    match scanned {
        _ if !<T::__Memory as Memory>::Layout::IS_ABSENT => {}
        Some(action) if T::SLICES < T::SKIP && action < T::SKIP => {
            match T::__act(lexer, action) {
                Some(Ok(token)) => return Some(Ok(token)),
                Some(Err(error)) => return Some(Err(T::reassemble(error))),
                None => scanned = None,
            }
        }
        Some(action) if action == T::END && T::END_TOKEN.is_none() => return None,
        _ => {}
    }
    match T::resume(lexer, feed, scanned) {
        Some(Ok(token)) => Some(Ok(token)),
        Some(Err(error)) => Some(Err(T::reassemble(error))),
        None => None,
    }
}

#[inline(never)]
fn resume<'s, T: Rules<'s>>(lexer: &mut Lexer<'s, T>, feed: &mut impl Feed, mut scanned: Scanned) -> Item<'s, T> {
    loop {
        let action = match scanned.take() {
            Some(action) => action,
            None => T::scan(lexer.bytes(), &mut lexer.cursor, feed),
        };
        if action == T::END {
            return end_of_input(lexer);
        }
        if action == T::STARVED {
            return None;
        }
        if let item @ Some(_) = act(lexer, action) {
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
    let action = T::scan(Sealed::bytes_of(source), cursor, feed);
    token_of(action, source, cursor).ok_or(Some(action))
}

#[inline(always)]
fn token_of<'s, T: Rules<'s>>(action: ActionId, source: &'s T::Source, cursor: &Cursor<T::__Memory>) -> Option<T> {
    if action < T::UNITS {
        Some(T::unit_token(action))
    } else if action < T::SLICES {
        Some(T::slice_token(action, Sealed::cut(source, cursor.start, cursor.end)))
    } else {
        None
    }
}

/// Runs the action of a match or an error. `None` means that the match is skipped.
#[inline(always)]
pub(super) fn act<'s, T: Rules<'s>>(lexer: &mut Lexer<'s, T>, action: ActionId) -> Item<'s, T> {
    if let Some(token) = token_of(action, lexer.source, &lexer.cursor) {
        Some(Ok(token))
    } else if action < T::SKIP {
        T::__act(lexer, action)
    } else if action == T::SKIP {
        None
    } else if action == T::UNEXPECTED {
        unexpected(lexer)
    } else {
        unterminated(lexer, T::UNTERMINATED_RULES, action - T::UNTERMINATED)
    }
}

/// The end token, if the enum has one and has not yielded it yet.
#[inline(always)]
pub(super) fn end_of_input<'s, T: Rules<'s>>(lexer: &mut Lexer<'s, T>) -> Item<'s, T> {
    let token = T::END_TOKEN?;
    lexer.cursor.memory.reach_end().then_some(Ok(token))
}
