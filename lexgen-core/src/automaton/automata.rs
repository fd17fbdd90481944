//! The input of the subset construction.

use super::guard::Conjunction;
use super::nfa::Nfa;
use super::{Alphabet, Machine, Starts, StateId};
use crate::grammar::limits::Budget;
use crate::grammar::{Conditions, RuleId};
use crate::pattern::RulePattern;
use crate::util::hash::Map;
use crate::util::id::IdVec;
use crate::util::lean::CollectVec;

/// The data that is needed to build a DFA for any subset of a grammar's rules.
pub(crate) struct Automata {
    pub(crate) rules: IdVec<RuleId, RulePattern>,
    pub(crate) alphabet: Alphabet,
    pub(crate) conditions: Conditions,
    pub(crate) nfa: Nfa,
    /// The context DFA, which accepts where a trailing context holds.
    pub(crate) contexts: Machine,
    pub(crate) context_starts: IdVec<RuleId, Option<Starts>>,
    /// For each conjunction, the state of `contexts` that decides it.
    pub(super) conjunctions: Map<Conjunction, StateId>,
    pub(super) budget: Budget,
}

impl Automata {
    pub(crate) fn all_rules(&self) -> Vec<RuleId> {
        self.rules.ids().collect_vec()
    }
}
