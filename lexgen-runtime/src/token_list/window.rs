//! The *window* is the prefix of the text that a `TokenList` lets scans read. It grows on demand, so
//! its end is an upper bound on how far the lexer has read.

use crate::scan::input::Input;
use crate::text::Text;

/// Scans treat the text after `limit` as input that has not arrived yet. So, as in a stream, the
/// items that they find do not depend on that text.
pub(super) struct Window {
    pub(super) limit: usize,
    text_length: usize,
    /// The minimum number of bytes by which the window grows.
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

    /// Grows the window for a scan from `pos`. The text that the scan can see grows by `step` bytes
    /// or doubles, whichever is more. Doubling keeps the total time of all retries linear.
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
        // A callback may have extended its match past the limit with `bump`.
        self.limit = self.limit.max(pos);
        &source[..self.limit]
    }
}
