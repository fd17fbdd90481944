//! What a lexer carries from one token to the next.

use super::facts::Forget;
use crate::text::bom_length;

/// The current match, as offsets into the text at hand, and the lexer's memory.
#[derive(Clone, Copy)]
pub struct Cursor<M> {
    pub start: usize,
    pub end: usize,
    pub memory: M,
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
}

/// A lexer's memory. Each part that its grammar does not use is `()`.
#[derive(Clone, Copy, Default)]
pub struct Parts<M, F, I> {
    pub modes: M,
    pub facts: F,
    pub indentation: I,
    /// Whether the end-of-input token has been yielded.
    pub ended: bool,
}

pub trait Memory: Copy + Default + Send + Sync + Unpin + 'static {
    type Modes;

    fn modes(&self) -> &Self::Modes;

    fn modes_mut(&mut self) -> &mut Self::Modes;

    /// Drops what is tied to offsets, because the text has moved.
    fn forget_offsets(&mut self);
}

impl<M, F: Forget, I> Memory for Parts<M, F, I>
where
    Self: Copy + Default + Send + Sync + Unpin + 'static,
{
    type Modes = M;

    #[inline]
    fn modes(&self) -> &M {
        &self.modes
    }

    #[inline]
    fn modes_mut(&mut self) -> &mut M {
        &mut self.modes
    }

    fn forget_offsets(&mut self) {
        self.facts.forget();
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
