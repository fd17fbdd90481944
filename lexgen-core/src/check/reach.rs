//! Finds each rule that can never win, and the rule that wins in its place.

use super::example::{Example, Examples};
use crate::automaton::{Accepts, Automata, Dfa, LexemeKind, Machine, StateId};
use crate::grammar::{quoted, Case, ErrorSite, Grammar, GrammarError, RuleId};
use crate::util::id::IdVec;
use crate::util::lean::CollectVec;

pub(super) fn check(
    grammar: &Grammar,
    automata: &Automata,
    machine: &Machine,
    is_exempt: &IdVec<RuleId, bool>,
    errors: &mut Vec<GrammarError>,
) {
    if grammar.dialect.defaults().allows_unreachable_rules {
        return;
    }
    let wins = winners(automata, machine);
    let is_idle = |&rule: &RuleId| {
        !wins[rule] && !is_exempt[rule] && !automata.rules[rule].conditions.is_empty()
    };
    let idle: Vec<RuleId> = automata.rules.ids().filter(is_idle).collect_vec();
    if idle.is_empty() {
        return;
    }
    let examples = Examples::new(automata);
    let mut whole = None;
    for id in idle {
        let (rule, condition) = (&grammar.rules[id], automata.rules[id].conditions[0]);
        let Ok(alone) = automata.minimal(&[id]) else {
            continue;
        };
        let message = match examples.shortest(&alone, condition) {
            None => format!(
                "the rule {rule} matches nothing\n\
                 help: look for an empty class, or an anchor or context that can never hold"
            ),
            Some(_) if rule.allow_unreachable => continue,
            Some(example) => {
                let dfa = whole.get_or_insert_with(|| whole_dfa(grammar, automata, machine));
                let found = dfa
                    .scan(&example.text)
                    .longest_match(example.matched.start, condition);
                shadowed(grammar, automata, id, &example, found)
            }
        };
        errors.push(GrammarError::new(ErrorSite::Rule(id), message));
    }
}

fn winners(automata: &Automata, machine: &Machine) -> IdVec<RuleId, bool> {
    let mut wins = IdVec::filled(automata.rules.len(), false);
    let always_accepts: IdVec<StateId, bool> = machine
        .states
        .ids()
        .map(|id| machine.always_accepts(id))
        .collect();
    for state in machine.states.iter() {
        let accepts = match state.accepts {
            Accepts::Always(accept) => vec![accept],
            // Ignore a match if the next character that it requires always leads to a longer match.
            Accepts::ByClass(_) => (state.row(&automata.alphabet).iter())
                .filter(|(target, _)| !target.is_some_and(|t| always_accepts[t]))
                .map(|&(_, accept)| accept)
                .collect_vec(),
        };
        for accept in accepts {
            for candidate in &machine.candidates[accept] {
                wins[candidate.rule] = true;
            }
        }
    }
    wins
}

/// Builds the DFA of all the rules, including the keywords, since a keyword may be the winner. Falls
/// back to `without_keywords` if that DFA is too large.
pub(crate) fn whole_dfa(grammar: &Grammar, automata: &Automata, without_keywords: &Machine) -> Dfa {
    let whole = automata.minimal(&automata.all_rules());
    let machine = whole.unwrap_or_else(|_| without_keywords.clone());
    let grammar = grammar.clone().keep_bom();
    Dfa::new(&grammar, automata, machine)
}

fn shadowed(
    grammar: &Grammar,
    automata: &Automata,
    id: RuleId,
    example: &Example,
    (found, end): (LexemeKind, usize),
) -> String {
    let rule = &grammar.rules[id];
    let mut text = quoted(&example.text[example.matched.clone()]);
    if example.matched.len() < example.text.len() {
        text += &format!(" in {}", quoted(&example.text));
    }
    let keep = "remove it, or keep it with `allow_unreachable`";
    let LexemeKind::Token(winner) = found else {
        return format!("the rule {rule} can never win, not even on {text}\nhelp: {keep}");
    };
    let (theirs, ours) = (automata.rules[winner].rank, automata.rules[id].rank);
    let raise = format!(
        "give it `priority = {}`,",
        theirs.priority.saturating_add(1)
    );
    let (reason, fix) = if end > example.matched.end {
        ("makes a longer match", "change its context,".to_owned())
    } else if theirs.priority > ours.priority {
        ("has a higher priority", raise)
    } else if theirs.is_token && !ours.is_token {
        ("wins as a `#[token]`", raise)
    } else {
        ("comes first", raise)
    };
    let winner = &grammar.rules[winner];
    // If the two rules are duplicates, a higher priority would only make the other rule unreachable.
    let is_twin = winner.spelling() == rule.spelling()
        && winner.case == rule.case
        && !rule.has_context()
        && winner.after == rule.after
        && winner.modes == rule.modes;
    let fix = if is_twin && grammar.modes.len() > 1 {
        "change its text or its `mode`,".to_owned()
    } else if is_twin {
        "change its text,".to_owned()
    } else if rule.case != Case::Exact && winner.case != Case::Exact {
        format!("use `ignore(none)` if case matters, {fix}")
    } else {
        fix
    };
    format!(
        "the rule {rule} can never win: {text}, for example, is matched by {winner}, which {reason}\n\
         help: {fix} {keep}"
    )
}
