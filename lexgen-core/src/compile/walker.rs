//! Runs the text of each literal through a DFA, from every start state in which its rule is active.
//!
//! There may be thousands of start states and thousands of literals. But the literals lead to only a
//! few different sets of states, so each step from such a set is computed once and cached.

use crate::automaton::{Automata, Machine, StateId};
use crate::grammar::{RuleId, ScopeId};
use crate::pattern::Unit;
use crate::util::hash::Map;
use crate::util::id::{id, IdVec};
use crate::util::lean::{self, CollectVec};

id! {
    pub(super) struct EndsId;
}

/// The states that a text leads to, from all its start states and in any mix of upper and lower case
/// that its rule matches.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Ends {
    pub(super) states: Vec<StateId>,
    /// Whether the DFA can read the whole text in every one of those cases.
    pub(super) complete: bool,
}

pub(super) struct LiteralWalker<'a> {
    automata: &'a Automata,
    machine: &'a Machine,
    pub(super) ends: IdVec<EndsId, Ends>,
    ids: Map<Ends, EndsId>,
    starts: Map<ScopeId, EndsId>,
    steps: Map<(EndsId, Unit, Unit), EndsId>,
}

impl<'a> LiteralWalker<'a> {
    pub(super) fn new(automata: &'a Automata, machine: &'a Machine) -> Self {
        Self {
            automata,
            machine,
            ends: IdVec::default(),
            ids: Map::default(),
            starts: Map::default(),
            steps: Map::default(),
        }
    }

    /// Returns the states that a literal of `rule` leads to. `units` has the two forms of each
    /// character.
    pub(super) fn follow(&mut self, rule: RuleId, units: &[[Unit; 2]]) -> EndsId {
        let start = self.start(rule);
        units
            .iter()
            .fold(start, |ends, &forms| self.step(ends, forms))
    }

    fn start(&mut self, rule: RuleId) -> EndsId {
        let rule = &self.automata.rules[rule];
        if let Some(&known) = self.starts.get(&rule.scope) {
            return known;
        }
        let starts = rule
            .conditions
            .iter()
            .flat_map(|id| self.machine.starts[id.index()]);
        let start = self.id_of(starts.collect_vec(), true);
        self.starts.insert(rule.scope, start);
        start
    }

    fn step(&mut self, from: EndsId, forms: [Unit; 2]) -> EndsId {
        let key = (from, forms[0], forms[1]);
        if let Some(&known) = self.steps.get(&key) {
            return known;
        }
        let (mut states, mut complete) = (Vec::new(), self.ends[from].complete);
        for class in forms.map(|unit| self.automata.alphabet.class_of(unit)) {
            for &state in &self.ends[from].states {
                match self.machine.states[state].target(class) {
                    Some(target) if states.last() == Some(&target) => {}
                    Some(target) => states.push(target),
                    None => complete = false,
                }
            }
        }
        let next = self.id_of(states, complete);
        self.steps.insert(key, next);
        next
    }

    fn id_of(&mut self, mut states: Vec<StateId>, complete: bool) -> EndsId {
        lean::sort(&mut states);
        states.dedup();
        let entry = self.ids.entry(Ends { states, complete });
        *entry.or_insert_with_key(|ends| self.ends.push(ends.clone()))
    }
}
