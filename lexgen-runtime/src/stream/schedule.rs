//! When a stream's lexer may run, and on how much of the buffer.
//!
//! **The problem.** Input arrives in chunks of any size, and the items must not depend on those
//! sizes. A scan that reaches the end of the buffer has to start again later, but not for every new
//! byte. And a token must be too long either at every chunk size or at none.
//!
//! **The idea.** The lexer runs on a [`View`], a prefix of the buffer that never extends further past
//! a token's start than the size limit allows. A [`Schedule`] sets the view, and decides when the
//! lexer runs. It is in one of three phases:
//!
//! | Phase | Event | Next phase |
//! |---|---|---|
//! | `Waiting` | The [wait](super::wait) is over, or the text exceeds the size limit | `Lexing`, with a new view |
//! | `Waiting` | The input ends or fails, or the mode or a setting changes | `Waiting`, with a wait that is already over |
//! | `Lexing` | The input ends or fails, the mode or a setting changes, or a chunk arrives | `Waiting`, with a wait that is already over |
//! | `Lexing` | The lexer needs more input, and the view ends with the buffer | `Waiting` for that input, or `Stopped` if no more can come |
//! | `Lexing` | The lexer needs more input, and the view ends at the size limit | `Waiting`, with a wait that is already over, or `Stopped` if the lexer has not moved |
//! | `Lexing` | The lexer reaches the end or invalid UTF-8, or yields an item that is too long | `Stopped` |
//! | `Stopped` | A step reports the error, if there is one | `Stopped` |
//!
//! **An example.** With a limit of 4 bytes and `ab cdefgh` pushed at once, the first view is `ab cd`.
//! The lexer yields `ab`, and needs more input for the token at `c`. It has moved, so the next view
//! is `cdefg`. It needs more input again without having moved, so the stream fails, just as it would
//! if the bytes arrived one at a time.
//!
//! **The invariant.** In the phase `Lexing`, the view is up to date with the buffer and the settings.

use core::ops::Range;

use super::error::StreamError;
use super::wait::{has_certain_match, Wait};
use crate::scan::input::{Demand, Input};
use crate::text::Text;

/// 4 MiB, or `usize::MAX` on a 16-bit target.
const DEFAULT_MAX_TOKEN_SIZE: usize = match 4_usize.checked_shl(20) {
    Some(size) => size,
    None => usize::MAX,
};

/// Why the lexer cannot run.
pub(super) enum StopReason {
    NeedMore,
    Stopped,
}

/// Whether more input can come.
enum InputStatus {
    Open,
    Ended,
    /// Holds the error until a step has reported it.
    Failed(Option<StreamError>),
}

#[repr(u8)] // With an explicit tag, the test before each token is one instruction.
enum Phase {
    Lexing,
    Waiting(Wait),
    Stopped,
}

/// The part of the buffer that the lexer runs on. Offsets count from the start of the buffer.
#[derive(Default)]
pub(super) struct View {
    /// The lexer's offset when the view was set.
    start: usize,
    /// How far scans may read.
    end: usize,
    /// How far callbacks may read. After invalid UTF-8, this excludes the U+FFFD at the end of the
    /// buffer.
    pub(super) valid_end: usize,
    /// Whether the view ends at the size limit.
    is_at_limit: bool,
    is_open: bool,
    lookahead: usize,
    /// What the lexer is waiting for. It refers to the text after the next `gathered` bytes, which
    /// are gathered text.
    demand: Option<Demand>,
    gathered: usize,
    /// Whether the gathered text is unmatched text.
    is_unmatched: bool,
}

impl View {
    /// Returns the part of `text` that is in this view, or `None` if that part ends with the U+FFFD
    /// that replaces invalid UTF-8.
    #[inline]
    pub(super) fn if_valid<'a, S: Text + ?Sized>(&self, text: &'a S) -> Option<&'a S> {
        (self.end == self.valid_end).then(|| &text[0..self.end])
    }
}

impl Input for View {
    #[inline(always)]
    fn is_open(&self) -> bool {
        self.is_open
    }

    #[inline(always)]
    fn visible<'a>(&mut self, source: &'a [u8], _pos: usize) -> &'a [u8] {
        &source[..self.end]
    }

    #[inline(always)]
    fn lookahead(&self) -> usize {
        self.lookahead
    }

    #[inline(always)]
    fn is_invalid_before(&self, end: usize) -> bool {
        end > self.valid_end
    }

    #[inline(always)]
    fn need_more(&mut self, demand: Demand) {
        (self.demand, self.gathered, self.is_unmatched) = (Some(demand), 0, false);
    }

    #[inline(always)]
    fn scan_began_after(&mut self, gathered: usize, is_unmatched: bool) {
        (self.gathered, self.is_unmatched) = (gathered, is_unmatched);
    }

    fn has_certain_match(&mut self, undecided: &[u8]) -> bool {
        (self.demand)
            .take_if(|&mut demand| has_certain_match(demand, undecided))
            .is_some()
    }
}

pub(super) struct Schedule {
    status: InputStatus,
    phase: Phase,
    pub(super) view: View,
    pub(super) max_token_size: usize,
    pub(super) lookahead: usize,
}

impl Schedule {
    pub(super) fn new() -> Self {
        Self {
            status: InputStatus::Open,
            phase: Phase::Waiting(Wait::OVER),
            view: View::default(),
            max_token_size: DEFAULT_MAX_TOKEN_SIZE,
            lookahead: 0,
        }
    }

    pub(super) fn takes_input(&self) -> bool {
        matches!(self.status, InputStatus::Open)
    }

    pub(super) fn has_failed(&self) -> bool {
        matches!(self.status, InputStatus::Failed(_))
    }

    /// Marks the view as out of date, because the buffer has changed. A wait in progress continues.
    pub(super) fn refresh(&mut self) {
        if matches!(self.phase, Phase::Lexing) {
            self.retry();
        }
    }

    /// Discards both the view and any wait, so that the next step runs the lexer again. This is
    /// needed when the lexer's state, a setting or the input's status has changed.
    pub(super) fn retry(&mut self) {
        if !matches!(self.phase, Phase::Stopped) {
            self.phase = Phase::Waiting(Wait::OVER);
        }
    }

    /// Keeps the lexer from running until `length` bytes follow its offset, or the input ends.
    pub(super) fn wait_for_length(&mut self, length: usize) {
        if self.takes_input() {
            self.phase = Phase::Waiting(Wait::Bytes(length));
        }
    }

    /// Records that no more input will come. If `outcome` is an error, the stream reports it after
    /// the last item that can be lexed from the buffer.
    pub(super) fn close(&mut self, outcome: Result<(), StreamError>) {
        self.status = match outcome {
            Ok(()) => InputStatus::Ended,
            Err(error) => InputStatus::Failed(Some(error)),
        };
        self.retry();
    }

    /// Updates the view for a lexer at offset `start` in `text`, or returns why the lexer cannot run.
    /// `base` is the offset of `text` in the whole input.
    #[inline(always)]
    pub(super) fn prepare<S: Text + ?Sized>(
        &mut self,
        text: &S,
        base: usize,
        start: usize,
    ) -> Result<(), StopReason> {
        match self.phase {
            Phase::Lexing => Ok(()),
            _ => self.resume(text, base, start),
        }
    }

    #[cold]
    fn resume<S: Text + ?Sized>(
        &mut self,
        text: &S,
        base: usize,
        start: usize,
    ) -> Result<(), StopReason> {
        let bytes = text.as_ref();
        let valid_length = match self.status {
            InputStatus::Failed(Some(StreamError::InvalidUtf8 { offset })) => offset - base,
            _ => bytes.len(),
        };
        // The lexer needs one more character to see that a token has ended.
        let limit = [self.max_token_size, self.lookahead, 1]
            .into_iter()
            .fold(start, usize::saturating_add);
        let is_at_limit = limit <= valid_length;
        let Phase::Waiting(wait) = &mut self.phase else {
            return Err(StopReason::Stopped);
        };
        let undecided = &bytes[(start + self.view.gathered).min(bytes.len())..];
        if !is_at_limit && !wait.is_over(undecided) {
            return Err(StopReason::NeedMore);
        }

        let mut end = if is_at_limit { limit } else { bytes.len() };
        while !text.can_split_at(end) {
            end += 1;
        }
        self.phase = Phase::Lexing;
        self.view = View {
            start,
            end,
            valid_end: end.min(valid_length),
            is_at_limit,
            is_open: is_at_limit || !matches!(self.status, InputStatus::Ended),
            // Callbacks cannot wait for text past invalid UTF-8.
            lookahead: if end > valid_length {
                0
            } else {
                self.lookahead
            },
            ..View::default()
        };
        Ok(())
    }

    /// Checks the lexer's result, whose `span` is in offsets of the whole input. Returns the item if
    /// there is one and it is within the size limit. Otherwise pauses or stops the stream, and
    /// returns `None`.
    #[inline(always)]
    pub(super) fn accept<I>(
        &mut self,
        item: Option<I>,
        base: usize,
        span: Range<usize>,
    ) -> Option<I> {
        if item.is_none() {
            self.pause(base, span.end - base);
        } else if span.end - span.start > self.max_token_size {
            self.fail_too_long(span.start);
            return None;
        }
        item
    }

    /// Chooses the next phase after the lexer has stopped at `start` without an item.
    #[cold]
    pub(super) fn pause(&mut self, base: usize, start: usize) {
        let view = &mut self.view;
        match view.demand.take() {
            Some(_) if view.is_at_limit && start == view.start => self.fail_too_long(base + start),
            Some(_) if view.is_at_limit => self.retry(),
            Some(demand) if matches!(self.status, InputStatus::Open) => {
                self.phase = Phase::Waiting(Wait::new(
                    demand,
                    view.end - start - view.gathered,
                    view.is_unmatched,
                ));
            }
            _ => self.phase = Phase::Stopped,
        }
    }

    /// Stops the stream, because the token at `offset` in the input is too long.
    #[cold]
    fn fail_too_long(&mut self, offset: usize) {
        let limit = self.max_token_size;
        self.status = InputStatus::Failed(Some(StreamError::TokenTooLong { offset, limit }));
        self.phase = Phase::Stopped;
    }

    pub(super) fn take_error(&mut self) -> Option<StreamError> {
        match &mut self.status {
            InputStatus::Failed(error) => error.take(),
            InputStatus::Open | InputStatus::Ended => None,
        }
    }
}
