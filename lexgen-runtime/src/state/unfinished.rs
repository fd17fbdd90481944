//! Constructs that have started and not yet ended: text that `more` has gathered, and a mode that
//! `must_close` lists. Each is an error if the input ends first.
//!
//! **Gathered text** is text that the lexer has matched and keeps as the start of the next item. After
//! a `more` rule matches, the cursor goes back to the start of the gathered text, and the state records
//! its length. That makes a stream keep the text in its buffer. The next scan starts after the gathered
//! text, which then becomes the *prefix* of that scan's match. For example, with `more("<")` and the
//! token `a`, on `<a`:
//!
//! | After | Cursor | `gathered` | `prefix` |
//! |---|---|---|---|
//! | The match `<` is committed | 0..0 | 1 byte | None |
//! | The next scan finds `a` | 0..2 | None | 1 byte |
//! | That match is put back, for example for an `Indent` | 0..0 | 1 byte | None |
//!
//! The text of a variant marked `unmatched` is gathered in the same way, piece by piece. When another
//! rule matches, the lexer yields the gathered text as the token, and scans that match again
//! afterwards.
//!
//! **Open modes.** Of the open modes that must be closed, only the outermost is reported, so one
//! [`Opener`] is enough. The opener is set when such a mode is entered and there is no opener yet. It
//! is cleared when the mode stack becomes shallower than the opener's depth, or when a `switch` at that
//! depth enters a mode that need not be closed.

use crate::error::Cause;
use crate::scan::ActionId;

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Unfinished {
    /// The text that has been gathered for the next item. It starts at the cursor's `end`.
    pub(crate) gathered: Option<Gathered>,
    /// The gathered text at the start of the current match.
    pub(crate) prefix: Option<Gathered>,
    pub(crate) opener: Option<Opener>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Gathered {
    pub(crate) length: usize,
    /// The error to report if the input ends here. It names the first rule that gathered text.
    pub(crate) cause: &'static Cause,
    pub(crate) unmatched: Option<Unmatched>,
}

/// The last part of the gathered text, if that part is unmatched text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Unmatched {
    /// The action of the token that the text will become.
    pub(crate) token: ActionId,
    /// The length of the text that `more` had gathered before the unmatched text.
    pub(crate) offset: usize,
    /// The kind of previous token before the unmatched text.
    pub(crate) previous: u8,
}

/// The match that entered the outermost mode that must be closed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Opener {
    /// The depth of the mode stack after the match.
    pub(crate) depth: u16,
    /// The offset of the match. It wraps below 0 once a stream has discarded that text.
    pub(crate) start: usize,
    /// The error to report if the input ends before the mode is closed.
    pub(crate) cause: &'static Cause,
    pub(crate) is_reported: bool,
}

impl Unfinished {
    /// Updates the opener after a mode change. `change` is the opener to store if the change needs one,
    /// and `must_close` says whether the new current mode must be closed.
    #[inline]
    pub(super) fn update_opener(&mut self, change: Opener, must_close: bool) {
        let is_still_open = self.opener.is_some_and(|opener| {
            opener.depth < change.depth || (opener.depth == change.depth && must_close)
        });
        if !is_still_open {
            self.opener = (change.depth > 0 && must_close).then_some(change);
        }
    }
}
