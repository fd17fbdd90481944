//! The sets of NFA states that the subset construction works with.

use super::look::holds;
use super::nfa::{Nfa, NfaId, Part, Transition};
use super::AdjacentChar;
use crate::util::id::IdVec;
use crate::util::lean;

/// A set of states that is emptied in constant time.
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

/// All that some states reach without reading.
pub(super) struct Closure<'a> {
    nfa: &'a Nfa,
    seen: Marks,
    stack: Vec<NfaId>,
    /// The states that read next, in order of preference. So do guards, and matches that leave one.
    pub(super) readers: Vec<NfaId>,
    pub(super) matches: Vec<NfaId>,
    /// Whether other neighbours might have given another result.
    pub(super) met_look: bool,
    /// How many states have been visited in all.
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

    /// Brings states, which are grouped by rule, into the one form that all equal sets have.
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
            // A guard with no thread behind it has nothing to end.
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
