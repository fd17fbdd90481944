//! Running one rule by itself.

use crate::automaton::{AdjacentChar, Automata, Candidate, Machine, Scanner};
use crate::util::id::IdVec;
use crate::RuleId;

/// A position in a text, with the look-behind that anchors need.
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

/// A minimal DFA for each rule that is to be tried.
pub(super) struct Trials(IdVec<RuleId, Option<Machine>>);

impl Trials {
    pub(super) fn new(automata: &Automata, wanted: impl Fn(RuleId) -> bool) -> Self {
        // All the rules together were within the size limit, so a single rule is too.
        let machine = |rule| wanted(rule).then(|| automata.minimal(&[rule]).ok())?;
        Self(automata.rules.ids().map(machine).collect())
    }

    /// Runs `rule` at `at`, under a start condition in which the rule is active. `automata` must be
    /// the value that `self` was built from. If the rule has a trailing context there, `scanner`
    /// checks it.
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
