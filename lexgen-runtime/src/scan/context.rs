//! Checks a trailing context with generated code, within the [budget](super::budget) for detours.

use super::budget::DetourBudget;

/// How many bytes of a trailing context generated code may read once the budget has run out. If these
/// bytes do not decide the context, the table scanner takes over.
const FREE_CONTEXT_BYTES: usize = 32;

/// The result of checking a trailing context.
#[derive(Clone, Copy, PartialEq)]
pub enum Verdict {
    Holds,
    Fails,
    /// The table scanner must decide, or more input must arrive.
    Undecided,
}

impl DetourBudget {
    /// Checks a trailing context of unbounded length at `pos`, and charges the bytes read to the
    /// budget.
    ///
    /// `context` is the generated function for that context. It takes the text, the offset and whether
    /// more text may follow. It returns its verdict and the offset up to which it has read.
    #[inline(always)]
    pub fn check_context(
        &mut self,
        context: impl FnOnce(&[u8], usize, bool) -> (Verdict, usize),
        bytes: &[u8],
        pos: usize,
        is_open: bool,
    ) -> Verdict {
        let (bytes, is_open) = if self.allows_detour_at(pos) {
            (bytes, is_open)
        } else {
            (glance(bytes, pos), true)
        };
        let (verdict, end) = context(bytes, pos, is_open);
        if self.pay(pos, end) {
            verdict
        } else {
            Verdict::Undecided
        }
    }
}

/// Truncates `bytes` about [`FREE_CONTEXT_BYTES`] bytes after `pos`, without splitting a UTF-8 character.
#[cold]
fn glance(bytes: &[u8], pos: usize) -> &[u8] {
    let end = pos.saturating_add(FREE_CONTEXT_BYTES).min(bytes.len());
    let continuation = bytes[end..].iter().take(3);
    &bytes[..end + continuation.take_while(|&byte| byte & 0xC0 == 0x80).count()]
}
