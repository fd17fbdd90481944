//! When a stream's lexer may run, and on how much of the buffer.
//!
//! The lexer runs until it needs more input. It then [waits](super::wait) until a try is worthwhile,
//! and runs again. It never sees further past a token's start than the size limit allows, however
//! much has been pushed. So the same tokens, skips and detours are too long at every chunk size.

use core::ops::Range;

use super::wait::Wait;
use super::StreamError;
use crate::scan::input::{Demand, Input};
use crate::Text;

/// 4 MiB, or what a 16-bit target can count.
const DEFAULT_MAX_TOKEN_SIZE: usize = match 4_usize.checked_shl(20) {
    Some(size) => size,
    None => usize::MAX,
};

/// Why the lexer cannot run.
pub(super) enum Halt {
    NeedMore,
    Failed(StreamError),
    Finished,
}

enum Supply {
    Open,
    Ended,
    /// It holds the fault until that is reported.
    Broken(Option<StreamError>),
}

#[repr(u8)] // A tag of its own makes the test before each token one instruction.
enum Phase {
    LexingAll,
    /// The view ends at the size limit.
    LexingPart,
    Waiting(Wait),
    Stopped,
}

/// What the lexer is shown, as offsets into the buffer.
#[derive(Default)]
pub(super) struct View {
    /// Where the lexer stood when the view was set.
    start: usize,
    end: usize,
    /// An item that ends by here needs no further check.
    pub(super) safe_end: usize,
    is_open: bool,
    lookahead: usize,
    demand: Option<Demand>,
    /// How far past the lexer the text starts that the demand counts from.
    gathered: usize,
}

impl Input for View {
    #[inline(always)]
    fn is_open(&self) -> bool {
        self.is_open
    }

    #[inline(always)]
    fn lookahead(&self) -> usize {
        self.lookahead
    }

    #[inline(always)]
    fn need_more(&mut self, demand: Demand) {
        (self.demand, self.gathered) = (Some(demand), 0);
    }

    #[inline(always)]
    fn scan_began_after(&mut self, gathered: usize) {
        self.gathered = gathered;
    }
}

pub(super) struct Schedule {
    supply: Supply,
    phase: Phase,
    pub(super) view: View,
    pub(super) max_token_size: usize,
    pub(super) lookahead: usize,
}

impl Schedule {
    pub(super) fn new() -> Self {
        Self {
            supply: Supply::Open,
            phase: Phase::Waiting(Wait::OVER),
            view: View::default(),
            max_token_size: DEFAULT_MAX_TOKEN_SIZE,
            lookahead: 0,
        }
    }

    pub(super) fn takes_input(&self) -> bool {
        matches!(self.supply, Supply::Open)
    }

    pub(super) fn has_failed(&self) -> bool {
        matches!(self.supply, Supply::Broken(_))
    }

    pub(super) fn has_stopped(&self) -> bool {
        matches!(self.phase, Phase::Stopped)
    }

    /// The buffer has changed, so the view is out of date.
    pub(super) fn refresh(&mut self) {
        if matches!(self.phase, Phase::LexingAll | Phase::LexingPart) {
            self.retry();
        }
    }

    /// The lexer has changed, so what it waited for is out of date as well.
    pub(super) fn retry(&mut self) {
        if !matches!(self.phase, Phase::Stopped) {
            self.phase = Phase::Waiting(Wait::OVER);
        }
    }

    /// No more input will come. A fault is reported once the buffer decides no more tokens.
    pub(super) fn close(&mut self, outcome: Result<(), StreamError>) {
        self.supply = match outcome {
            Ok(()) => Supply::Ended,
            Err(fault) => Supply::Broken(Some(fault)),
        };
        self.retry();
    }

    /// Whether the lexer may run on the whole buffer, with the view as it is.
    #[inline(always)]
    pub(super) fn shows_all(&self) -> bool {
        matches!(self.phase, Phase::LexingAll)
    }

    /// The part of `text` for a lexer at `start` to run on. `text` lies at `base` in the input.
    #[inline(always)]
    pub(super) fn show<'a, S: Text + ?Sized>(
        &mut self,
        text: &'a S,
        base: usize,
        start: usize,
    ) -> Result<&'a S, Halt> {
        if self.shows_all() {
            return Ok(text);
        }
        self.resume(text, base, start)?;
        Ok(&text[0..self.view.end])
    }

    /// Brings the view up to date, unless a try would be of no use.
    #[cold]
    fn resume<S: Text + ?Sized>(
        &mut self,
        text: &S,
        base: usize,
        start: usize,
    ) -> Result<(), Halt> {
        let bytes = text.as_ref();
        let invalid_at = self.invalid_at().map(|offset| offset - base);
        let token_end = start.saturating_add(self.max_token_size);
        // It takes one character more to see that a token has ended.
        let mut end = token_end.saturating_add(self.lookahead).saturating_add(1);
        let is_full = end <= invalid_at.unwrap_or(bytes.len());
        let is_worthwhile = match &mut self.phase {
            Phase::LexingAll | Phase::LexingPart => return Ok(()),
            Phase::Waiting(wait) => {
                is_full || wait.is_over(&bytes[(start + self.view.gathered).min(bytes.len())..])
            }
            Phase::Stopped => return Err(self.take_fault().map_or(Halt::Finished, Halt::Failed)),
        };
        if !is_worthwhile {
            return Err(Halt::NeedMore);
        }

        end = if is_full { end } else { bytes.len() };
        while !text.can_split_at(end) {
            end += 1;
        }
        let shows_all_valid_text = invalid_at.is_some() && !is_full;
        self.view = View {
            start,
            end,
            safe_end: token_end.min(invalid_at.unwrap_or(end)),
            is_open: is_full || !matches!(self.supply, Supply::Ended),
            lookahead: if shows_all_valid_text {
                0
            } else {
                self.lookahead
            },
            demand: None,
            gathered: 0,
        };
        self.phase = if is_full {
            Phase::LexingPart
        } else {
            Phase::LexingAll
        };
        Ok(())
    }

    /// Whether an item with this span in the input may be yielded. If not, the stream fails.
    #[cold]
    pub(super) fn admits(&mut self, span: Range<usize>) -> bool {
        if self.invalid_at().is_some_and(|offset| span.end > offset) {
            self.phase = Phase::Stopped;
        } else if span.len() > self.max_token_size {
            self.refuse_token(span.start);
        } else {
            return true;
        }
        false
    }

    /// Takes note of a scan that gave no item, and left the lexer at `start`.
    #[cold]
    pub(super) fn pause(&mut self, base: usize, start: usize) {
        let is_full = matches!(self.phase, Phase::LexingPart);
        match self.view.demand.take() {
            Some(_) if is_full && start == self.view.start => {
                self.refuse_token(base + start);
            }
            Some(_) if is_full => self.retry(),
            Some(demand) if self.takes_input() => {
                self.phase = Phase::Waiting(Wait::new(
                    demand,
                    self.view.end - start - self.view.gathered,
                ));
            }
            _ => self.phase = Phase::Stopped,
        }
    }

    fn refuse_token(&mut self, offset: usize) {
        let limit = self.max_token_size;
        self.supply = Supply::Broken(Some(StreamError::TokenTooLong { offset, limit }));
        self.phase = Phase::Stopped;
    }

    fn invalid_at(&self) -> Option<usize> {
        match self.supply {
            Supply::Broken(Some(StreamError::InvalidUtf8 { offset })) => Some(offset),
            _ => None,
        }
    }

    fn take_fault(&mut self) -> Option<StreamError> {
        match &mut self.supply {
            Supply::Broken(fault) => fault.take(),
            Supply::Open | Supply::Ended => None,
        }
    }
}
