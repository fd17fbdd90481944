//! The slow scan of one token, which can do everything that generated code leaves out.
//!
//! Generated code hands a token over when its [budget](super::budget) for reading text again has run
//! out, when a context runs into input that has not arrived, when a name may be a rare form of a
//! keyword, and when it reaches a state that did not become code. This scan starts the token anew.
//! It stops where the [memo](super::memo) tells the outcome, and adds what it learns.

use super::context::Verdict;
use super::memo::{FinishedScan, ScanMemo, StateSet};
use super::tables::{Haystack, Matches, StateId, Symbol, Tables};
use super::ActionId;

/// What a scan knows of the text ahead, from where it stands.
#[derive(Clone, Copy)]
struct KnownOutcomes<const WORDS: usize> {
    memo: ScanMemo<WORDS>,
    /// The contexts that run into input that has not arrived. Later input ends this knowledge, so it
    /// lasts for one scan only.
    undecided: StateSet<WORDS>,
}

impl<const WORDS: usize> KnownOutcomes<WORDS> {
    /// The verdict on a context that is in `state` here, if that needs no more reading.
    fn verdict(&self, state: StateId) -> Option<Verdict> {
        let undecided = || self.undecided.contains(state).then_some(Verdict::Undecided);
        self.memo.known_outcome(state).or_else(undecided)
    }

    fn advance(&mut self, tables: &Tables, symbol: Symbol) {
        self.memo.advance(tables, symbol);
        self.undecided.advance(tables, symbol);
    }

    /// Passes over the bytes that change neither `state` nor what is known. Returns the new offset.
    #[inline(never)]
    fn follow_loop(&mut self, tables: &Tables, state: StateId, bytes: &[u8]) -> usize {
        let among = self.undecided.loop_bytes(tables, tables.loop_bytes(state));
        self.memo.advance_over_run(tables, bytes, among);
        self.memo.offset
    }

    /// Whether the trailing context that is in `state` here holds.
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

/// The best match at one offset, or up to one.
#[derive(Clone, Copy, PartialEq)]
enum Best {
    None,
    Match {
        action: ActionId,
        end: usize,
    },
    /// It depends on a context that more input must decide. A longer match overrules it.
    Undecided,
}

impl Tables {
    /// [`Self::scan`] for the memo that most lexers have. It is not generic, so it is compiled once,
    /// with this crate, and not each time a lexer is rebuilt.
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

    /// Scans from `start`, in `start_state`. Returns the action and the end of the match or error,
    /// or `None` if that depends on input that has not arrived.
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
        // The memo for the next token. It stands one character past the end of this one, which is
        // where the next scan first looks at it.
        let mut kept = known.memo;
        let mut best = Best::None;
        let mut has_looped = false;
        // An error covers all that its scan reads, so only a scan with a match may stop early.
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
                // After `otherwise` the next scan starts where this one did, so the memo stays here.
                kept = known.memo;
                kept.add_failing(self, Some(state));
            }
            known.advance(self, symbol);
            if here != Best::None {
                best = here;
            }
            if here != Best::None && !is_retry {
                kept = known.memo;
                // True unless the scan matches again, and then `kept` is replaced.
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

    /// The first of `matches` whose context holds where `known` stands.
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
