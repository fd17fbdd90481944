//! The *table scanner*, which scans one token by interpreting the tables of the whole DFA. It is slow,
//! but handles every case that generated code leaves out.
//!
//! Generated code hands a token to the table scanner in four cases:
//!
//! - The [budget](super::budget) for reading text again has run out.
//! - A trailing context needs input that has not arrived.
//! - An identifier may be a rare form of a keyword, such as one with the Kelvin sign for `k`.
//! - The scan reaches a state for which no code was generated.
//!
//! The table scanner starts again at the beginning of the token. It stops as soon as the
//! [memo](super::memo) knows the outcome, and adds what it has learned to the memo.

use super::context::Verdict;
use super::memo::{FinishedScan, ScanMemo, StateSet};
use super::tables::{Haystack, Matches, StateId, Symbol, Tables};
use super::ActionId;

/// The states whose outcome is already known at the scan's current offset.
#[derive(Clone, Copy)]
struct KnownOutcomes<const WORDS: usize> {
    memo: ScanMemo<WORDS>,
    /// The states of trailing contexts that need input that has not arrived. More input makes this set
    /// out of date, so it is kept for one scan only.
    undecided: StateSet<WORDS>,
}

impl<const WORDS: usize> KnownOutcomes<WORDS> {
    /// Returns the verdict for a trailing context that is in `state` at this offset, if it is known.
    fn verdict(&self, state: StateId) -> Option<Verdict> {
        let undecided = || self.undecided.contains(state).then_some(Verdict::Undecided);
        self.memo.known_outcome(state).or_else(undecided)
    }

    fn advance(&mut self, tables: &Tables, symbol: Symbol) {
        self.memo.advance(tables, symbol);
        self.undecided.advance(tables, symbol);
    }

    /// Advances past the bytes that change neither `state` nor the known outcomes. Returns the new
    /// offset.
    #[inline(never)]
    fn follow_loop(&mut self, tables: &Tables, state: StateId, bytes: &[u8]) -> usize {
        let among = self.undecided.loop_bytes(tables, tables.loop_bytes(state));
        self.memo.advance_over_run(tables, bytes, among);
        self.memo.offset
    }

    /// Checks the trailing context that is in `state` at this offset.
    fn check_context(mut self, tables: &Tables, mut state: StateId, text: Haystack<'_>) -> Verdict {
        let mut has_looped = false;
        loop {
            if let Some(verdict) = self.verdict(state) {
                return verdict;
            }
            if has_looped {
                self.follow_loop(tables, state, text.bytes);
            }
            let Some(symbol) = tables.read_in(state, text, self.memo.offset) else {
                return Verdict::Undecided;
            };
            let edge = tables.edge(state, symbol);
            match edge.target {
                Some(target) => (state, has_looped) = (target, target == state),
                None if edge.matches.holds() => return Verdict::Holds,
                None => return Verdict::Fails,
            }
            self.advance(tables, symbol);
        }
    }
}

/// The best match that ends at one offset, or the best match that a scan has found so far.
#[derive(Clone, Copy, PartialEq)]
enum Best {
    None,
    Match {
        action: ActionId,
        end: usize,
    },
    /// The match depends on a trailing context that needs more input. A longer match replaces it.
    Undecided,
}

impl Tables {
    /// Calls [`Self::scan`] with the size of memo that most lexers have. This function is not generic,
    /// so it is compiled once with this crate, and not each time a lexer is rebuilt.
    #[cold]
    #[inline(never)]
    pub fn scan_with_small_memo(
        &self,
        memo: &mut ScanMemo<1>,
        start_state: StateId,
        bytes: &[u8],
        start: usize,
        is_open: bool,
    ) -> Option<(ActionId, usize)> {
        self.scan(memo, start_state, bytes, start, is_open)
    }

    /// Scans one token from `start`, beginning in `start_state`. Returns the action and the end of the
    /// match or error, or `None` if the result depends on input that has not arrived.
    #[cold]
    #[inline(never)]
    pub fn scan<const WORDS: usize>(
        &self,
        memo: &mut ScanMemo<WORDS>,
        start_state: StateId,
        bytes: &[u8],
        start: usize,
        is_open: bool,
    ) -> Option<(ActionId, usize)> {
        let is_repeat =
            |scan: &FinishedScan| (scan.start, scan.start_state) == (start, start_state);
        if let Some(scan) = memo.latest.filter(is_repeat) {
            return Some((scan.action, scan.end));
        }
        let text = Haystack { bytes, is_open };
        let first = self.read(text, start)?;
        let mut pos = start + first.width;
        let Some(mut state) = self.edge(start_state, first).target else {
            return Some((self.unexpected, pos));
        };

        let mut known = KnownOutcomes {
            memo: memo.moved_to(self, bytes, pos),
            undecided: StateSet::EMPTY,
        };
        // The memo to keep for the next token. Its offset is one character past the end of this token,
        // which is where the next scan first consults it.
        let mut kept = known.memo;
        let mut best = Best::None;
        let mut has_looped = false;
        // An error spans all the text that its scan reads, so a scan may stop early only if it has a
        // match.
        while best == Best::None || known.memo.known_outcome(state).is_none() {
            if has_looped {
                pos = known.follow_loop(self, state, bytes);
            }
            let symbol = self.read_in(state, text, pos)?;
            let edge = self.edge(state, symbol);
            let here = self.best_match(edge.matches, text, &mut known);
            let is_retry =
                matches!(here, Best::Match { action, .. } if self.retries.contains(&action));
            if is_retry {
                // After `otherwise`, the next scan starts where this one did, so keep the memo at this
                // offset.
                kept = known.memo;
                kept.add_failing(self, Some(state));
            }
            known.advance(self, symbol);
            if here != Best::None {
                best = here;
            }
            if here != Best::None && !is_retry {
                kept = known.memo;
                // Assume that the next state fails. If the scan does match again, `kept` is replaced.
                kept.add_failing(self, edge.target);
            }
            let Some(target) = edge.target else { break };
            (state, has_looped, pos) = (target, target == state, pos + symbol.width);
        }
        let (action, end) = match best {
            Best::Match { action, end } => (action, end),
            Best::Undecided => return None,
            Best::None => {
                kept = known.memo;
                (self.failure(state), pos)
            }
        };
        *memo = kept;
        memo.budget.horizon = memo.budget.horizon.max(pos);
        memo.latest = Some(FinishedScan {
            start,
            start_state,
            action,
            end,
        });
        Some((action, end))
    }

    /// Returns the first candidate in `matches` that has no trailing context, or whose context holds at
    /// the offset of `known`.
    fn best_match<const WORDS: usize>(
        &self,
        matches: Matches,
        text: Haystack<'_>,
        known: &mut KnownOutcomes<WORDS>,
    ) -> Best {
        let end = known.memo.offset;
        for (action, context) in self.candidates(matches) {
            let Some(context) = context else {
                return Best::Match { action, end };
            };
            match known.check_context(self, context, text) {
                Verdict::Holds => {
                    known.memo.add_holding(self, context);
                    return Best::Match { action, end };
                }
                Verdict::Fails => known.memo.add_failing(self, Some(context)),
                Verdict::Undecided => {
                    known.undecided.insert(self, Some(context));
                    return Best::Undecided;
                }
            }
        }
        Best::None
    }
}
