//! From patterns to a minimal DFA: alphabet, Thompson NFA, subset construction, minimization.
//!
//! The automata read classes of characters, not UTF-8 bytes, so a Unicode identifier takes two states.
//! What a state accepts may depend on the next character. That is how anchors and one-character
//! trailing contexts work without reading anything twice.
//!
//! Trailing contexts have a separate DFA, the *context DFA*. A scan of it ends with a *verdict*: the
//! context either holds or fails.

mod alphabet;
mod automata;
mod blame;
mod bundle;
mod closure;
mod determinize;
mod dfa;
mod guard;
mod look;
mod machine;
mod minimize;
pub(crate) mod nfa;
mod scanner;
pub(crate) mod tagged;

pub(crate) use crate::util::contract::AdjacentChar;
pub(crate) use alphabet::{Alphabet, ClassId};
pub(crate) use automata::Automata;
pub(crate) use determinize::subset_construction;
pub use dfa::Dfa;
pub use machine::StateId;
pub(crate) use machine::{AcceptId, Accepts, Candidate, ContextStep, Machine, ScanFailure, Starts};
pub(crate) use minimize::minimize;
pub use scanner::{Lexeme, LexemeKind, Scanner};

use crate::grammar::limits::{Budget, Cause, ExceededLimit, TooLarge};
use crate::grammar::{Conditions, Grammar, RuleId};
use crate::pattern::RulePattern;
use crate::util::graph;
use crate::util::hash::Map;
use crate::util::id::IdVec;
use nfa::Nfa;

impl Automata {
    /// Builds the context DFA, which every DFA for tokens refers to.
    pub(crate) fn new(
        grammar: &Grammar,
        conditions: Conditions,
        rules: IdVec<RuleId, RulePattern>,
        nfa: Nfa,
        alphabet: Alphabet,
    ) -> Result<Self, TooLarge> {
        let fixed_characters = rules.iter().map(|rule| rule.fixed_characters).sum();
        let mut automata = Self {
            alphabet,
            budget: Budget::new(grammar, fixed_characters, conditions.count()),
            context_starts: IdVec::filled(rules.len(), None),
            rules,
            conditions,
            nfa,
            contexts: Machine::default(),
            conjunctions: Map::default(),
        };
        automata.contexts = minimize(&determinize::contexts(&automata)?);
        let owners = automata.nfa.contexts.iter().map(|context| context.rule);
        for (rule, &starts) in owners.zip(&automata.contexts.starts) {
            automata.context_starts[rule] = Some(starts);
        }
        for rule in automata.rules.ids() {
            if let (true, Some(starts)) =
                (automata.rules[rule].is_lazy, automata.context_starts[rule])
            {
                automata.add_guards(rule, starts)?;
            }
        }
        Ok(automata)
    }

    /// Adds the guards and conjunctions for a lazy rule with a trailing context (see the `guard`
    /// module). `starts` are the start states of that context.
    fn add_guards(&mut self, rule: RuleId, starts: Starts) -> Result<(), TooLarge> {
        for state in graph::postorder(&self.contexts.graph(|_| true), starts) {
            self.nfa.add_guard(rule, state);
        }
        let conjunctions = determinize::conjunctions(self, rule)?;
        let product = guard::product(
            &self.contexts,
            &self.alphabet,
            &conjunctions,
            self.budget.states(),
        );
        let (cause, excess) = (Cause::Rule(rule), ExceededLimit::States);
        let product = minimize(&product.ok_or(TooLarge { cause, excess })?);
        let states = self.contexts.append(&product);
        self.conjunctions
            .extend(conjunctions.into_iter().zip(states));
        Ok(())
    }

    /// Builds the minimal DFA of `rules`.
    pub(crate) fn minimal(&self, rules: &[RuleId]) -> Result<Machine, TooLarge> {
        Ok(minimize(&subset_construction(self, rules)?))
    }
}
