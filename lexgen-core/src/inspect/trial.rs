//! Running one rule by itself.

use crate::automaton::{AdjacentChar, Automata, Candidate, Machine, Scanner};
use crate::util::id::IdVec;
use crate::RuleId;

/// A place in a text, as anchors see it.
#[derive(Clone, Copy)]
pub(super) struct TextPlace<'a> {
    pub(super) text: &'a [u8],
    pub(super) offset: usize,
    pub(super) before: AdjacentChar,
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

    /// Runs `rule` in one of its own conditions. `automata` are those that made `self`, and `scanner`
    /// decides the contexts, if the rule has any in them.
    pub(super) fn run(
        &self,
        automata: &Automata,
        rule: RuleId,
        at: TextPlace<'_>,
        scanner: &mut Scanner<'_>,
    ) -> Option<Trial> {
        let machine = self.0[rule].as_ref()?;
        let condition = automata.rules[rule].conditions.first()?;
        let mut state = machine.starts[condition.index()][at.before as usize];
        let (mut matched, mut reached) = (None, at.offset);
        loop {
            let (class, width) = automata.alphabet.read(at.text, reached);
            let here = &machine.states[state];
            let is_met = |c: &Candidate| c.context.is_none_or(|c| scanner.holds(c, reached));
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
