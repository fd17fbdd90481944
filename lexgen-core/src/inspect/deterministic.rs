//! Building the diagram of a DFA.

use super::diagram::{extend, units, Numbering};
use super::start_group::StartGroup;
use super::{Accept, Diagram, Edge, Label, Neighbours, Node, Units};
use crate::automaton::{AdjacentChar, Alphabet, Automata, Candidate, ClassId, Machine, StateId};
use crate::grammar::Grammar;

pub(super) fn diagram(
    grammar: &Grammar,
    automata: &Automata,
    machine: &Machine,
    start_groups: &[StartGroup],
) -> Diagram {
    let alphabet = &automata.alphabet;
    let mut numbering = Numbering::new();
    let mut starts = Vec::new();
    for start_group in start_groups {
        let by_adjacent = machine.starts[start_group.condition.index()];
        let start_after = |adjacent: AdjacentChar| by_adjacent[adjacent as usize];
        for state in distinct(AdjacentChar::ALL.map(start_after)) {
            let leads_here = |class| start_after(alphabet.adjacent(class)) == state;
            starts.push(start_group.start(neighbours(alphabet, leads_here), numbering.id(state)));
        }
    }
    let nodes = numbering.explore(|state, numbering| Node {
        edges: edges(alphabet, machine, state, numbering),
        accepts: accepts(grammar, automata, machine, state),
    });
    Diagram { starts, nodes }
}

fn edges(
    alphabet: &Alphabet,
    machine: &Machine,
    state: StateId,
    numbering: &mut Numbering<StateId>,
) -> Vec<Edge> {
    let row = machine.states[state].row(alphabet);
    let mut by_target: Vec<(StateId, Units)> = Vec::new();
    for ((first, last), class) in alphabet.ranges() {
        let Some(target) = row[class].0 else { continue };
        match by_target.iter_mut().rfind(|(known, _)| *known == target) {
            Some((_, units)) => extend(units, first, last),
            None => by_target.push((target, vec![first..=last])),
        }
    }
    let edge = |(target, units)| Edge {
        label: Label::Read(units),
        target: numbering.id(target),
    };
    by_target.into_iter().map(edge).collect()
}

fn accepts(
    grammar: &Grammar,
    automata: &Automata,
    machine: &Machine,
    state: StateId,
) -> Vec<Accept> {
    let state = &machine.states[state];
    let outcomes = |accept| {
        let outcome = |c: &Candidate| (c.rule, c.context.is_some());
        machine.candidates[accept].iter().map(outcome)
    };
    let mut all = distinct(state.accepts.all().iter().flat_map(|&id| outcomes(id)));
    all.sort_by_key(|&(rule, _)| std::cmp::Reverse(automata.rules[rule].rank));
    let accept = |(rule, checks_context)| {
        let is_possible =
            |class| outcomes(state.accept(class)).any(|other| other == (rule, checks_context));
        Accept {
            rule,
            is_skip: grammar.rules[rule].skip.is_some(),
            before: neighbours(&automata.alphabet, is_possible),
            checks_context,
        }
    };
    all.into_iter().map(accept).collect()
}

/// Returns the characters whose classes pass `has`, or `None` if every class passes.
fn neighbours(alphabet: &Alphabet, has: impl Fn(ClassId) -> bool) -> Option<Neighbours> {
    (!alphabet.classes().all(&has)).then(|| Neighbours {
        or_nothing: has(alphabet.end()),
        units: units(alphabet, &has),
    })
}

fn distinct<T: PartialEq>(values: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut seen = Vec::new();
    for value in values {
        if !seen.contains(&value) {
            seen.push(value);
        }
    }
    seen
}
