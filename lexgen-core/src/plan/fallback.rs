//! Where a scan may have to fall back, and where falling back could make lexing quadratic.

use crate::automaton::{AcceptId, Machine, StateId};
use crate::graph::{self, ComponentId};
use crate::id::IdVec;

pub(super) struct Fallback {
    /// Whether a scan can get to each state with a match behind it.
    pub(super) may_have_match: IdVec<StateId, bool>,
    /// Whether it can get there with none.
    pub(super) may_lack_match: IdVec<StateId, bool>,
    /// The cycle in which each state lies, if a scan can go round it after a match without
    /// matching again. Only such a cycle can carry a scan far past the end of its token.
    pub(super) risky_cycle: IdVec<StateId, Option<ComponentId>>,
    /// Whether each state lies between a match and the end of a risky cycle.
    pub(super) leads_to_risk: IdVec<StateId, bool>,
}

impl Fallback {
    pub(super) fn new(machine: &Machine) -> Self {
        let after_match = machine.graph(|accept| accept != AcceptId::NONE);
        let after_match = after_match.iter().flatten().copied();
        let may_have_match = graph::reachable(&machine.graph(|_| true), after_match);

        let unmatched = machine.graph(|accept| !machine.is_certain(accept));
        let mut risky_cycle = graph::cycles(&unmatched).component;
        for state in machine.states.ids().filter(|&state| !may_have_match[state]) {
            risky_cycle[state] = None;
        }
        let risky = machine
            .states
            .ids()
            .filter(|&state| risky_cycle[state].is_some());
        let mut leads_to_risk = graph::reachable(&graph::reversed(&unmatched), risky);
        for state in machine.states.ids() {
            leads_to_risk[state] &= may_have_match[state];
        }
        Self {
            may_lack_match: graph::reachable(&unmatched, machine.start_states()),
            may_have_match,
            risky_cycle,
            leads_to_risk,
        }
    }
}
