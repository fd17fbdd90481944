//! The sets of NFA states that the subset construction works with.

use super::look::holds;
use super::nfa::{Nfa, NfaId, Part, Transition};
use super::AdjacentChar;
use crate::util::id::IdVec;
use crate::util::lean;

/// A set of states that can be cleared in constant time.
struct Marks {
    rounds: IdVec<NfaId, usize>,
    round: usize,
}

impl Marks {
    fn clear(&mut self) {
        self.round += 1;
    }

    #[inline(always)]
    fn insert(&mut self, id: NfaId) -> bool {
        let round = &mut self.rounds[id];
        let is_new = *round != self.round;
        *round = self.round;
        is_new
    }
}

/// Computes ε-closures: all the states that are reachable from a kernel without reading a character.
pub(super) struct Closure<'a> {
    nfa: &'a Nfa,
    seen: Marks,
    stack: Vec<NfaId>,
    /// The states that read the next character, in order of preference. This includes guards, and
    /// matches that will leave a guard.
    pub(super) readers: Vec<NfaId>,
    pub(super) matches: Vec<NfaId>,
    /// Whether the closure reached an anchor or a word boundary, and so may depend on the adjacent
    /// characters.
    pub(super) met_look: bool,
    /// The total number of states visited, which counts against the budget.
    pub(super) work: usize,
}

impl<'a> Closure<'a> {
    pub(super) fn new(nfa: &'a Nfa) -> Self {
        let rounds = IdVec::filled(nfa.states.len(), 0);
        Self {
            nfa,
            seen: Marks { rounds, round: 0 },
            stack: Vec::new(),
            readers: Vec::new(),
            matches: Vec::new(),
            met_look: false,
            work: 0,
        }
    }

    pub(super) fn close(&mut self, kernel: &[NfaId], before: AdjacentChar, after: AdjacentChar) {
        self.seen.clear();
        self.readers.clear();
        self.matches.clear();
        self.met_look = false;
        self.stack.extend(kernel.iter().rev());
        let mut finished_lazy_rule = None;
        while let Some(id) = self.stack.pop() {
            self.work += 1;
            let state = &self.nfa.states[id];
            if !self.seen.insert(id) || finished_lazy_rule == Some(state.rule) {
                continue;
            }
            match &state.transition {
                Transition::Read(..) | Transition::Guard(_) => self.readers.push(id),
                Transition::Tag(_, next) => self.stack.push(*next),
                Transition::Split(options) => self.stack.extend(options.iter().rev()),
                Transition::Look(look, next) => {
                    self.met_look = true;
                    if holds(*look, before, after) {
                        self.stack.push(*next);
                    }
                }
                Transition::Match => {
                    self.matches.push(id);
                    match state.part {
                        Part::Lazy => finished_lazy_rule = Some(state.rule),
                        Part::GuardedLazy => self.readers.push(id),
                        _ => {}
                    }
                }
            }
        }
    }

    /// Puts `kernel` into canonical form, so that equivalent kernels compare equal. Its threads must
    /// already be grouped by rule.
    pub(super) fn normalize(&mut self, kernel: &mut Vec<NfaId>) {
        if kernel.len() < 2 && self.nfa.guards.is_empty() {
            return;
        }
        self.work += kernel.len();
        let states = &self.nfa.states;
        for threads in kernel.chunk_by_mut(|&a, &b| states[a].rule == states[b].rule) {
            if !states[threads[0]].part.is_ordered() {
                lean::sort_by_key(threads, &|&id| std::cmp::Reverse(id));
            }
        }
        self.seen.clear();
        kernel.retain(|&id| self.seen.insert(states[id].position));
        if !self.nfa.guards.is_empty() {
            // Remove each guard that no thread of its rule follows, since it has nothing to drop.
            let mut next_thread = None;
            kernel.reverse();
            kernel.retain(|&id| match states[id].transition {
                Transition::Guard(_) => next_thread == Some(states[id].rule),
                _ => {
                    next_thread = Some(states[id].rule);
                    true
                }
            });
            kernel.reverse();
        }
    }
}
