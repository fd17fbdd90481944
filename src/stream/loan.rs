//! Running a lexer on a stream's buffer.
//!
//! Callbacks take a `Lexer`, which borrows its text. A stream owns its text and so cannot keep one:
//! it lends its cursor and extras to a new lexer, and takes them back afterwards.

use super::buffer::Buffer;
use super::schedule::{Halt, Schedule};
use super::Step;
use crate::lexer::advance::advance_from;
use crate::lexer::rules::{Item, Rules};
use crate::lexer::Lexer;
use crate::scan::ActionId;
use crate::state::Cursor;

pub(super) const EXTRAS_LOST: &str = "the stream lost its extras in a panic";

/// A stream's fields, borrowed so that tokens may keep the text.
pub(super) struct Loan<'b, T: Rules<'b>> {
    text: &'b T::Source,
    /// The offset of `text` in the whole input.
    base: usize,
    cursor: &'b mut Cursor<T::CursorState>,
    extras: &'b mut Option<T::Extras>,
    pub(super) schedule: &'b mut Schedule,
}

impl<'b, T: Rules<'b>> Loan<'b, T> {
    #[inline(always)]
    pub(super) fn new(
        buffer: &'b Buffer<T::Source>,
        cursor: &'b mut Cursor<T::CursorState>,
        extras: &'b mut Option<T::Extras>,
        schedule: &'b mut Schedule,
    ) -> Self {
        let (text, base) = (buffer.source(), buffer.base);
        Self {
            text,
            base,
            cursor,
            extras,
            schedule,
        }
    }

    /// The next step, which starts with `pending` if the cursor is over a match already.
    #[inline(never)]
    pub(super) fn step(mut self, mut pending: Option<ActionId>) -> Step<T, T::Error> {
        loop {
            let mut lexer = match self.lend() {
                Ok(lexer) => lexer,
                Err(Halt::NeedMore) => return Step::NeedMore,
                Err(Halt::Failed(fault)) => return Step::Failed(fault),
                Err(Halt::Finished) => return Step::Finished,
            };
            let item = advance_from(&mut lexer, &mut self.schedule.view, pending.take());
            let (item, span) = (self.admit(item, &lexer), lexer.span());
            self.take_back(lexer);
            if let Some(result) = item {
                return Step::Item(result, span);
            }
        }
    }

    /// Whether a step would have anything to give. What it lexes in vain, it does for good.
    pub(super) fn is_ready(&mut self) -> bool
    where
        T::Extras: Clone,
    {
        while !self.schedule.has_stopped() {
            let Ok(mut lexer) = self.lend() else {
                return false;
            };
            *self.extras = Some(lexer.extras.clone());
            if T::__advance(&mut lexer, &mut self.schedule.view).is_some() {
                return true;
            }
            self.schedule.pause(self.base, lexer.cursor.end);
            self.take_back(lexer);
        }
        true
    }

    /// A lexer over as much of the text as it may see.
    #[inline(always)]
    pub(super) fn lend(&mut self) -> Result<Lexer<'b, T>, Halt> {
        let shown = self.schedule.show(self.text, self.base, self.cursor.end)?;
        let extras = self.extras.take().expect(EXTRAS_LOST);
        let mut lexer = Lexer::from_parts(shown, Cursor::over(0, 0), self.base, extras);
        lexer.cursor.copy_from(self.cursor);
        Ok(lexer)
    }

    /// What `lexer` has just given, if the stream may yield it. If not, the lexer must stop.
    #[inline(always)]
    pub(super) fn admit(&mut self, item: Item<'b, T>, lexer: &Lexer<'b, T>) -> Item<'b, T> {
        if item.is_none() {
            self.schedule.pause(self.base, lexer.cursor.end);
        } else if lexer.cursor.end > self.schedule.view.safe_end
            && !self.schedule.admits(lexer.span())
        {
            return None;
        }
        item
    }

    #[inline(always)]
    pub(super) fn take_back(&mut self, lexer: Lexer<'b, T>) {
        self.cursor.copy_from(&lexer.cursor);
        *self.extras = Some(lexer.extras);
    }
}
