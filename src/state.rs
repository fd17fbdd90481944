//! What a lexer carries from one token to the next.
//!
//! The state has a part for each feature. The derive makes a part that the grammar does not use
//! `()`, so that it takes no room, and the optimizer drops all code that asks for it.

#![allow(missing_docs)]

use crate::indent::Indentation;
use crate::modes::{ModeChange, ModeStack};
use crate::scan::memo::ScanMemo;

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
pub trait Part: Copy + Default + Send + Sync + Unpin + 'static {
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
pub trait Optional<P>: Part {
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

parts!(ModeStack, Indentation);

impl<const WORDS: usize> Part for ScanMemo<WORDS> {}

#[derive(Clone, Copy, Default)]
pub struct StateParts<Modes, Memo, Layout> {
    pub modes: Modes,
    pub memo: Memo,
    layout: Layout,
    /// Whether the end-of-input token has been yielded.
    ended: bool,
}

/// Any [`StateParts`].
pub trait LexerState: Part {
    type Modes: Optional<ModeStack>;

    fn modes(&self) -> &Self::Modes;

    fn modes_mut(&mut self) -> &mut Self::Modes;

    fn layout(&self) -> Option<&Indentation>;

    fn layout_mut(&mut self) -> Option<&mut Indentation>;

    /// Notes that the input has ended, and returns whether that is news.
    fn reach_end(&mut self) -> bool;

    /// Drops what is tied to offsets, because the text has moved.
    fn forget_offsets(&mut self);

    /// Returns `false`, and changes nothing, if there is no room for a push.
    #[inline(always)]
    fn change_mode(&mut self, change: ModeChange) -> bool {
        match self.modes_mut().get_mut() {
            Some(modes) => modes.apply(change),
            None => true,
        }
    }
}

impl<Modes: Part, Memo: Part, Layout: Part> Part for StateParts<Modes, Memo, Layout> {
    #[inline(always)]
    fn is_shallow(&self) -> bool {
        self.modes.is_shallow() && self.layout.is_shallow()
    }

    #[inline(always)]
    fn shallow_copy(&self) -> Self {
        Self {
            modes: self.modes.shallow_copy(),
            layout: self.layout.shallow_copy(),
            ..*self
        }
    }
}

impl<Modes: Optional<ModeStack>, Memo: Part, Layout: Optional<Indentation>> LexerState
    for StateParts<Modes, Memo, Layout>
{
    type Modes = Modes;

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

    fn forget_offsets(&mut self) {
        self.memo = Memo::default();
    }
}
