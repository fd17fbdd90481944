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
    /// The scan and the trailing contexts that it has asked about, as they stand at `pos`.
    states: Vec<StateId>,
    spare: Vec<StateId>,
    pos: usize,
}

impl Wait {
    pub(super) const OVER: Self = Self::Bytes(0);

    pub(super) fn new(hunger: Hunger, starved_on: usize) -> Self {
        match hunger {
            Hunger::Scan(tables, state) => Self::Scan(Scan {
                tables,
                starved_on,
                states: alloc::vec![state],
                spare: Vec::new(),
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
            for state in self.states.drain(..) {
                tables.successors(state, class, |target| {
                    if target != DEAD && !self.spare.contains(&target) {
                        self.spare.push(target);
                    }
                });
            }
            if self.spare.is_empty() {
                return true;
            }
            core::mem::swap(&mut self.states, &mut self.spare);
            self.pos += width;
        }
        self.states.iter().all(|&state| tables.is_final(state))
    }
}
