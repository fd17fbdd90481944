//! Moves keywords out of the automaton and into hash tables.
//!
//! A *keyword* is a literal whose text another rule, its *host*, is certain to match. For example, the
//! host of `if` is usually the identifier rule. A keyword needs no DFA states: the scan matches the
//! host, and then looks the text up in a *keyword table*. That saves a hard-to-predict branch on each
//! character, and a keyword adds only one table row to the code that rustc must compile.

use super::perfect_hash::{self, PerfectHash};
use super::walker::{Ends, EndsId, LiteralWalker};
use crate::automaton::{Automata, ClassId, Machine, StateId};
use crate::grammar::limits::TooLarge;
use crate::grammar::{ConditionId, Grammar, Matcher, Rule, RuleId, ScopeId};
use crate::pattern::Literal;
use crate::util::hash::Map;
use crate::util::id::{id, IdVec};
use crate::util::lean::{self, CollectVec};

id! {
    pub(crate) struct TableId;
}

/// The keywords that are looked up after a match of `host`.
pub(crate) struct KeywordSet {
    pub(crate) host: RuleId,
    pub(crate) keywords: Vec<RuleId>,
    pub(crate) hash: PerfectHash,
}

#[derive(Default)]
pub(crate) struct Keywords {
    pub(crate) sets: IdVec<TableId, KeywordSet>,
}

/// Handles rare forms. `(?i:k)` also matches the Kelvin sign, which a keyword table cannot recognize
/// because it compares bytes. So a scan that reads such a character starts again in a second DFA, which
/// still contains the keywords that have rare forms.
pub(crate) struct RareForms {
    pub(crate) dfa: Machine,
    /// The edges of the main DFA on which a scan must start again in `dfa`.
    pub(crate) edges: Map<(StateId, ClassId), ()>,
}

impl Keywords {
    /// Finds the keywords. If every literal that was considered is a keyword, this also returns the
    /// minimal DFA of the other rules, which the search has built anyway.
    pub(super) fn find(
        grammar: &Grammar,
        automata: &Automata,
    ) -> Result<(Self, Option<Machine>), TooLarge> {
        let literals: Literals<'_> = (automata.rules.entries())
            .filter(|&(id, _)| is_unconditional(&grammar.rules[id]))
            .filter_map(|(id, rule)| Some((id, rule.literal.as_ref()?)))
            .collect_vec();
        let hosts = automata.minimal(&all_but(automata, literals.iter().map(|&(id, _)| id)))?;
        let keywords = Self {
            sets: keyword_sets(grammar, automata, &hosts, &literals),
        };
        let are_all_keywords = keywords.rules().len() == literals.len();
        Ok((keywords, are_all_keywords.then_some(hosts)))
    }

    /// Returns each keyword once, even if it has several hosts.
    pub(super) fn rules(&self) -> Vec<RuleId> {
        let mut rules: Vec<RuleId> = self
            .sets
            .iter()
            .flat_map(|set| set.keywords.clone())
            .collect_vec();
        lean::sort(&mut rules);
        rules.dedup();
        rules
    }

    pub(super) fn other_rules(&self, automata: &Automata) -> Vec<RuleId> {
        all_but(automata, self.rules().into_iter())
    }

    /// Builds the second DFA for rare forms, if one is needed. `dfa` is the DFA without the keywords.
    pub(super) fn rare_forms(
        &self,
        automata: &Automata,
        dfa: &Machine,
    ) -> Result<Option<RareForms>, TooLarge> {
        let mut walker = LiteralWalker::new(automata, dfa);
        let (mut edges, mut common) = (Map::default(), Vec::new());
        for id in self.rules() {
            let Some(literal) = &automata.rules[id].literal else {
                continue;
            };
            common.extend(literal.rare_forms.is_empty().then_some(id));
            for &(place, unit) in &literal.rare_forms {
                let ends = walker.follow(id, &literal.units[..place]);
                let class = automata.alphabet.class_of(unit);
                edges.extend(
                    walker.ends[ends]
                        .states
                        .iter()
                        .map(|&state| ((state, class), ())),
                );
            }
        }
        if edges.is_empty() {
            return Ok(None);
        }
        let dfa = automata.minimal(&all_but(automata, common.into_iter()))?;
        Ok(Some(RareForms { dfa, edges }))
    }
}

type Literals<'a> = Vec<(RuleId, &'a Literal)>;

/// Returns whether a match of `rule` is a complete token, with nothing more to scan.
fn yields_its_match(rule: &Rule) -> bool {
    rule.skip.is_none() && !rule.is_unmatched && !matches!(rule.matcher, Matcher::Nested { .. })
}

/// Returns whether a match of `rule` is a complete token regardless of the text that follows.
fn is_unconditional(rule: &Rule) -> bool {
    yields_its_match(rule) && !rule.has_context()
}

fn all_but(automata: &Automata, left_out: impl Iterator<Item = RuleId>) -> Vec<RuleId> {
    let mut kept = IdVec::filled(automata.rules.len(), true);
    left_out.for_each(|rule| kept[rule] = false);
    kept.ids().filter(|&rule| kept[rule]).collect_vec()
}

/// Returns the rules that can win in `state`, provided that one of them is certain to win and all of
/// them can be hosts. There are several if a trailing context or an anchor decides between them.
fn possible_hosts(grammar: &Grammar, machine: &Machine, state: StateId) -> Option<Vec<RuleId>> {
    let mut hosts = Vec::new();
    for &accept in machine.states[state].accepts.all() {
        if !machine.is_certain(accept) {
            return None;
        }
        for candidate in &machine.candidates[accept] {
            if !hosts.contains(&candidate.rule) {
                hosts.push(candidate.rule);
            }
        }
    }
    let is_host = |&rule: &RuleId| yields_its_match(&grammar.rules[rule]);
    hosts.iter().all(is_host).then_some(hosts)
}

/// The possible hosts that match the text of a literal.
struct Rivals {
    rules: Vec<RuleId>,
    /// Whether one of `rules` is certain to match each case variant of the text, in each start
    /// condition.
    always_match: bool,
}

impl Rivals {
    fn new(ends: &Ends, hosts_at: &IdVec<StateId, Option<Vec<RuleId>>>) -> Self {
        let (mut rules, mut always_match) = (Vec::new(), ends.complete);
        for &state in &ends.states {
            always_match &= hosts_at[state].is_some();
            rules.extend(hosts_at[state].iter().flatten());
        }
        lean::sort(&mut rules);
        rules.dedup();
        Self {
            rules,
            always_match,
        }
    }
}

fn keyword_sets(
    grammar: &Grammar,
    automata: &Automata,
    machine: &Machine,
    literals: &Literals<'_>,
) -> IdVec<TableId, KeywordSet> {
    let rules = &automata.rules;
    let hosts_at: IdVec<StateId, Option<Vec<RuleId>>> = (machine.states.ids())
        .map(|state| possible_hosts(grammar, machine, state))
        .collect();
    let mut walker = LiteralWalker::new(automata, machine);
    let ends: Vec<EndsId> = (literals.iter())
        .map(|&(id, literal)| walker.follow(id, &literal.units))
        .collect_vec();
    let rivals: IdVec<EndsId, Rivals> = (walker.ends.iter())
        .map(|ends| Rivals::new(ends, &hosts_at))
        .collect();

    // A host must win on some text that is not a literal. Otherwise it could be unreachable, and the
    // check for such rules would miss that, because it sees the DFA without the keywords.
    let mut has_own_text = IdVec::filled(rules.len(), true);
    let longest = longest_matches(machine, rules.len());
    for ((_, literal), &ends) in literals.iter().zip(&ends) {
        for &host in &rivals[ends].rules {
            has_own_text[host] &= longest[host] > literal.units.len();
        }
    }

    let mut by_host: IdVec<RuleId, Literals<'_>> = IdVec::filled(rules.len(), Vec::new());
    // Caches whether the first scope is a subset of the second.
    let mut is_within: Map<(ScopeId, ScopeId), bool> = Map::default();
    let distinct = perfect_hash::distinct(automata, literals);
    for ((&(id, literal), &ends), is_distinct) in literals.iter().zip(&ends).zip(distinct) {
        let suits = |&host: &RuleId| {
            let is_active = |&condition: &ConditionId| rules[id].is_active(condition);
            let entry = is_within.entry((rules[host].scope, rules[id].scope));
            has_own_text[host]
                && *entry.or_insert_with(|| rules[host].conditions.iter().all(is_active))
        };
        let mut hosts = rivals[ends].rules.clone();
        // If a higher-ranked rule takes the text, such as a rule for a name after a dot, the keyword
        // cannot win there and needs no lookup.
        hosts.retain(|&rival: &RuleId| rules[rival].rank < rules[id].rank);
        if rivals[ends].always_match && is_distinct && hosts.iter().all(suits) {
            hosts
                .into_iter()
                .for_each(|host| by_host[host].push((id, literal)));
        }
    }
    let sets = by_host
        .entries()
        .filter(|(_, keywords)| !keywords.is_empty());
    let sets = sets.map(|(host, keywords)| {
        let (keywords, texts): (Vec<RuleId>, Vec<&Literal>) = keywords.iter().copied().unzip();
        Some(KeywordSet {
            host,
            keywords,
            hash: PerfectHash::find(&texts)?,
        })
    });
    sets.collect::<Option<_>>().unwrap_or_default()
}

/// Returns, for each rule, the length in units of the longest text on which it wins, or `usize::MAX` if
/// there is no bound.
fn longest_matches(machine: &Machine, rule_count: usize) -> IdVec<RuleId, usize> {
    let graph = machine.graph(|_| true);
    let mut waiting = IdVec::filled(graph.len(), 0_usize);
    graph
        .iter()
        .flatten()
        .for_each(|&target| waiting[target] += 1);
    let mut depths = IdVec::filled(graph.len(), 0);
    let mut ready: Vec<StateId> = graph
        .ids()
        .filter(|&state| waiting[state] == 0)
        .collect_vec();
    while let Some(state) = ready.pop() {
        for &target in &graph[state] {
            depths[target] = depths[target].max(depths[state] + 1);
            waiting[target] -= 1;
            if waiting[target] == 0 {
                ready.push(target);
            }
        }
    }
    let mut longest = IdVec::filled(rule_count, 0);
    for (id, state) in machine.states.entries() {
        // The topological sort leaves a state waiting only if the state is in or after a cycle.
        let depth = if waiting[id] > 0 {
            usize::MAX
        } else {
            depths[id]
        };
        for &accept in state.accepts.all() {
            for candidate in &machine.candidates[accept] {
                longest[candidate.rule] = longest[candidate.rule].max(depth);
            }
        }
    }
    longest
}
