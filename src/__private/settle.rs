//! The slow scan of one token, which can do everything that generated code leaves out.
//!
//! It stops where [`Facts`] tell the outcome, and adds what it learns. Past the end of its token it
//! reads a character only in a state that no earlier scan had there, so the total is linear.

use super::facts::{Settled, StateSet};
use super::tables::DEAD;
use super::{ActionId, Facts, StateId, Tables};

impl Tables {
    /// Scans from `start`, in `state`. Returns the action and the end of the match or error, or
    /// `None` if that depends on input that has not arrived.
    #[inline(always)]
    pub fn settle<const WORDS: usize>(
        &self,
        facts: &mut Facts<WORDS>,
        state: StateId,
        bytes: &[u8],
        start: usize,
        open: bool,
    ) -> Option<(ActionId, usize)> {
        let scan = Scan {
            tables: self,
            bytes,
            open,
        };
        scan.token(facts, state, start)
    }
}

struct Scan<'a> {
    tables: &'a Tables,
    bytes: &'a [u8],
    open: bool,
}

/// What matches at one offset.
enum Finding {
    Match(ActionId),
    NoMatch,
    /// A trailing context runs into input that has not arrived.
    Undecided,
}

impl Scan<'_> {
    #[cold]
    #[inline(never)]
    fn token<const WORDS: usize>(
        &self,
        facts: &mut Facts<WORDS>,
        start_state: StateId,
        start: usize,
    ) -> Option<(ActionId, usize)> {
        let is_repeat = |scan: &Settled| (scan.start, scan.start_state) == (start, start_state);
        if let Some(scan) = facts.latest.filter(is_repeat) {
            return Some((scan.action, scan.end));
        }
        let tables = self.tables;
        let (class, width) = tables.read(self.bytes, start, self.open)?;
        let mut state = tables.edge(start_state, class).target;
        if state == DEAD {
            return Some((tables.unexpected, start + width));
        }

        let mut known = facts.moved_to(tables, self.bytes, start + width);
        // What the next token can use: the facts one character past the end of this one.
        let mut kept = known;
        let mut best = None;
        let mut pos = known.at;
        // The contexts that are known to run into missing input. A longer match overrules them.
        let (mut undecided, mut is_best_undecided) = (StateSet::EMPTY, false);
        while best.is_none() || known.fate(state).is_none() {
            let (class, width) = tables.read_in(state, self.bytes, pos, self.open)?;
            let edge = tables.edge(state, class);
            let finding = self.choose(edge.accept, &mut known, &mut undecided);
            known.advance(tables, class, width);
            if self.open {
                undecided.advance(tables, class);
            }
            is_best_undecided |= matches!(finding, Finding::Undecided);
            if let Finding::Match(action) = finding {
                is_best_undecided = false;
                best = Some((action, pos));
                kept = known;
                // True unless the scan matches again, and then it is replaced.
                kept.learn(tables, edge.target, false);
            }
            if edge.target == DEAD {
                break;
            }
            state = edge.target;
            pos += width;
        }
        if is_best_undecided {
            return None;
        }
        *facts = if best.is_some() { kept } else { known };
        facts.horizon = facts.horizon.max(pos);
        let (action, end) = best.unwrap_or((tables.failure(state), pos));
        facts.latest = Some(Settled {
            start,
            start_state,
            action,
            end,
        });
        Some((action, end))
    }

    /// The best candidate of `accept` whose context holds where `known` stands.
    fn choose<const WORDS: usize>(
        &self,
        accept: u16,
        known: &mut Facts<WORDS>,
        undecided: &mut StateSet<WORDS>,
    ) -> Finding {
        for (action, condition) in self.tables.candidates(accept) {
            let Some(condition) = condition else {
                return Finding::Match(action);
            };
            let Some(holds) = self.holds(condition, *known, *undecided) else {
                undecided.insert(self.tables, condition);
                return Finding::Undecided;
            };
            known.learn(self.tables, condition, holds);
            if holds {
                return Finding::Match(action);
            }
        }
        Finding::NoMatch
    }

    fn holds<const WORDS: usize>(
        &self,
        mut state: StateId,
        mut known: Facts<WORDS>,
        mut undecided: StateSet<WORDS>,
    ) -> Option<bool> {
        while !undecided.contains(state) {
            if let Some(fate) = known.fate(state) {
                return Some(fate);
            }
            let (class, width) = self
                .tables
                .read_in(state, self.bytes, known.at, self.open)?;
            let edge = self.tables.edge(state, class);
            if edge.target == DEAD {
                return Some(edge.accept != 0);
            }
            state = edge.target;
            known.advance(self.tables, class, width);
            if self.open {
                undecided.advance(self.tables, class);
            }
        }
        None
    }
}
