//! The public interface to the minimal DFA.

use super::{AdjacentChar, Alphabet, Automata, ClassId, Machine, ScanFailure, StateId};
use crate::grammar::{Condition, Conditions, Grammar, ModeId, PreviousId, RuleId};
use crate::util::id::IdVec;

/// Edges on classes with an index below this are also stored in a dense table. That covers all of ASCII.
const DENSE_CLASSES: usize = 128;

/// The minimal DFA of a [`Grammar`]. It has no dead state: a scan ends where an edge is missing.
///
/// ```
/// use lexgen_core::{Grammar, ModeId, Rule};
///
/// let mut grammar = Grammar::new();
/// let rule = grammar.add_rule(Rule::regex("Abb", "(a|b)*abb"));
/// let dfa = grammar.compile()?;
/// assert_eq!(dfa.state_count(), 4);
///
/// let end = "babb".chars().try_fold(dfa.start(ModeId::FIRST), |state, c| dfa.next(state, c));
/// assert_eq!(dfa.accepts(end.unwrap()), Some(rule));
/// # Ok::<(), lexgen_core::CompileError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Dfa {
    pub(super) grammar: Grammar,
    pub(super) conditions: Conditions,
    pub(super) alphabet: Alphabet,
    pub(crate) machine: Machine,
    pub(super) contexts: Machine,
    pub(super) failures: IdVec<StateId, ScanFailure>,
    dense: Vec<Option<StateId>>,
    dense_width: usize,
}

impl Dfa {
    pub(crate) fn new(grammar: &Grammar, automata: &Automata, machine: Machine) -> Self {
        let alphabet = automata.alphabet.clone();
        let dense_width = alphabet.end().index().min(DENSE_CLASSES);
        let mut dense = vec![None; machine.states.len() * dense_width];
        for (row, state) in dense.chunks_mut(dense_width).zip(machine.states.iter()) {
            for &(class, target) in &state.edges {
                if let Some(cell) = row.get_mut(class.index()) {
                    *cell = Some(target);
                }
            }
        }
        let names = |rule: RuleId| (&grammar.rules[rule].name, &grammar.rules[rule].given_name);
        Self {
            failures: machine.failures(|a, b| names(a) == names(b)),
            grammar: grammar.clone(),
            conditions: automata.conditions.clone(),
            alphabet,
            machine,
            contexts: automata.contexts.clone(),
            dense,
            dense_width,
        }
    }

    /// Returns the number of states, not counting those that decide trailing contexts.
    pub fn state_count(&self) -> usize {
        self.machine.states.len()
    }

    /// Returns the start state for `mode` at the start of the input.
    ///
    /// # Panics
    ///
    /// Panics if the grammar has no such mode.
    pub fn start(&self, mode: ModeId) -> StateId {
        assert!(mode.index() < self.conditions.mode_count, "no such mode");
        let condition = Condition {
            mode,
            previous: PreviousId::NONE,
            is_nothing_pushed: true,
        };
        self.machine.starts[self.conditions.id(condition).index()][AdjacentChar::Edge as usize]
    }

    /// Returns the state after reading `unit`, which is a character, or a byte in a grammar over bytes.
    /// Returns `None` if no rule can continue with that unit.
    ///
    /// # Panics
    ///
    /// Panics if `state` is out of range, which can happen only if it comes from another DFA.
    pub fn next(&self, state: StateId, unit: impl Into<u32>) -> Option<StateId> {
        let unit = unit.into();
        let is_unit = if self.alphabet.utf8 {
            char::from_u32(unit).is_some()
        } else {
            unit < 256
        };
        is_unit.then(|| self.target(state, self.alphabet.class_of(unit)))?
    }

    /// Returns the rule that wins if the input ends in `state`.
    ///
    /// # Panics
    ///
    /// Panics if `state` is out of range, which can happen only if it comes from another DFA.
    pub fn accepts(&self, state: StateId) -> Option<RuleId> {
        let accept = self.machine.states[state].accept(self.alphabet.end());
        self.machine.candidates[accept]
            .first()
            .map(|best| best.rule)
    }

    #[inline]
    pub(super) fn target(&self, state: StateId, class: ClassId) -> Option<StateId> {
        if class.index() < self.dense_width {
            self.dense[state.index() * self.dense_width + class.index()]
        } else {
            self.machine.states[state].target(class)
        }
    }
}
