//! What earlier scans found out about the text ahead, so that later ones need not read it again.
//!
//! Two scans that are in the same state at the same offset share their fate. So the states of scans
//! that are known to fail, and of contexts that are known to hold, are kept at one offset, and are
//! advanced beside any later scan. That takes a fixed amount of memory, whatever the input.

use super::cursor::Part;
use super::{ActionId, StateId, Tables};

#[derive(Clone, Copy)]
pub(crate) struct StateSet<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> StateSet<WORDS> {
    pub(crate) const EMPTY: Self = Self([0; WORDS]);

    pub(crate) fn insert(&mut self, tables: &Tables, state: StateId) {
        if state < tables.tracked {
            self.0[usize::from(state / 64)] |= 1 << (state % 64);
        }
    }

    pub(crate) fn contains(&self, state: StateId) -> bool {
        let word = self.0.get(usize::from(state / 64));
        word.is_some_and(|word| word >> (state % 64) & 1 != 0)
    }

    pub(crate) fn advance(&mut self, tables: &Tables, class: u16) {
        let mut next = Self::EMPTY;
        for (index, &word) in self.0.iter().enumerate() {
            let mut rest = word;
            while rest != 0 {
                let state = index as StateId * 64 + rest.trailing_zeros() as StateId;
                tables.successors(state, class, |target| next.insert(tables, target));
                rest &= rest - 1;
            }
        }
        *self = next;
    }
}

#[derive(Clone, Copy)]
pub struct Facts<const WORDS: usize> {
    /// How far the scans behind these facts have read. Generated code hands over a token that
    /// starts before this, once it enters a cycle that can fail.
    pub horizon: usize,
    pub(crate) at: usize,
    failing: StateSet<WORDS>,
    holding: StateSet<WORDS>,
    /// The scan that left these facts. They stand at its end, and could not shorten a repeat of it.
    pub(crate) latest: Option<Settled>,
}

/// A finished scan.
#[derive(Clone, Copy)]
pub(crate) struct Settled {
    pub(crate) start: usize,
    pub(crate) start_state: StateId,
    pub(crate) action: ActionId,
    pub(crate) end: usize,
}

impl<const WORDS: usize> Default for Facts<WORDS> {
    #[inline]
    fn default() -> Self {
        Self {
            horizon: 0,
            at: 0,
            failing: StateSet::EMPTY,
            holding: StateSet::EMPTY,
            latest: None,
        }
    }
}

impl<const WORDS: usize> Facts<WORDS> {
    /// Whether a scan or context in `state` at this offset succeeds, if that is known.
    pub(crate) fn fate(&self, state: StateId) -> Option<bool> {
        let holds = self.holding.contains(state);
        (holds || self.failing.contains(state)).then_some(holds)
    }

    pub(crate) fn learn(&mut self, tables: &Tables, state: StateId, succeeds: bool) {
        if succeeds {
            self.holding.insert(tables, state);
        } else {
            self.failing.insert(tables, state);
        }
    }

    /// Moves over one character.
    pub(crate) fn advance(&mut self, tables: &Tables, class: u16, width: usize) {
        self.failing.advance(tables, class);
        self.holding.advance(tables, class);
        self.at += width;
    }

    /// These facts as they stand at `pos`. Facts from further on are of no use there.
    pub(crate) fn moved_to(mut self, tables: &Tables, bytes: &[u8], pos: usize) -> Self {
        while self.at < pos && !self.is_empty() {
            let Some((class, width)) = tables.read(bytes, self.at, true) else {
                break;
            };
            self.advance(tables, class, width);
        }
        if self.at != pos {
            (self.failing, self.holding) = (StateSet::EMPTY, StateSet::EMPTY);
            self.at = pos;
        }
        self
    }

    fn is_empty(&self) -> bool {
        self.failing.0 == [0; WORDS] && self.holding.0 == [0; WORDS]
    }
}

impl<const WORDS: usize> Part for Facts<WORDS> {}
