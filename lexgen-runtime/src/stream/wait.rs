//! Deciding when to run the lexer again after it has asked for more input.
//!
//! **The problem.** Generated code cannot pause inside a token. It gives up, and later scans the
//! token again from its start. Retrying for each new byte of a long token would take quadratic time.
//! Retrying too seldom would delay a token that a network peer is waiting for.
//!
//! **The idea.** A [`Wait`] runs the same DFA from the tables, and keeps its state from one chunk to
//! the next, so it reads each byte once. It does not produce the token. It only detects when the
//! token is *decided*, which means that no further input can change it. The *undecided text* is the
//! buffered text from the start of the scan that gave up.
//!
//! A token is decided once the scan has ended and its best match is certain. A match is not certain
//! while its trailing context is undecided, so the wait also advances the contexts of all matches
//! that could still win, best first. A context that fails is removed. A context that holds removes
//! all the worse ones, and so does a match that has no context.
//!
//! **An example.** One rule is `[a-z]+` with the trailing context `\r\n`, and a rule of lower
//! priority is a plain `[a-z]+`:
//!
//! | Input so far | The scan | Contexts | Is the wait over? |
//! |---|---|---|---|
//! | `hi` | Continues | None | No |
//! | `hi\r` | Has ended | One, which needs `\n` | No |
//! | `hi\r\n` | Has ended | The context holds | Yes |
//!
//! **The invariant.** A wait is over as soon as the token is decided. It is over earlier only if the
//! undecided text has grown by a quarter, which keeps the total time of all retries linear.

use alloc::vec::Vec;

use crate::scan::input::Demand;
use crate::scan::nested::{Delimiters, Nesting};
use crate::scan::tables::{Haystack, Matches, StateId, Symbol, Tables};

/// The event that a paused lexer waits for. Offsets count from the start of the undecided text.
pub(super) enum Wait {
    Scan(PausedScan),
    Nested(&'static Delimiters, Nesting),
    Bytes(usize),
}

pub(super) struct PausedScan {
    tables: &'static Tables,
    /// The length of the undecided text when the lexer gave up.
    tried_on: usize,
    pos: usize,
    /// The DFA state at `pos`, or `None` if the scan has ended.
    state: Option<StateId>,
    /// The states of the trailing contexts of all matches that would beat the best certain match,
    /// best first.
    contexts: Vec<StateId>,
    /// Whether any certain match ends the wait. This is the case when waiting for the end of
    /// unmatched text.
    wants_any_match: bool,
    /// Whether some rule is certain to match, not counting the rule of the `unmatched` variant.
    has_match: bool,
}

impl Wait {
    pub(super) const OVER: Self = Self::Bytes(0);

    pub(super) fn new(demand: Demand, tried_on: usize, wants_any_match: bool) -> Self {
        match demand {
            Demand::Scan(tables, state) => {
                Self::Scan(PausedScan::new(tables, state, tried_on, wants_any_match))
            }
            Demand::Nested(delimiters, nesting) => Self::Nested(delimiters, nesting),
            Demand::Bytes(count) => Self::Bytes(count),
        }
    }

    /// Returns whether the lexer should run again. The result is always `false` for the same text on
    /// which the lexer gave up.
    pub(super) fn is_over(&mut self, undecided: &[u8]) -> bool {
        match self {
            Self::Scan(scan) if undecided.len() == scan.tried_on => false,
            Self::Scan(scan) => {
                scan.is_cheaper_to_retry(undecided) || scan.is_decided_by(undecided)
            }
            Self::Nested(delimiters, nesting) => delimiters.balance(undecided, nesting, true),
            Self::Bytes(count) => undecided.len() >= *count,
        }
    }
}

/// Returns whether the scan that made `demand` is certain to match some rule, not counting the rule
/// of the `unmatched` variant.
pub(super) fn has_certain_match(demand: Demand, undecided: &[u8]) -> bool {
    let Demand::Scan(tables, state) = demand else {
        // The opening delimiter of a `#[nested]` rule has matched.
        return true;
    };
    let mut scan = PausedScan::new(tables, state, 0, true);
    scan.is_decided_by(undecided) && scan.has_match
}

impl PausedScan {
    fn new(
        tables: &'static Tables,
        state: StateId,
        tried_on: usize,
        wants_any_match: bool,
    ) -> Self {
        Self {
            tables,
            tried_on,
            pos: 0,
            state: Some(state),
            contexts: Vec::new(),
            wants_any_match,
            has_match: false,
        }
    }

    /// Returns whether so much text has arrived at once that the lexer should just retry. Generated
    /// code is faster than following the tables here.
    fn is_cheaper_to_retry(&self, undecided: &[u8]) -> bool {
        self.pos == 0 && undecided.len() - self.tried_on >= self.tried_on / 4
    }

    fn is_decided_by(&mut self, bytes: &[u8]) -> bool {
        let tables = self.tables;
        while let Some(symbol) = tables.read(
            Haystack {
                bytes,
                is_open: true,
            },
            self.pos,
        ) {
            if let Some(state) = self.state {
                let edge = tables.edge(state, symbol);
                self.has_match |= tables.is_certain(edge.matches);
                self.add_matches(edge.matches);
                self.state = edge.target;
            }
            self.advance_contexts(symbol);
            self.pos += symbol.width;
            if (self.state.is_none() && self.contexts.is_empty())
                || (self.wants_any_match && self.has_match)
            {
                return true;
            }
        }
        if self.wants_any_match {
            let holds =
                |&context: &StateId| tables.final_matches(context).is_some_and(Matches::holds);
            self.has_match = self.contexts.iter().any(holds)
                || (self.state).is_some_and(|state| tables.always(state, |m| tables.is_certain(m)));
            if self.has_match {
                return true;
            }
        }
        // In a final state, the outcome does not depend on the next character.
        match (self.state, self.contexts.first()) {
            (Some(state), _) => tables.final_matches(state).is_some(),
            (None, best) => best
                .and_then(|&best| tables.final_matches(best))
                .is_some_and(Matches::holds),
        }
    }

    /// Adds the contexts of `matches` in front of the contexts of shorter matches. A match without a
    /// context removes all the worse ones.
    fn add_matches(&mut self, matches: Matches) {
        for (rank, (_, context)) in self.tables.candidates(matches).enumerate() {
            match context {
                Some(context) => self.contexts.insert(rank, context),
                None => self.contexts.truncate(rank),
            }
        }
    }

    fn advance_contexts(&mut self, symbol: Symbol) {
        let mut kept = 0;
        for index in 0..self.contexts.len() {
            let edge = self.tables.edge(self.contexts[index], symbol);
            match edge.target {
                // Two contexts in the same state have the same outcome, so the worse match cannot
                // win.
                Some(target) if !self.contexts[..kept].contains(&target) => {
                    self.contexts[kept] = target;
                    kept += 1;
                }
                None if edge.matches.holds() => {
                    self.has_match = true;
                    break;
                }
                _ => {}
            }
        }
        self.contexts.truncate(kept);
    }
}
