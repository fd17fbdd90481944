//! Checking a trailing context with generated code, within the [budget](super::budget) for detours.

use super::budget::DetourBudget;

/// How many bytes of a context generated code reads where the budget has run out. If that does not
/// decide the context, the table scan takes over.
const GLANCE: usize = 32;

/// What is known of a trailing context.
#[derive(Clone, Copy, PartialEq)]
pub enum Verdict {
    Holds,
    Fails,
    /// The table scan must decide, or more input must arrive.
    Undecided,
}

impl DetourBudget {
    /// Runs `context`, which can read any number of bytes from `pos`. It takes the text, the offset
    /// and whether more text may follow, and returns its verdict and how far it has read.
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

/// The text up to about [`GLANCE`] bytes past `pos`. It does not end inside a UTF-8 character.
#[cold]
fn glance(bytes: &[u8], pos: usize) -> &[u8] {
    let end = pos.saturating_add(GLANCE).min(bytes.len());
    let continuation = bytes[end..].iter().take(3);
    &bytes[..end + continuation.take_while(|&byte| byte & 0xC0 == 0x80).count()]
}
