//! The *cursor*, which holds a lexer's position in its text and all of its state.

use core::hash::{Hash, Hasher};

use crate::layout::Layout;
use crate::state::modes::ModeStack;
use crate::state::optional::{Optional, Plain};
use crate::state::unfinished::{Opener, Unfinished};
use crate::state::State;

/// The types of a cursor's optional fields. The derive passes them as a tuple, in this order.
pub trait Parts: Plain {
    type Modes: Optional<ModeStack>;
    type Unfinished: Optional<Unfinished>;
    type Layout: Optional<Layout>;
    /// A `ScanMemo`, or `()`.
    type Memo: Plain;
}

impl<M: Optional<ModeStack>, U: Optional<Unfinished>, L: Optional<Layout>, Memo: Plain> Parts
    for (M, U, L, Memo)
{
    type Modes = M;
    type Unfinished = U;
    type Layout = L;
    type Memo = Memo;
}

/// The span of the current match within the available text, and the lexer's state.
///
/// The other fields lie between `start` and `end` on purpose. If the two were adjacent, they would be
/// read by one 16-byte load, which stalls until the scan's two 8-byte stores have reached the cache.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Cursor<P: Parts> {
    pub start: usize,
    pub state: State<P::Modes, P::Unfinished>,
    pub(crate) layout: P::Layout,
    pub memo: P::Memo,
    pub end: usize,
}

/// The state of a cursor between two items, without any offsets. Two snapshots are equal if lexing
/// continues in the same way from both.
#[derive(Clone, Copy)]
pub(crate) struct Snapshot<P: Parts> {
    pub(crate) state: State<P::Modes, P::Unfinished>,
    layout: P::Layout,
}

// These impls are written out because a derive would require the traits of `P`, whose memo lacks them.
impl<P: Parts> PartialEq for Snapshot<P> {
    fn eq(&self, other: &Self) -> bool {
        self.state == other.state && self.layout == other.layout
    }
}

impl<P: Parts> Eq for Snapshot<P> {}

impl<P: Parts> Hash for Snapshot<P> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (&self.state, &self.layout).hash(hasher);
    }
}

impl<P: Parts> Cursor<P> {
    /// Returns a cursor in the initial state whose current match is `start..end`.
    #[inline]
    pub(crate) fn over(start: usize, end: usize) -> Self {
        Self {
            start,
            end,
            ..Self::default()
        }
    }

    /// Returns the start of the current match, not counting any gathered text before it.
    #[inline(always)]
    pub(crate) fn match_start(&self) -> usize {
        self.start + self.state.prefix().map_or(0, |prefix| prefix.length)
    }

    /// Returns the offset at which the next scan starts, which is after any gathered text.
    #[inline(always)]
    pub(crate) fn scan_start(&self) -> usize {
        self.end + self.state.gathered().map_or(0, |text| text.length)
    }

    /// Returns whether a token can be yielded without first handling the start of a line. This is
    /// always `true` for a lexer without a layout.
    #[inline(always)]
    pub(crate) fn is_layout_idle(&self) -> bool {
        !matches!(self.layout.get(), Some(layout) if !layout.is_idle())
    }

    /// Undoes the scan of the current match, so that the next scan finds it again.
    #[inline(always)]
    pub(crate) fn put_back(&mut self) {
        self.end = self.start;
        if let Some(prefix) = self.state.prefix() {
            self.state.set_gathered(Some(prefix));
            self.state.set_prefix(None);
        }
    }

    /// Adjusts the offsets after the first `count` bytes of the text have been discarded.
    #[cfg(feature = "alloc")]
    pub(crate) fn shift(&mut self, count: usize) {
        (self.start, self.end) = (self.start - count, self.end - count);
        self.memo = P::Memo::default();
        if let Some(opener) = self.state.opener_mut() {
            opener.start = opener.start.wrapping_sub(count);
        }
    }

    /// Calls `receive` with a copy of the cursor. While the mode and block stacks are shallow, the copy
    /// omits their overflow arrays, which make up most of the cursor's size. Taking a closure lets each
    /// branch build the result in place.
    #[inline(always)]
    pub(crate) fn copy_into<R>(&self, receive: impl FnOnce(Self) -> R) -> R {
        let is_shallow = self.state.modes.get().is_none_or(ModeStack::is_shallow)
            && (self.layout.get()).is_none_or(|layout| layout.blocks.is_shallow());
        if !is_shallow {
            return receive(*self);
        }
        receive(Self {
            state: State {
                modes: Optional::map_from(&self.state.modes, ModeStack::shallow_copy),
                ..self.state
            },
            layout: Optional::map_from(&self.layout, Layout::shallow_copy),
            ..*self
        })
    }

    #[inline(always)]
    pub(crate) fn copy_from(&mut self, other: &Self) {
        other.copy_into(|copy| *self = copy);
    }

    /// Takes a snapshot. Its parts `Q` may differ from the cursor's, so that one snapshot type can
    /// serve all lexers.
    pub(crate) fn snapshot<Q: Parts>(&self) -> Snapshot<Q> {
        Snapshot {
            state: convert::<P, Q>(&self.state, 0),
            layout: Optional::map_from(&self.layout, Layout::canonical),
        }
    }

    /// Returns a cursor that continues from `snapshot` at `offset`. The error for an unclosed mode then
    /// starts at `offset`.
    pub(crate) fn resume<Q: Parts>(snapshot: &Snapshot<Q>, offset: usize) -> Self {
        Self {
            state: convert::<Q, P>(&snapshot.state, offset),
            layout: Optional::map_from(&snapshot.layout, |&layout| layout),
            ..Self::over(offset, offset)
        }
    }
}

/// Converts `state` to the parts `To`, and moves its opener to `offset`.
fn convert<From: Parts, To: Parts>(
    state: &State<From::Modes, From::Unfinished>,
    offset: usize,
) -> State<To::Modes, To::Unfinished> {
    let moved = |unfinished: &Unfinished| Unfinished {
        gathered: unfinished.gathered,
        prefix: None,
        opener: (unfinished.opener).map(|opener| Opener {
            start: offset,
            ..opener
        }),
    };
    State {
        modes: Optional::map_from(&state.modes, |&modes| modes),
        previous: state.previous,
        unfinished: Optional::map_from(&state.unfinished, moved),
        has_ended: state.has_ended,
    }
}
