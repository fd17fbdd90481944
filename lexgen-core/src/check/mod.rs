//! Checks for errors that involve several rules together.

pub(crate) mod conditions;
pub(crate) mod example;
mod line_breaks;
mod reach;

pub(crate) use line_breaks::EndsLines;
#[cfg(feature = "inspect")]
pub(crate) use reach::whole_dfa;

use crate::automaton::{Automata, Machine};
use crate::grammar::{Grammar, GrammarError, RuleId};
use crate::util::id::IdVec;

/// Runs the checks. `dfa` is the minimal DFA of all the rules except `keywords`, which are already
/// known to win on some text.
pub(crate) fn check(
    grammar: &Grammar,
    automata: &Automata,
    dfa: &Machine,
    keywords: &[RuleId],
    errors: &mut Vec<GrammarError>,
) -> EndsLines {
    let mut is_exempt = IdVec::filled(grammar.rules.len(), false);
    conditions::check_after(grammar, &mut is_exempt, errors);
    conditions::check_otherwise(grammar, errors);
    let ends_lines = line_breaks::check(grammar, automata, dfa, &mut is_exempt, errors);
    for &keyword in keywords {
        is_exempt[keyword] = true;
    }
    reach::check(grammar, automata, dfa, &is_exempt, errors);
    ends_lines
}
