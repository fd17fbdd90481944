//! Constructs that have begun and must still end: text that `more` has gathered, and a mode that
//! `must_close` names. Each is an error if the input ends first.
//!
//! **Gathered text.** After a `more` rule matches, the cursor goes back to the start of the gathered
//! text, and the state keeps its length. A stream therefore keeps that text in its buffer. The next
//! scan starts after it, and the text becomes the *prefix* of that scan's match. With `more("<")` and
//! the token `a`, on `<a`:
//!
//! | After | Cursor | `gathered` | `prefix` |
//! |---|---|---|---|
//! | The match `<` is committed | 0..0 | 1 byte | None |
//! | The next scan finds `a` | 0..2 | None | 1 byte |
//! | That match is put back, for example for an `Indent` | 0..0 | 1 byte | None |
//!
//! The text of a variant marked `unmatched` is gathered in the same way, piece by piece. Where another
//! rule matches, that match is dropped, and the gathered text is yielded as the token.
//!
//! **Open modes.** Only the outermost mode that must be closed is reported, so one [`Opener`] is
//! enough. It is set when such a mode is entered and there is none yet. It is cleared when the stack
//! gets shallower than it was then, or when a switch at that depth leaves these modes.

use crate::error::Cause;
use crate::scan::ActionId;

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Unfinished {
    /// The gathered text, which starts at the end of the cursor.
    pub(crate) gathered: Option<Gathered>,
    /// The gathered text with which the current match starts.
    pub(crate) prefix: Option<Gathered>,
    pub(crate) opener: Option<Opener>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Gathered {
    pub(crate) length: usize,
    /// The error if the input ends here. It names the first rule that gathered.
    pub(crate) cause: &'static Cause,
    pub(crate) unmatched: Option<Unmatched>,
}

/// The end of a gathered text, where no rule has matched.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Unmatched {
    /// The action of the token that the text will become.
    pub(crate) token: ActionId,
    /// How much `more` had gathered before, and the kind of the previous token then.
    pub(crate) offset: usize,
    pub(crate) previous: u8,
}

/// The match that entered the outermost mode that must be closed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Opener {
    /// The depth of the mode stack after the match.
    pub(crate) depth: u16,
    /// The offset of the match. It wraps below 0 once a stream has dropped that text.
    pub(crate) start: usize,
    /// The error if the input ends before the mode is closed.
    pub(crate) cause: &'static Cause,
    pub(crate) is_reported: bool,
}

impl Unfinished {
    /// Updates the opener after a mode change. `change` describes that change as if it were an opener,
    /// and `must_close` says whether the mode that is now current must be closed.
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
