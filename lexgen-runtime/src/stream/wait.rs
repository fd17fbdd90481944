//! Knowing when a lexer that needs more input is worth another try.
//!
//! **The problem.** Generated code cannot pause inside a token: it gives up, and starts the token
//! again. To do so for each new byte of a long token would be quadratic. To do so too seldom would
//! keep back a token that a peer is waiting for.
//!
//! **The idea.** A [`Wait`] runs the same DFA over the tables, and keeps its place from one chunk to
//! the next, so it reads each byte once. It finds no token; it only tells when one is decided.
//!
//! A token is decided once the scan has ended and its best match is sure. A match is not sure while
//! its trailing context is undecided, so the wait also advances the contexts of all matches that
//! could still win, best first. A context that fails drops out. One that holds, like a match that
//! needs none, ends all the worse ones.
//!
//! **An example.** With `[a-z]+` followed by `\r\n`, and a plain `[a-z]+` below it:
//!
//! | Input so far | The scan | Contexts | Over? |
//! |---|---|---|---|
//! | `hi` | goes on | | No |
//! | `hi\r` | has ended | one, which wants `\n` | No |
//! | `hi\r\n` | has ended | it holds | Yes |
//!
//! **The invariant.** A wait is over as soon as no further input can change the token. It is over
//! earlier only if the text has grown by a quarter, which keeps the total of all tries linear.

use alloc::vec::Vec;

use crate::scan::input::Demand;
use crate::scan::nested::{Delimiters, Nesting};
use crate::scan::tables::{Haystack, Matches, StateId, Symbol, Tables};

/// Offsets count from the start of the undecided text.
pub(super) enum Wait {
    Scan(PausedScan),
    Nested(&'static Delimiters, Nesting),
    Bytes(usize),
}

pub(super) struct PausedScan {
    tables: &'static Tables,
    /// How many bytes the lexer had when it gave up.
    tried_on: usize,
    pos: usize,
    /// The state of the scan at `pos`, unless it has ended.
    state: Option<StateId>,
    /// The contexts of the matches that are better than the best sure one, the best first.
    contexts: Vec<StateId>,
    /// Whether any match is enough, as it is to end unmatched text.
    wants_any_match: bool,
    /// Whether a rule other than that of `unmatched` is certain to match.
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

    /// Never true of the text on which the lexer gave up.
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

/// Whether the scan that has made `demand` is certain to match a rule other than that of `unmatched`.
pub(super) fn has_certain_match(demand: Demand, undecided: &[u8]) -> bool {
    let Demand::Scan(tables, state) = demand else {
        // The opener of a nested rule has matched.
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

    /// Generated code is faster than the tables, so it gets to try first if much has come at once.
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
        // A final state needs no further character.
        match (self.state, self.contexts.first()) {
            (Some(state), _) => tables.final_matches(state).is_some(),
            (None, best) => best
                .and_then(|&best| tables.final_matches(best))
                .is_some_and(Matches::holds),
        }
    }

    /// Puts these matches before the shorter ones.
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
                // Two contexts in one state end alike, so the worse match cannot win.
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
