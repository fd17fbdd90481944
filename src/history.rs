//! What a lexer remembers of earlier matches, for `after`, `more` and `must_close`.

#![allow(missing_docs)]

use core::ops::Range;

use crate::contract::PASSED_OVER;
use crate::scan::ActionId;

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct History {
    /// The class of the previous token.
    pub previous: u8,
    gathered: Gathered,
    pub(crate) opener: Option<Opener>,
}

/// The text that `more` has gathered.
///
/// Between two items the cursor stands *before* it, and the next scan starts at its end. So a stream
/// keeps it, and a match that is put back keeps it too. It lapses by itself once the cursor has moved.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Gathered {
    start: usize,
    end: usize,
    /// The error if the input ends now.
    unclosed: ActionId,
}

/// The match that entered the outermost mode that must be closed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Opener {
    /// How many modes are pushed while that mode is the current one.
    depth: u16,
    /// It wraps below 0 once a stream has dropped that text.
    pub(crate) start: usize,
    /// The error if the input ends now, if a rule has given it a name.
    pub(crate) unclosed: Option<ActionId>,
    pub(crate) is_reported: bool,
}

impl History {
    #[inline(always)]
    pub(crate) fn note_token(&mut self, class: u8) {
        if class != PASSED_OVER {
            self.previous = class;
        }
    }

    /// The end of the gathered text if that starts at `pos`, and else `pos`.
    #[inline(always)]
    pub(crate) fn after_gathered(&self, pos: usize) -> usize {
        if self.gathered.start == pos && self.gathered.end > pos {
            self.gathered.end
        } else {
            pos
        }
    }

    /// The error for the gathered text, which is named after its first match.
    pub(crate) fn unfinished_gathering(&self) -> ActionId {
        self.gathered.unclosed
    }

    /// Makes `span`, which includes what has been gathered so far, the gathered text.
    #[inline(always)]
    pub(crate) fn gather(&mut self, span: Range<usize>, unclosed: ActionId) {
        if self.after_gathered(span.start) == span.start {
            self.gathered.unclosed = unclosed;
        }
        (self.gathered.start, self.gathered.end) = (span.start, span.end);
    }

    /// Takes note that the match at `start` has left `depth` modes pushed.
    #[inline]
    pub(crate) fn note_mode(
        &mut self,
        depth: usize,
        must_close: bool,
        start: usize,
        unclosed: Option<ActionId>,
    ) {
        let depth = depth as u16;
        let stays_open =
            |opener: &Opener| opener.depth < depth || (opener.depth == depth && must_close);
        if self.opener.as_ref().is_some_and(stays_open) {
            return;
        }
        self.opener = None;
        if depth > 0 && must_close {
            let start = self.after_gathered(start);
            self.opener = Some(Opener {
                depth,
                start,
                unclosed,
                is_reported: false,
            });
        }
    }

    /// Gives an opener its name, if the callback of the match at `start` has entered its mode.
    #[inline]
    pub(crate) fn name_opener(&mut self, start: usize, unclosed: ActionId) {
        let start = self.after_gathered(start);
        if let Some(opener) = self.opener.as_mut().filter(|opener| opener.start == start) {
            opener.unclosed.get_or_insert(unclosed);
        }
    }

    /// The history of a cursor at `from`, for one at `to` in any text. An opener moves to there too.
    pub(crate) fn moved(&self, from: usize, to: usize) -> Self {
        let gathered = match self.after_gathered(from) - from {
            0 => Gathered::default(),
            length => Gathered {
                start: to,
                end: to.saturating_add(length),
                ..self.gathered
            },
        };
        let opener = self.opener.map(|opener| Opener {
            start: to,
            ..opener
        });
        Self {
            gathered,
            opener,
            ..*self
        }
    }

    /// Field by field: one wide load over a byte that the latest token has just stored would stall.
    #[inline(always)]
    pub(crate) fn shallow_copy(&self) -> Self {
        let Gathered {
            start,
            end,
            unclosed,
        } = self.gathered;
        Self {
            previous: self.previous,
            gathered: Gathered {
                start,
                end,
                unclosed,
            },
            opener: self.opener.as_ref().map(|opener| Opener { ..*opener }),
        }
    }

    #[inline(always)]
    pub(crate) fn is_shallow(&self) -> bool {
        true
    }

    pub(crate) fn drop_gathered(&mut self) {
        self.gathered = Gathered::default();
    }

    /// Follows a text that has lost its first `count` bytes.
    #[cfg(feature = "alloc")]
    pub(crate) fn shift(&mut self, count: usize) {
        let Gathered { start, end, .. } = &mut self.gathered;
        (*start, *end) = start
            .checked_sub(count)
            .map_or((0, 0), |start| (start, *end - count));
        if let Some(opener) = &mut self.opener {
            opener.start = opener.start.wrapping_sub(count);
        }
    }
}
