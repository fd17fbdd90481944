//! What a lexer carries from one token to the next.
//!
//! The state has a part for each feature. The derive makes a part that the grammar does not use
//! `()`, so that it takes no room, and the optimizer drops all code that asks for it.

#![allow(missing_docs)]

use core::hash::Hash;
use core::panic::{RefUnwindSafe, UnwindSafe};

use crate::history::{History, Opener};
use crate::indent::Indentation;
use crate::modes::{ModeChange, ModeStack};
use crate::scan::memo::ScanMemo;
use crate::scan::ActionId;

/// The current match, as offsets into the text at hand, and the lexer's state.
///
/// The state keeps the offsets apart. Side by side they would be read by one 16-byte load, which
/// must wait until the scan's two 8-byte stores have reached the cache.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Cursor<S> {
    pub start: usize,
    pub state: S,
    pub end: usize,
}

impl<S: LexerState> Cursor<S> {
    #[inline]
    pub(crate) fn over(start: usize, end: usize) -> Self {
        Self {
            start,
            end,
            state: S::default(),
        }
    }

    /// Has the next scan start where the current match does.
    #[inline(always)]
    pub(crate) fn put_back(&mut self) {
        self.end = self.start;
    }

    /// Where the current match starts, without any text that `more` has gathered before it.
    #[inline(always)]
    pub(crate) fn match_start(&self) -> usize {
        match self.state.history() {
            Some(history) => history.after_gathered(self.start),
            None => self.start,
        }
    }

    /// Where the next scan starts.
    #[inline(always)]
    pub(crate) fn scan_start(&self) -> usize {
        match self.state.history() {
            Some(history) => history.after_gathered(self.end),
            None => self.end,
        }
    }

    /// Makes the current match the start of the next item. `unclosed` is the error if none comes.
    #[inline(always)]
    pub(crate) fn gather(&mut self, unclosed: ActionId) {
        if let Some(history) = self.state.history_mut() {
            history.gather(self.start..self.end, unclosed);
        }
        self.put_back();
    }

    /// Returns `false`, and changes nothing, if there is no room for a push. `must_close` says for
    /// each mode whether it must be closed, and `unclosed` is the error if it is not.
    #[inline(always)]
    pub(crate) fn change_mode(
        &mut self,
        change: ModeChange,
        must_close: &[bool],
        unclosed: Option<ActionId>,
    ) -> bool {
        let Some(modes) = self.state.modes_mut().get_mut() else {
            return true;
        };
        let has_room = modes.apply(change);
        if let (Some(&must_close), false) = (
            must_close.get(usize::from(modes.current)),
            matches!(change, ModeChange::Keep),
        ) {
            let depth = modes.depth();
            if let Some(history) = self.state.history_mut() {
                history.note_mode(depth, must_close, self.start, unclosed);
            }
        }
        has_room
    }

    /// Follows a text that has lost its first `count` bytes.
    #[cfg(feature = "alloc")]
    pub(crate) fn shift(&mut self, count: usize) {
        self.start -= count;
        self.end -= count;
        self.state.forget_memo();
        if let Some(history) = self.state.history_mut() {
            history.shift(count);
        }
    }

    /// Takes the place of `other`.
    #[inline(always)]
    pub(crate) fn copy_from(&mut self, other: &Self) {
        if other.state.is_shallow() {
            *self = other.shallow_copy();
        } else {
            *self = *other;
        }
    }

    /// A copy that is whole if the state [is shallow](Part::is_shallow).
    #[inline(always)]
    pub(crate) fn shallow_copy(&self) -> Self {
        Self {
            state: self.state.shallow_copy(),
            ..*self
        }
    }
}

/// A lexer's state, or a part of it.
pub trait Part:
    Copy + Default + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static
{
    /// Whether its [stacks](crate::stack) are so shallow that [`Self::shallow_copy`] loses nothing.
    #[inline(always)]
    fn is_shallow(&self) -> bool {
        true
    }

    /// A copy that leaves out the deep end of each stack, which is most of its bytes.
    #[inline(always)]
    fn shallow_copy(&self) -> Self {
        *self
    }
}

/// The part `P`, or `()` in its place.
pub trait Optional<P>: Part + Eq + Hash {
    fn get(&self) -> Option<&P>;

    fn get_mut(&mut self) -> Option<&mut P>;
}

impl Part for () {}

impl<P> Optional<P> for () {
    #[inline(always)]
    fn get(&self) -> Option<&P> {
        None
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut P> {
        None
    }
}

macro_rules! parts {
    ($($part:ty),*) => {$(
        impl Part for $part {
            #[inline(always)]
            fn is_shallow(&self) -> bool {
                self.is_shallow()
            }

            #[inline(always)]
            fn shallow_copy(&self) -> Self {
                self.shallow_copy()
            }
        }

        impl Optional<$part> for $part {
            #[inline(always)]
            fn get(&self) -> Option<&Self> {
                Some(self)
            }

            #[inline(always)]
            fn get_mut(&mut self) -> Option<&mut Self> {
                Some(self)
            }
        }
    )*};
}

parts!(ModeStack, Indentation, History);

impl<const WORDS: usize> Part for ScanMemo<WORDS> {}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct StateParts<Modes, Memo, Layout, Past> {
    pub modes: Modes,
    pub memo: Memo,
    layout: Layout,
    pub history: Past,
    /// Whether the end-of-input token has been yielded.
    ended: bool,
}

/// Any [`StateParts`].
pub trait LexerState: Part {
    type Modes: Optional<ModeStack>;
    /// The parts that decide how lexing goes on: all but the memo.
    type Essence: LexerState + Eq;

    fn modes(&self) -> &Self::Modes;

    fn modes_mut(&mut self) -> &mut Self::Modes;

    fn layout(&self) -> Option<&Indentation>;

    fn layout_mut(&mut self) -> Option<&mut Indentation>;

    /// Notes that the input has ended, and returns whether that is news.
    fn reach_end(&mut self) -> bool;

    fn has_ended(&self) -> bool;

    /// Has the items for the end of the input come again.
    fn forget_end(&mut self);

    fn history(&self) -> Option<&History>;

    fn history_mut(&mut self) -> Option<&mut History>;

    #[inline(always)]
    fn opener(&self) -> Option<Opener> {
        self.history()?.opener
    }

    #[inline(always)]
    fn opener_mut(&mut self) -> Option<&mut Opener> {
        self.history_mut()?.opener.as_mut()
    }

    fn forget_memo(&mut self);

    /// The state of a cursor at `from`, for one at `to` in any text, with the parts that both types
    /// have. It is canonical: two that will lex alike are equal.
    fn moved<S: LexerState>(&self, from: usize, to: usize) -> S {
        let mut state = S::default();
        if let (Some(own), Some(modes)) = (self.modes().get(), state.modes_mut().get_mut()) {
            *modes = *own;
        }
        if let (Some(own), Some(layout)) = (self.layout(), state.layout_mut()) {
            *layout = own.canonical();
        }
        if let (Some(own), Some(history)) = (self.history(), state.history_mut()) {
            *history = own.moved(from, to);
        }
        if self.has_ended() {
            state.reach_end();
        }
        state
    }
}

impl<Modes: Part, Memo: Part, Layout: Part, Past: Part> Part
    for StateParts<Modes, Memo, Layout, Past>
{
    #[inline(always)]
    fn is_shallow(&self) -> bool {
        self.modes.is_shallow() && self.layout.is_shallow() && self.history.is_shallow()
    }

    #[inline(always)]
    fn shallow_copy(&self) -> Self {
        Self {
            modes: self.modes.shallow_copy(),
            layout: self.layout.shallow_copy(),
            history: self.history.shallow_copy(),
            ..*self
        }
    }
}

impl<
        Modes: Optional<ModeStack>,
        Memo: Part,
        Layout: Optional<Indentation>,
        Past: Optional<History>,
    > LexerState for StateParts<Modes, Memo, Layout, Past>
{
    type Modes = Modes;
    type Essence = StateParts<Modes, (), Layout, Past>;

    #[inline(always)]
    fn modes(&self) -> &Modes {
        &self.modes
    }

    #[inline(always)]
    fn modes_mut(&mut self) -> &mut Modes {
        &mut self.modes
    }

    #[inline(always)]
    fn layout(&self) -> Option<&Indentation> {
        self.layout.get()
    }

    #[inline(always)]
    fn layout_mut(&mut self) -> Option<&mut Indentation> {
        self.layout.get_mut()
    }

    #[inline]
    fn reach_end(&mut self) -> bool {
        !core::mem::replace(&mut self.ended, true)
    }

    #[inline(always)]
    fn history(&self) -> Option<&History> {
        self.history.get()
    }

    #[inline(always)]
    fn history_mut(&mut self) -> Option<&mut History> {
        self.history.get_mut()
    }

    fn has_ended(&self) -> bool {
        self.ended
    }

    fn forget_end(&mut self) {
        self.ended = false;
        if let Some(opener) = self.opener_mut() {
            opener.is_reported = false;
        }
    }

    fn forget_memo(&mut self) {
        self.memo = Memo::default();
    }
}
