//! Running one rule by itself.

use crate::automaton::{AcceptId, Automata, Candidate, ClassId, Machine, Neighbour, StateId};
use crate::id::IdVec;
use crate::{ModeId, RuleId};

/// A place in a text, as anchors see it.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub(super) text: &'a [u8],
    pub(super) offset: usize,
    pub(super) before: Neighbour,
}

pub(super) struct Trial {
    pub(super) matched: Option<usize>,
    pub(super) reached: usize,
}

/// A minimal DFA for each rule.
pub(super) struct Trials(IdVec<RuleId, Option<Machine>>);

impl Trials {
    pub(super) fn new(automata: &Automata, wanted: impl Fn(RuleId) -> bool) -> Self {
        // One rule is within any limit that all rules together are within.
        let machine = |rule| wanted(rule).then(|| automata.minimal(&[rule]).ok())?;
        Self(automata.rules.ids().map(machine).collect())
    }

    /// Runs `rule` in one of its own modes. `automata` are those that made `self`.
    pub(super) fn run(&self, automata: &Automata, rule: RuleId, at: Place<'_>) -> Option<Trial> {
        let machine = self.0[rule].as_ref()?;
        let mode: ModeId = *automata.rules[rule].modes.first()?;
        let mut state = machine.starts[mode.index()][at.before as usize];
        let (mut matched, mut reached) = (None, at.offset);
        loop {
            let rest = &at.text[reached..];
            let (class, width) = first_class(automata, rest);
            let here = &machine.states[state];
            let is_met = |c: &Candidate| c.condition.is_none_or(|c| holds(automata, c, rest));
            if machine.candidates[here.accept(class)].iter().any(is_met) {
                matched = Some(reached);
            }
            match here.target(class) {
                Some(target) => (state, reached) = (target, reached + width),
                None => return Some(Trial { matched, reached }),
            }
        }
    }
}

fn holds(automata: &Automata, mut context: StateId, mut rest: &[u8]) -> bool {
    loop {
        let (class, width) = first_class(automata, rest);
        let here = &automata.contexts.states[context];
        match here.target(class) {
            Some(target) => (context, rest) = (target, &rest[width..]),
            None => return here.accept(class) == AcceptId::HOLDS,
        }
    }
}

/// The class and the width of the unit that `text` starts with.
fn first_class(automata: &Automata, text: &[u8]) -> (ClassId, usize) {
    let alphabet = &automata.alphabet;
    let Some(chunk) = text[..text.len().min(4)].utf8_chunks().next() else {
        return (alphabet.end(), 0);
    };
    let (unit, width) = match chunk.valid().chars().next() {
        _ if !alphabet.utf8 => (text[0].into(), 1),
        Some(first) => (first.into(), first.len_utf8()),
        None => (char::REPLACEMENT_CHARACTER.into(), 1),
    };
    (alphabet.class_of(unit), width)
}
