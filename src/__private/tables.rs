//! The automaton as data, for the rare scans that generated code hands over.
//!
//! The compiler's `plan::tables` writes this format. Its numbers are little-endian.

use super::window::{u16_at, u32_at};
use super::{ActionId, Classes};

pub type StateId = u16;

pub(crate) const DEAD: StateId = StateId::MAX;

/// In place of a condition: the candidate needs none. As an action: there is no candidate.
const NONE: u16 = u16::MAX;

/// How many characters generated code lets a trailing context read before it hands over.
const PROBE_LIMIT: usize = 32;

pub struct Tables {
    pub utf8: bool,
    pub classes: &'static Classes,
    /// The class that stands for the end of the input.
    pub end_class: u16,
    /// A `u16` state for each mode and each neighbour that an anchor can tell apart.
    pub starts: &'static [u8],
    /// For each state and one more, the `u32` index of its first edge.
    pub rows: &'static [u8],
    /// Three `u16`s each: the last class that takes the edge, its target, and its accept.
    pub edges: &'static [u8],
    /// Lists of `u16` pairs of action and condition, best first, up to one without a condition.
    pub candidates: &'static [u8],
    /// For each state, the `u16` action that reports a scan that ends there without a match.
    pub failures: &'static [u8],
    /// The action that reports a character that starts no rule.
    pub unexpected: ActionId,
    /// Facts are kept about the states below this one only; no other can prolong a scan for long.
    pub tracked: StateId,
}

#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub(crate) target: StateId,
    /// What matches before the character: a list of candidates, or 0. In the states of a trailing
    /// context, an empty list other than 0 says that it holds.
    pub(crate) accept: u16,
}

impl Tables {
    #[inline]
    pub fn start(&self, mode: u8, neighbour: usize) -> StateId {
        u16_at(self.starts, 5 * usize::from(mode) + neighbour)
    }

    /// The class and length of the character at `pos`, or `None` if it has not arrived yet.
    #[inline]
    pub(crate) fn read(&self, bytes: &[u8], pos: usize, open: bool) -> Option<(u16, usize)> {
        match bytes.get(pos) {
            Some(_) if self.utf8 => Some(self.classes.at(bytes, pos)),
            Some(&byte) => Some((self.classes.of(byte), 1)),
            None if open => None,
            None => Some((self.end_class, 0)),
        }
    }

    /// [`Self::read`] for a scan in `state`, which need not wait for a character that changes nothing.
    #[inline]
    pub(crate) fn read_in(
        &self,
        state: StateId,
        bytes: &[u8],
        pos: usize,
        open: bool,
    ) -> Option<(u16, usize)> {
        self.read(
            bytes,
            pos,
            open && pos >= bytes.len() && !self.is_final(state),
        )
    }

    pub(crate) fn edge(&self, state: StateId, class: u16) -> Edge {
        let mut index = u32_at(self.rows, usize::from(state));
        while u16_at(self.edges, 3 * index) < class {
            index += 1;
        }
        Edge {
            target: u16_at(self.edges, 3 * index + 1),
            accept: u16_at(self.edges, 3 * index + 2),
        }
    }

    /// Whether a scan ends in `state` in the same way whatever comes next.
    pub(crate) fn is_final(&self, state: StateId) -> bool {
        let row = usize::from(state);
        u32_at(self.rows, row + 1) == u32_at(self.rows, row) + 1
            && self.edge(state, 0).target == DEAD
    }

    pub(crate) fn failure(&self, state: StateId) -> ActionId {
        u16_at(self.failures, usize::from(state)).into()
    }

    /// The actions that `accept` offers, best first, each with the context that it needs.
    pub(crate) fn candidates(
        &self,
        accept: u16,
    ) -> impl Iterator<Item = (ActionId, Option<StateId>)> + '_ {
        let mut next = (accept != 0).then_some(usize::from(accept));
        core::iter::from_fn(move || {
            let index = next?;
            let action = u16_at(self.candidates, 2 * index);
            let condition = Some(u16_at(self.candidates, 2 * index + 1)).filter(|&c| c != NONE);
            next = condition.map(|_| index + 1);
            (action != NONE).then_some((action.into(), condition))
        })
    }

    /// Where a scan in `state` goes on `class`, and where the contexts that it asks about go.
    pub(crate) fn successors(&self, state: StateId, class: u16, mut visit: impl FnMut(StateId)) {
        let edge = self.edge(state, class);
        visit(edge.target);
        for (_, condition) in self.candidates(edge.accept) {
            if let Some(condition) = condition {
                visit(self.edge(condition, class).target);
            }
        }
    }

    /// Whether a trailing context holds at `pos`, if a short look decides it.
    pub fn probe(
        &self,
        mut state: StateId,
        bytes: &[u8],
        mut pos: usize,
        open: bool,
    ) -> Option<bool> {
        for _ in 0..PROBE_LIMIT {
            let (class, width) = self.read_in(state, bytes, pos, open)?;
            let edge = self.edge(state, class);
            if edge.target == DEAD {
                return Some(edge.accept != 0);
            }
            state = edge.target;
            pos += width;
        }
        None
    }
}
