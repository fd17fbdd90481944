//! A view of the start of a text, which tells how far lexing has looked.

use crate::scan::input::Input;
use crate::text::Text;

/// Scans take the text past `limit` for input that has not arrived. So, as in a stream, no item that
/// they give depends on it.
pub(super) struct Window {
    pub(super) limit: usize,
    text_length: usize,
    /// The least that it grows by.
    step: usize,
}

impl Window {
    pub(super) fn new(text_length: usize, step: usize) -> Self {
        Self {
            limit: 0,
            text_length,
            step,
        }
    }

    /// Lets a scan from `pos` see a step more, or twice as much, which keeps all its tries linear.
    pub(super) fn widen<S: Text + ?Sized>(&mut self, text: &S, pos: usize) {
        let limit = self.limit.max(pos);
        self.limit = limit
            .saturating_add(self.step.max(limit - pos))
            .min(self.text_length);
        while !text.can_split_at(self.limit) {
            self.limit += 1;
        }
    }
}

impl Input for Window {
    #[inline(always)]
    fn is_open(&self) -> bool {
        self.limit < self.text_length
    }

    #[inline(always)]
    fn visible<'a>(&mut self, source: &'a [u8], pos: usize) -> &'a [u8] {
        // A callback may have bumped its match past the limit.
        self.limit = self.limit.max(pos);
        &source[..self.limit]
    }
}
