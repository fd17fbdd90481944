//! Notes on rules that are slow because they are too large to become code.

use crate::automaton::{Machine, StateId};
use crate::compile::Compiled;
use crate::grammar::RuleId;
use crate::plan::{Plan, MAX_CODED_STATES};
use crate::syntax::{Errors, TokenEnum};
use crate::util::graph;

pub(super) fn check(token_enum: &TokenEnum, compiled: &Compiled, notes: &mut Errors) {
    let left_out = Plan::new(&token_enum.grammar, compiled).left_out;
    let mut note = |rules: Vec<RuleId>, cause: &str| {
        if let Some(&first) = rules.first() {
            let names = names(token_enum, &rules);
            let message = format!("some matches of {names} are lexed from tables, which is several times slower, because {cause}");
            notes.at(token_enum.rules[first].text.span, message);
        }
    };
    let cause = if left_out.nests_too_deeply {
        "the code for the automaton would nest too deeply\n\
         help: match more loosely, and check the text in a callback"
            .to_owned()
    } else {
        format!(
            "only {MAX_CODED_STATES} states of the automaton become code\n\
             help: write `+` or `*` in place of a large count. Keywords need no states if another \
             rule, such as one for identifiers, also matches them"
        )
    };
    note(rules_after(&compiled.dfa, &left_out.states), &cause);
    note(
        rules_with_context(&compiled.dfa, &left_out.contexts),
        "the trailing context is too large to become code\n\
         help: shorten the context, or check it in a callback",
    );
}

/// Returns the rules that a scan can match once it has reached any of `states`.
fn rules_after(dfa: &Machine, states: &[StateId]) -> Vec<RuleId> {
    let is_reached = graph::reachable(&dfa.graph(|_| true), states.iter().copied());
    let reached = dfa.states.entries().filter(|&(id, _)| is_reached[id]);
    let accepts = reached.flat_map(|(_, state)| state.accepts.all());
    let candidates = accepts.flat_map(|&accept| &dfa.candidates[accept]);
    in_order(candidates.map(|candidate| candidate.rule).collect())
}

/// Returns the rules whose trailing context starts in any of the states `starts`.
fn rules_with_context(dfa: &Machine, starts: &[StateId]) -> Vec<RuleId> {
    let candidates = dfa.candidates.iter().flatten();
    let with_context =
        candidates.filter(|c| c.context.is_some_and(|start| starts.contains(&start)));
    in_order(with_context.map(|candidate| candidate.rule).collect())
}

fn in_order(mut rules: Vec<RuleId>) -> Vec<RuleId> {
    rules.sort_unstable();
    rules.dedup();
    rules
}

fn names(token_enum: &TokenEnum, rules: &[RuleId]) -> String {
    let name = |&rule: &RuleId| format!("`{}`", token_enum.grammar.rules[rule].name.escape_debug());
    let mut names: Vec<String> = rules.iter().map(name).collect();
    names.dedup();
    names.join(", ")
}
