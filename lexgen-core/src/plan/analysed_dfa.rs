//! A DFA together with the analyses that both the generated code and the tables need.

use super::fallback::Fallback;
use super::Actions;
use crate::automaton::{Machine, ScanFailure, StateId};
use crate::util::id::IdVec;

/// A DFA, and what happens if a scan stops in a state that has no match: a fallback or an error.
pub(super) struct AnalysedDfa<'a> {
    pub(super) machine: &'a Machine,
    pub(super) fallback: Fallback,
    pub(super) failures: IdVec<StateId, ScanFailure>,
}

impl<'a> AnalysedDfa<'a> {
    pub(super) fn new(machine: &'a Machine, actions: &Actions) -> Self {
        Self {
            machine,
            fallback: Fallback::new(machine),
            failures: machine.failures(|a, b| actions.labels[a] == actions.labels[b]),
        }
    }

    pub(super) fn without_fallback(machine: &'a Machine) -> Self {
        let states = machine.states.len();
        Self {
            machine,
            fallback: Fallback::none(states),
            failures: IdVec::filled(states, ScanFailure::Unterminated(None)),
        }
    }
}
