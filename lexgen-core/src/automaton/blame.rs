//! Finding the cause of an automaton that is too large.
//!
//! A keyword is never the cause, however often it shows in the states. The budget has a state for
//! each of its characters, and the state of a keyword fixes the text so far, so no other rule can
//! multiply it. Only start conditions can: each may need its own copy of the keywords' states.

use std::cmp::Reverse;

use super::bundle::{BundleId, Bundles, Purpose};
use super::nfa::NfaId;
use super::Automata;
use crate::grammar::limits::{Cause, ExceededLimit};
use crate::grammar::RuleId;
use crate::util::hash::Map;
use crate::util::id::{Id, IdVec};

/// How many of the newest states are searched for a rule that grows.
const SAMPLE: usize = 500;

/// The states that had been found when the budget ran out.
pub(super) struct StateSample<'a> {
    pub(super) automata: &'a Automata,
    pub(super) bundles: &'a Bundles<'a>,
    /// The oldest first.
    pub(super) kernels: Vec<&'a [BundleId]>,
}

impl StateSample<'_> {
    /// The rule that is too large whatever the other rules and the start conditions are, if any.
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

    /// The cause if all the states belong to one start condition, and no rule is obvious.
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

    /// The cause if each start condition fits alone, and the largest has `copy_size` of the states.
    /// Its example is the most restricted rule that loops through a good part of such a copy.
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

    /// The rule with the most threads in its distinct start_groups among the newest states, and their
    /// number. Those that its fixed characters account for do not count.
    fn fastest_growing(&self) -> (RuleId, usize) {
        let rules = &self.automata.rules;
        let mut seen: Map<BundleId, ()> = Map::default();
        let mut start_groups: Map<&[NfaId], RuleId> = Map::default();
        for &bundle in self.kernels.iter().rev().take(SAMPLE).copied().flatten() {
            if seen.insert(bundle, ()).is_none() {
                for (rule, threads) in self.threads_by_rule(bundle) {
                    start_groups.insert(threads, rule);
                }
            }
        }
        let mut counts = IdVec::filled(rules.len(), 0_usize);
        for (threads, &rule) in &start_groups {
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
