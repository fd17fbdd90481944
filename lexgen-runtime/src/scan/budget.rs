//! Limits how often generated code may read the same text before the [memo](super::memo) takes over.
//!
//! **The problem.** A *detour* is text that a scan reads past the end of its token, either in search of
//! a longer match or to check a trailing context. Later scans read that text again. Ordinary files have
//! a few long detours, such as the rest of the file after a `/*` that is never closed. Reading those
//! again with generated code is much faster than using the memo to avoid it. Lexing becomes quadratic
//! only if many detours overlap.
//!
//! **The idea.** Each byte earns [`PASSES`] of credit when a long detour first reads it, and each
//! long detour spends its length. When a detour costs more than the credit that is left, the memo
//! takes over up to the end of the text that has been read. The budget needs neither the length of
//! the input nor an offset from its start, so it works in the same way in a stream, in a
//! `TokenList`, and in a lexer that starts in the middle of a text.
//!
//! **An example.** In a text of 1,000 bytes that starts with ten unclosed `/*`, the first detour
//! earns about 6,000 and spends 1,000. The next five spend the rest. The seventh has no credit, so
//! the memo handles it and the last three.
//!
//! **The invariant.** The total length of the long detours that were paid for is at most `PASSES` times
//! the length of the text. The detours that were not paid for do not overlap, because the memo covers
//! all of their text.

/// A detour of at most this many bytes is free, because it adds only a constant cost to each token.
const SHORT_DETOUR: usize = 256;

/// How many times long detours may read a byte, on average.
const PASSES: usize = 6;

#[derive(Clone, Copy, Default)]
pub struct DetourBudget {
    /// A scan must use the memo for any long detour that starts before this offset.
    pub(super) horizon: usize,
    /// The furthest offset that any long detour has read to.
    reach: usize,
    credit: usize,
}

impl DetourBudget {
    /// Returns whether generated code may begin a detour of any length at `pos`.
    #[inline(always)]
    pub fn allows_detour_at(&self, pos: usize) -> bool {
        pos >= self.horizon
    }

    /// Pays for the detour `start..end`. Returns `false` if there is not enough credit. The table
    /// scanner must then lex the token, so that the memo records the detour.
    #[inline(always)]
    pub fn pay(&mut self, start: usize, end: usize) -> bool {
        end - start <= SHORT_DETOUR || self.pay_for_long(start, end)
    }

    #[cold]
    #[inline(never)]
    fn pay_for_long(&mut self, start: usize, end: usize) -> bool {
        let new_bytes = end.saturating_sub(self.reach.max(start));
        let credit = self.credit.saturating_add(new_bytes.saturating_mul(PASSES));
        self.reach = self.reach.max(end);
        self.credit = credit.saturating_sub(end - start);
        let is_paid = credit >= end - start;
        if !is_paid {
            self.horizon = self.horizon.max(self.reach);
        }
        is_paid
    }
}
