//! Encoding the DFA as the tables, for the scans that generated code hands to the table scanner.
//!
//! [`contract::table`](crate::util::contract::table) describes the format.

use super::byte_classes::ByteClasses;
use super::{Actions, AnalysedDfa, ByteSet};
use crate::automaton::{AcceptId, Accepts, Automata, Machine, ScanFailure, StateId};
use crate::util::contract::table::{CANDIDATE_FIELDS, EDGE_FIELDS, NONE};
use crate::util::graph;
use crate::util::id::{id, IdVec};
use crate::util::lean::CollectVec;

id! {
    pub(crate) struct ByteSetId;
}

#[derive(Clone, Copy)]
enum Origin {
    Tokens(StateId),
    Contexts(StateId),
}

#[derive(Default)]
pub(crate) struct Tables {
    pub(crate) end_class: u16,
    pub(crate) starts: Vec<u16>,
    pub(crate) rows: Vec<u32>,
    pub(crate) edges: Vec<u16>,
    pub(crate) candidates: Vec<u16>,
    pub(crate) failures: Vec<u16>,
    pub(crate) tracked: u16,
    pub(crate) loops: Vec<u16>,
    pub(crate) byte_sets: IdVec<ByteSetId, ByteSet>,
    /// The number that each state of the trailing contexts has in the tables.
    context_numbers: IdVec<StateId, u16>,
}

impl Tables {
    pub(super) fn new(automata: &Automata, dfa: &AnalysedDfa<'_>, actions: &mut Actions) -> Self {
        let (machine, contexts) = (dfa.machine, &automata.contexts);
        let (order, tracked) = tracked_first(dfa, contexts, actions);
        let mut numbers = IdVec::filled(machine.states.len(), 0);
        let mut tables = Self {
            end_class: automata.alphabet.end().index() as u16,
            tracked: tracked as u16,
            context_numbers: IdVec::filled(contexts.states.len(), 0),
            ..Self::default()
        };
        for (number, &origin) in order.iter().enumerate() {
            match origin {
                Origin::Tokens(state) => numbers[state] = number as u16,
                Origin::Contexts(state) => tables.context_numbers[state] = number as u16,
            }
        }
        tables.starts = machine
            .start_states()
            .map(|state| numbers[state])
            .collect_vec();
        let lists = tables.add_candidates(machine, actions);

        let context_numbers = tables.context_numbers.clone();
        let byte_classes = ByteClasses::new(automata);
        for origin in order {
            let failure = match origin {
                Origin::Tokens(state) => {
                    tables.add_row(machine, state, &numbers, &lists);
                    tables.add_loop(machine, state, &byte_classes);
                    dfa.failures[state]
                }
                Origin::Contexts(state) => {
                    tables.add_row(contexts, state, &context_numbers, &lists);
                    tables.add_loop(contexts, state, &byte_classes);
                    ScanFailure::Unterminated(None)
                }
            };
            tables
                .failures
                .push(actions.failure(failure).index() as u16);
        }
        tables.rows.push((tables.edges.len() / EDGE_FIELDS) as u32);
        tables
    }

    /// Appends the lists of candidates, and returns where each one starts. The list for
    /// `AcceptId::NONE` starts at 0, and the list for `AcceptId::HOLDS` is empty.
    fn add_candidates(&mut self, machine: &Machine, actions: &Actions) -> IdVec<AcceptId, u16> {
        let mut starts = IdVec::default();
        for (accept, list) in machine.candidates.entries() {
            starts.push((self.candidates.len() / CANDIDATE_FIELDS) as u16);
            for candidate in list {
                let condition = candidate
                    .context
                    .map_or(NONE, |state| self.context_numbers[state]);
                let action = actions.after_match[candidate.rule].index() as u16;
                self.candidates.extend([action, condition]);
            }
            if !machine.is_certain(accept) {
                self.candidates.extend([NONE, NONE]);
            }
        }
        starts
    }

    /// Records the bytes that a scan in state `id` can advance past without a look-up. Such a byte
    /// must keep the scan in that state, and must not make it miss a match. No match is missed in a
    /// state that matches in the same way before every character.
    fn add_loop(&mut self, machine: &Machine, id: StateId, byte_classes: &ByteClasses) {
        let state = &machine.states[id];
        let always_matches =
            matches!(state.accepts, Accepts::Always(_)) && machine.always_accepts(id);
        let mut bytes = ByteSet::default();
        if state.edges.iter().any(|&(_, target)| target == id) {
            bytes = byte_classes.bytes_where(&|class| {
                state.target(class) == Some(id)
                    && (always_matches || state.accept(class) == AcceptId::NONE)
            });
        }
        self.loops.push(self.byte_sets.intern(bytes).index() as u16);
    }

    fn add_row(
        &mut self,
        machine: &Machine,
        state: StateId,
        numbers: &IdVec<StateId, u16>,
        lists: &IdVec<AcceptId, u16>,
    ) {
        let state = &machine.states[state];
        let first = self.edges.len();
        self.rows.push((first / EDGE_FIELDS) as u32);
        let edges = &mut self.edges;
        // Extends the row to cover the classes up to `last`, unless it covers them already.
        let mut cover = |last: usize, target: u16, accept: AcceptId| match &mut edges[first..] {
            [.., covered, _, _] if usize::from(*covered) == last => {}
            [.., covered, to, list] if (*to, *list) == (target, lists[accept]) => {
                *covered = last as u16
            }
            _ => edges.extend([last as u16, target, lists[accept]]),
        };
        match &state.accepts {
            &Accepts::Always(accept) => {
                for &(class, target) in &state.edges {
                    if let Some(before) = class.index().checked_sub(1) {
                        cover(before, NONE, accept);
                    }
                    cover(class.index(), numbers[target], accept);
                }
                cover(self.end_class.into(), NONE, accept);
            }
            Accepts::ByClass(accepts) => {
                let mut live = state.edges.iter().peekable();
                for (index, &accept) in accepts.iter().enumerate() {
                    let edge = live.next_if(|(class, _)| class.index() == index);
                    cover(
                        index,
                        edge.map_or(NONE, |&(_, target)| numbers[target]),
                        accept,
                    );
                }
            }
        }
    }
}

/// Returns all states with the tracked ones first, and the number of tracked states. The memo *tracks*
/// a state if it can keep a scan or a trailing context going for long.
fn tracked_first(
    dfa: &AnalysedDfa<'_>,
    contexts: &Machine,
    actions: &Actions,
) -> (Vec<Origin>, usize) {
    let (machine, fallback) = (dfa.machine, &dfa.fallback);
    let leads_to_cycle = contexts.leads_to_cycle();

    // A long trailing context may fail past the end of a token. The memo remembers that failure
    // through the states that lead to the check, so those states are tracked too.
    let asks_for_long = |&state: &StateId| {
        let accepts = machine.states[state].accepts.all().iter();
        let mut candidates = accepts.flat_map(|&accept| &machine.candidates[accept]);
        candidates.any(|candidate| candidate.context.is_some_and(|c| leads_to_cycle[c]))
    };
    let unmatched = graph::reversed(&machine.graph(|accept| !machine.is_certain(accept)));
    let leads_to_long = graph::reachable(&unmatched, machine.states.ids().filter(asks_for_long));

    let is_long = |state| {
        fallback.leads_to_risk[state] || (fallback.may_have_match[state] && leads_to_long[state])
    };
    // When `otherwise` wins, the next scan starts at the same offset. So the memo stays at the first
    // character, and must track the state that matched that character.
    let precedes_retry = |id: StateId| {
        let state = &machine.states[id];
        let mut candidates = state
            .accepts
            .all()
            .iter()
            .flat_map(|&accept| &machine.candidates[accept]);
        candidates.any(|candidate| {
            actions
                .retries
                .contains(&actions.of_rule[candidate.rule].index())
        }) && state.edges.iter().any(|&(_, target)| is_long(target))
    };
    let tokens = (machine.states.ids()).map(|state| {
        (
            Origin::Tokens(state),
            is_long(state) || precedes_retry(state),
        )
    });
    let contexts = leads_to_cycle
        .entries()
        .map(|(state, &tracked)| (Origin::Contexts(state), tracked));
    let (mut order, rest): (Vec<_>, Vec<_>) =
        tokens.chain(contexts).partition(|&(_, tracked)| tracked);
    let tracked = order.len();
    order.extend(rest);
    (
        order.into_iter().map(|(origin, _)| origin).collect_vec(),
        tracked,
    )
}
