//! Finding the cause of an automaton that is too large.
//!
//! A keyword is never the cause, however many states it appears in. The budget allows one state for
//! each of its characters. A state inside a keyword also determines all the text read so far, so no
//! other rule can multiply that state. Only start conditions can, because each condition may need its
//! own copy of the keywords' states.

use std::cmp::Reverse;

use super::bundle::{BundleId, Bundles, Purpose};
use super::nfa::NfaId;
use super::Automata;
use crate::grammar::limits::{Cause, ExceededLimit};
use crate::grammar::RuleId;
use crate::util::hash::Map;
use crate::util::id::{Id, IdVec};

/// How many of the newest states are searched for the rule that keeps adding states.
const SAMPLE: usize = 500;

/// The states that had been found when the budget ran out.
pub(super) struct StateSample<'a> {
    pub(super) automata: &'a Automata,
    pub(super) bundles: &'a Bundles<'a>,
    /// The kernel of each state, oldest first.
    pub(super) kernels: Vec<&'a [BundleId]>,
}

impl StateSample<'_> {
    /// Returns the rule that is too large regardless of the other rules and the start conditions, if
    /// any.
    pub(super) fn obvious_rule(&self) -> Option<RuleId> {
        let Automata {
            rules, contexts, ..
        } = self.automata;
        if contexts.states.len() > self.kernels.len() {
            // The trailing contexts have used up most of the budget.
            return rules.ids().max_by_key(|&rule| rules[rule].context_size());
        }
        let (rule, growth) = self.fastest_growing();
        (self.bundles.purpose == Purpose::Contexts || growth > SAMPLE / 2).then_some(rule)
    }

    /// Returns the cause when all the states belong to one start condition and `obvious_rule` found
    /// none.
    pub(super) fn cause_in_one_condition(&self, excess: ExceededLimit) -> Cause {
        let Automata {
            rules, alphabet, ..
        } = self.automata;
        let characters: usize = rules.iter().map(|rule| rule.fixed_characters).sum();
        if matches!(excess, ExceededLimit::States) || 2 * characters < self.kernels.len() {
            return Cause::Rule(self.fastest_growing().0);
        }
        let is_most = |&rule: &RuleId| 2 * rules[rule].fixed_characters > characters;
        let literals = Cause::Literals {
            characters,
            classes: alphabet.end().index(),
        };
        rules.ids().find(is_most).map_or(literals, Cause::Rule)
    }

    /// Returns the cause when each start condition fits by itself. `copy_size` is the number of states
    /// of the largest condition.
    ///
    /// The example rule has a repetition, is inactive in some conditions, and appears in at least
    /// `copy_size / 4` states. Of such rules, it is the one that is active in the fewest conditions.
    pub(super) fn cause_in_conditions(&self, copy_size: usize) -> Cause {
        let Automata {
            rules, conditions, ..
        } = self.automata;
        let mut uses: IdVec<BundleId, usize> = IdVec::filled(self.bundles.len(), 0);
        for &bundle in self.kernels.iter().copied().flatten() {
            uses[bundle] += 1;
        }
        let mut states = IdVec::filled(rules.len(), 0);
        for (bundle, &count) in uses.entries() {
            for (rule, _) in self.threads_by_rule(bundle) {
                states[rule] += count;
            }
        }
        let splits_states = |&rule: &RuleId| {
            rules[rule].body.has_repetition()
                && rules[rule].conditions.len() < conditions.count()
                && 4 * states[rule] >= copy_size
        };
        let restriction = |&rule: &RuleId| (rules[rule].conditions.len(), Reverse(states[rule]));
        Cause::Conditions {
            example: rules.ids().filter(splits_states).min_by_key(restriction),
            kinds: conditions.samples.len(),
        }
    }

    /// Returns the rule that grows fastest, and its growth. A rule's growth is the total size of its
    /// distinct lists of threads in the newest states. In a DFA for tokens, the rule's fixed characters
    /// are subtracted.
    fn fastest_growing(&self) -> (RuleId, usize) {
        let rules = &self.automata.rules;
        let mut seen: Map<BundleId, ()> = Map::default();
        let mut thread_lists: Map<&[NfaId], RuleId> = Map::default();
        for &bundle in self.kernels.iter().rev().take(SAMPLE).copied().flatten() {
            if seen.insert(bundle, ()).is_none() {
                for (rule, threads) in self.threads_by_rule(bundle) {
                    thread_lists.insert(threads, rule);
                }
            }
        }
        let mut counts = IdVec::filled(rules.len(), 0_usize);
        for (threads, &rule) in &thread_lists {
            counts[rule] += threads.len();
        }
        let growth = |rule: RuleId| match self.bundles.purpose {
            Purpose::Tokens => counts[rule].saturating_sub(rules[rule].fixed_characters),
            Purpose::Contexts => counts[rule],
        };
        let fastest = (rules.ids())
            .max_by_key(|&rule| (growth(rule), rules[rule].literal.is_none(), counts[rule]));
        fastest.map_or((RuleId::new(0), 0), |rule| (rule, growth(rule)))
    }

    fn threads_by_rule(&self, bundle: BundleId) -> impl Iterator<Item = (RuleId, &[NfaId])> {
        let states = &self.automata.nfa.states;
        (self.bundles.threads(bundle))
            .chunk_by(move |&a, &b| states[a].rule == states[b].rule)
            .map(move |threads| (states[threads[0]].rule, threads))
    }
}
