//! Finding where a scan may have to fall back, and where falling back could make lexing quadratic.
//!
//! The text that a scan reads after its last match is a *detour*. A detour can be long only if it goes
//! round a cycle of states that match nothing, which is called a *risky* cycle. Generated code checks
//! the runtime's detour budget before it enters such a cycle, and not at other transitions. A grammar
//! that needs neither that budget nor a table scan has no memo.

use crate::automaton::{AcceptId, ClassId, Machine, StateId};
use crate::util::graph::{self, ComponentId};
use crate::util::hash::Map;
use crate::util::id::IdVec;
use crate::util::lean::CollectVec;

pub(super) struct Fallback {
    /// For each state, whether a scan can reach it after an earlier match.
    pub(super) may_have_match: IdVec<StateId, bool>,
    /// For each state, whether a scan can reach it without an earlier match.
    pub(super) may_lack_match: IdVec<StateId, bool>,
    /// The risky cycle that each state is in, if any: a cycle that a scan can go round after a match
    /// without matching again. Only such a cycle can carry a scan far past the end of its token. All
    /// are `None` unless `has_risk` is set.
    pub(super) risky_cycle: IdVec<StateId, Option<ComponentId>>,
    /// Whether there are risky cycles whose detours can overlap.
    pub(super) has_risk: bool,
    /// For each state, whether it can follow a match and is in a risky cycle or on the way to one.
    pub(super) leads_to_risk: IdVec<StateId, bool>,
}

impl Fallback {
    /// Returns the analysis for a DFA with this many states whose scans never fall back.
    pub(super) fn none(states: usize) -> Self {
        Self {
            may_have_match: IdVec::filled(states, false),
            may_lack_match: IdVec::filled(states, true),
            risky_cycle: IdVec::filled(states, None),
            has_risk: false,
            leads_to_risk: IdVec::filled(states, false),
        }
    }

    pub(super) fn new(machine: &Machine) -> Self {
        let after_match = machine.graph(|accept| accept != AcceptId::NONE);
        let after_match = after_match.iter().flatten().copied();
        let may_have_match = graph::reachable(&machine.graph(|_| true), after_match);

        let unmatched = machine.graph(|accept| !machine.is_certain(accept));
        let mut risky_cycle = graph::cycles(&unmatched).component;
        for state in machine.states.ids().filter(|&state| !may_have_match[state]) {
            risky_cycle[state] = None;
        }
        let has_risk = detours_can_overlap(machine, &risky_cycle);
        if !has_risk {
            risky_cycle.fill(None);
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
            has_risk,
            leads_to_risk,
        }
    }
}

/// Whether a scan that starts inside a long detour can make a long detour itself. If not, long detours
/// do not overlap, and lexing is linear without the memo.
///
/// Apart from a bounded number of characters, a detour consists of characters that the risky cycles
/// read. So this function searches from the start states using only those characters, and looks for a
/// path that passes a match and then enters a risky cycle.
///
/// With the rules `z` and `z+!`, the cycle reads `z`, and `zz` is such a path. With SQL's
/// `'([^']|'')*'`, the text `'a''bbb…` has a long detour too. But a quote ends that detour with a
/// match, so the cycle reads no quotes. Every string starts with a quote, so none can start inside the
/// detour.
fn detours_can_overlap(machine: &Machine, cycles: &IdVec<StateId, Option<ComponentId>>) -> bool {
    let mut in_detours: Map<ClassId, ()> = Map::default();
    for (id, state) in machine
        .states
        .entries()
        .filter(|&(id, _)| cycles[id].is_some())
    {
        let inner = state
            .edges
            .iter()
            .filter(|&&(_, target)| cycles[target] == cycles[id]);
        let unmatched = inner.filter(|&&(class, _)| !machine.is_certain(state.accept(class)));
        in_detours.extend(unmatched.map(|&(class, _)| (class, ())));
    }
    let mut seen = IdVec::filled(machine.states.len(), [false; 2]);
    let mut stack: Vec<(StateId, bool)> = machine
        .start_states()
        .map(|start| (start, false))
        .collect_vec();
    while let Some((id, has_match)) = stack.pop() {
        if has_match && cycles[id].is_some() {
            return true;
        }
        if !std::mem::replace(&mut seen[id][usize::from(has_match)], true) {
            let state = &machine.states[id];
            let edges = state
                .edges
                .iter()
                .filter(|(class, _)| in_detours.contains_key(class));
            stack.extend(edges.map(|&(class, target)| {
                (target, has_match || state.accept(class) != AcceptId::NONE)
            }));
        }
    }
    false
}
