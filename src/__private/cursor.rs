//! What a lexer carries from one token to the next.

use super::indentation::Layout;
use super::mode_stack::Modes;
use crate::text::bom_length;

/// The current match, as offsets into the text at hand, and the lexer's memory.
///
/// The memory keeps the offsets apart. Side by side they would be read by one 16-byte load, which
/// must wait until the scan's two 8-byte stores have reached the cache.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Cursor<M> {
    pub start: usize,
    pub memory: M,
    pub end: usize,
}

impl<M: Memory> Cursor<M> {
    #[inline]
    pub(crate) fn over(start: usize, end: usize) -> Self {
        Self {
            start,
            end,
            memory: M::default(),
        }
    }

    /// Takes the place of `other`.
    #[inline(always)]
    pub(crate) fn copy_from(&mut self, other: &Self) {
        if other.memory.is_shallow() {
            *self = other.shallow_copy();
        } else {
            *self = *other;
        }
    }

    /// A copy that is whole if the memory [is shallow](Part::is_shallow).
    #[inline(always)]
    pub(crate) fn shallow_copy(&self) -> Self {
        Self {
            memory: self.memory.shallow_copy(),
            ..*self
        }
    }
}

/// A lexer's memory, or a part of it.
pub trait Part: Copy + Default + Send + Sync + Unpin + 'static {
    /// Whether its stacks are so shallow that [`Self::shallow_copy`] loses nothing.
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

impl Part for () {}

/// A lexer's memory. Each part that its grammar does not use is `()`.
#[derive(Clone, Copy, Default)]
pub struct Parts<M, F, I> {
    pub modes: M,
    pub facts: F,
    indentation: I,
    /// Whether the end-of-input token has been yielded.
    ended: bool,
}

impl<M: Part, F: Part, I: Part> Part for Parts<M, F, I> {
    #[inline(always)]
    fn is_shallow(&self) -> bool {
        self.modes.is_shallow() && self.indentation.is_shallow()
    }

    #[inline(always)]
    fn shallow_copy(&self) -> Self {
        Self {
            modes: self.modes.shallow_copy(),
            indentation: self.indentation.shallow_copy(),
            ..*self
        }
    }
}

pub trait Memory: Part {
    type Modes: Modes;
    type Layout: Layout;

    fn modes(&self) -> &Self::Modes;

    fn modes_mut(&mut self) -> &mut Self::Modes;

    fn layout(&self) -> &Self::Layout;

    fn layout_mut(&mut self) -> &mut Self::Layout;

    /// Notes that the input has ended, and returns whether that is news.
    fn reach_end(&mut self) -> bool;

    /// Drops what is tied to offsets, because the text has moved.
    fn forget_offsets(&mut self);
}

impl<M: Modes, F: Part, I: Layout> Memory for Parts<M, F, I> {
    type Modes = M;
    type Layout = I;

    #[inline(always)]
    fn modes(&self) -> &M {
        &self.modes
    }

    #[inline(always)]
    fn modes_mut(&mut self) -> &mut M {
        &mut self.modes
    }

    #[inline(always)]
    fn layout(&self) -> &I {
        &self.indentation
    }

    #[inline(always)]
    fn layout_mut(&mut self) -> &mut I {
        &mut self.indentation
    }

    #[inline]
    fn reach_end(&mut self) -> bool {
        !core::mem::replace(&mut self.ended, true)
    }

    fn forget_offsets(&mut self) {
        self.facts = F::default();
    }
}

/// What an anchor sees before `pos`, in the compiler's numbering: the edge of the text, LF, CR, a
/// word character, or anything else.
#[inline]
pub fn neighbour_before(bytes: &[u8], pos: usize, passes_bom: bool) -> usize {
    if pos == 0 || (passes_bom && pos == bom_length(bytes)) {
        return 0;
    }
    match bytes[pos - 1] {
        b'\n' => 1,
        b'\r' => 2,
        b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' => 3,
        _ => 4,
    }
}
