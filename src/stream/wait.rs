//! Knowing when a starved lexer is worth another try.
//!
//! Generated code cannot pause inside a token; it starts the token again. Doing so for each byte of
//! a long token would be quadratic. So a [`Wait`] follows the new input, reading each byte once,
//! until the token can be decided.

use alloc::vec::Vec;

use crate::__private::{Delimiters, Hunger, Nesting, StateId, Tables, DEAD};

/// Offsets count from the start of the undecided text.
pub(super) enum Wait {
    Scan(Scan),
    Nested(&'static Delimiters, Nesting),
    Bytes(usize),
}

pub(super) struct Scan {
    tables: &'static Tables,
    /// How many bytes the lexer had when it starved.
    starved_on: usize,
    /// The state of the scan at `pos`, which may be dead.
    state: StateId,
    /// The contexts of the matches that are better than the best sure one, the best first.
    contexts: Vec<StateId>,
    pos: usize,
}

impl Wait {
    pub(super) const OVER: Self = Self::Bytes(0);

    pub(super) fn new(hunger: Hunger, starved_on: usize) -> Self {
        match hunger {
            Hunger::Scan(tables, state) => Self::Scan(Scan {
                tables,
                starved_on,
                state,
                contexts: Vec::new(),
                pos: 0,
            }),
            Hunger::Nested(delimiters, nesting) => Self::Nested(delimiters, nesting),
            Hunger::Bytes(count) => Self::Bytes(count),
        }
    }

    /// Never true of the text on which the lexer starved.
    pub(super) fn is_over(&mut self, undecided: &[u8]) -> bool {
        match self {
            Self::Scan(scan) if undecided.len() == scan.starved_on => false,
            Self::Scan(scan) => scan.is_cheaper_to_retry(undecided) || scan.ends_in(undecided),
            Self::Nested(delimiters, nesting) => delimiters.balance(undecided, nesting, true),
            Self::Bytes(count) => undecided.len() >= *count,
        }
    }
}

impl Scan {
    /// Generated code is faster than the tables, and tries on texts that each grow by a quarter add
    /// up to linear time.
    fn is_cheaper_to_retry(&self, undecided: &[u8]) -> bool {
        self.pos == 0 && undecided.len() - self.starved_on >= self.starved_on / 4
    }

    fn ends_in(&mut self, undecided: &[u8]) -> bool {
        let tables = self.tables;
        while let Some((class, width)) = tables.read(undecided, self.pos, true) {
            if self.state != DEAD {
                let edge = tables.edge(self.state, class);
                self.add_matches(edge.accept);
                self.state = edge.target;
            }
            self.advance_contexts(class);
            self.pos += width;
            if self.state == DEAD && self.contexts.is_empty() {
                return true;
            }
        }
        // A final state needs no further character, and a sure match there is the longest.
        let ends_surely = |state| tables.is_final(state) && tables.edge(state, 0).accept != 0;
        match self.state {
            DEAD => self.contexts.first().is_some_and(|&best| ends_surely(best)),
            state => tables.is_final(state),
        }
    }

    /// Puts the candidates of `accept` before the shorter matches.
    fn add_matches(&mut self, accept: u16) {
        for (rank, (_, condition)) in self.tables.candidates(accept).enumerate() {
            match condition {
                Some(context) => self.contexts.insert(rank, context),
                None => self.contexts.truncate(rank),
            }
        }
    }

    /// A context that fails drops out. One that holds makes its match the best sure one.
    fn advance_contexts(&mut self, class: u16) {
        let mut kept = 0;
        for index in 0..self.contexts.len() {
            let edge = self.tables.edge(self.contexts[index], class);
            if edge.target == DEAD && edge.accept != 0 {
                break;
            }
            // Two contexts in one state end alike, so the worse match cannot win.
            if edge.target != DEAD && !self.contexts[..kept].contains(&edge.target) {
                self.contexts[kept] = edge.target;
                kept += 1;
            }
        }
        self.contexts.truncate(kept);
    }
}
