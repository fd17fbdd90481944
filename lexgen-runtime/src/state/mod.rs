//! The state that a lexer keeps from one token to the next, apart from the layout.

#![allow(missing_docs)]

pub(crate) mod modes;
pub(crate) mod optional;
pub(crate) mod stack;
pub(crate) mod unfinished;

use crate::error::Cause;
use modes::{ModeChange, ModeStack};
use optional::Optional;
use stack::Overflow;
use unfinished::{Gathered, Opener, Unfinished};

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct State<M, U> {
    /// An optional [`ModeStack`].
    pub modes: M,
    /// The kind of previous token. Variants that `after` treats alike share a kind. The kind is 0 at
    /// the start of the input.
    pub previous: u8,
    /// An optional [`Unfinished`].
    pub(crate) unfinished: U,
    /// Whether the end token has already been yielded, or omitted because of its `after` or
    /// `not_after`.
    pub(crate) has_ended: bool,
}

impl<M: Optional<ModeStack>, U: Optional<Unfinished>> State<M, U> {
    #[inline(always)]
    pub(crate) fn gathered(&self) -> Option<Gathered> {
        self.unfinished.get()?.gathered
    }

    #[inline(always)]
    pub(crate) fn prefix(&self) -> Option<Gathered> {
        self.unfinished.get()?.prefix
    }

    #[inline(always)]
    pub(crate) fn set_gathered(&mut self, gathered: Option<Gathered>) {
        if let Some(unfinished) = self.unfinished.get_mut() {
            unfinished.gathered = gathered;
        }
    }

    #[inline(always)]
    pub(crate) fn set_prefix(&mut self, prefix: Option<Gathered>) {
        if let Some(unfinished) = self.unfinished.get_mut() {
            unfinished.prefix = prefix;
        }
    }

    #[inline(always)]
    pub(crate) fn opener(&self) -> Option<Opener> {
        self.unfinished.get()?.opener
    }

    #[inline(always)]
    pub(crate) fn opener_mut(&mut self) -> Option<&mut Opener> {
        self.unfinished.get_mut()?.opener.as_mut()
    }

    /// Applies the mode change of the match at `start`. `must_close` says for each mode whether it must
    /// be closed, and is empty if none must. `cause` is the error to report if this match enters such a
    /// mode and the mode is never closed.
    #[inline(always)]
    pub(crate) fn change_mode(
        &mut self,
        change: ModeChange,
        must_close: &[bool],
        start: usize,
        cause: &'static Cause,
    ) -> Result<(), Overflow> {
        let Some(modes) = self.modes.get_mut() else {
            return Ok(());
        };
        if matches!(change, ModeChange::Keep) {
            return Ok(());
        }
        modes.apply(change)?;
        let must_close = must_close.get(usize::from(modes.top));
        if let (Some(&must_close), Some(unfinished)) = (must_close, self.unfinished.get_mut()) {
            let opener = Opener {
                depth: modes.depth() as u16,
                start,
                cause,
                is_reported: false,
            };
            unfinished.update_opener(opener, must_close);
        }
        Ok(())
    }

    /// Resets the end-of-input state, so that the items for the end are yielded again.
    pub(crate) fn reset_end(&mut self) {
        self.has_ended = false;
        if let Some(opener) = self.opener_mut() {
            opener.is_reported = false;
        }
    }
}
