//! Compiles a grammar into a checked, minimal DFA. [`run_stages`] is the pipeline.

pub(crate) mod captures;
pub(crate) mod keywords;
pub(crate) mod perfect_hash;
mod walker;

use crate::automaton::nfa::Nfa;
use crate::automaton::{minimize, subset_construction, Alphabet, Automata, Dfa, Machine};
use crate::check::{check, conditions::check_count, EndsLines};
use crate::grammar::limits::TooLarge;
use crate::grammar::{CompileError, Conditions, Grammar, GrammarError, RuleId};
use crate::pattern::Patterns;
use crate::util::id::IdVec;
use crate::util::lean::{self, CollectVec};
use captures::Captures;
use keywords::{Keywords, RareForms};

/// The maximum number of times that the stages run. Each new attempt leaves out the rule that made the
/// automaton too large. Finding such a rule is slow, so any further ones are left for the next build.
const MAX_ATTEMPTS: usize = 2;

/// Where to put keywords, which are literals that another rule also matches.
#[derive(Clone, Copy)]
pub(crate) enum KeywordPlace {
    InTheDfa,
    InHashTables,
}

pub(crate) struct Compiled {
    pub(crate) automata: Automata,
    /// The minimal DFA of all the rules except `keywords`.
    pub(crate) dfa: Machine,
    pub(crate) keywords: Keywords,
    pub(crate) rare_forms: Option<RareForms>,
    pub(crate) ends_lines: EndsLines,
    pub(crate) captures: IdVec<RuleId, Option<Captures>>,
}

/// Runs the stages on all the rules except those in `left_out`. The stages continue after an error, in
/// order to report the other errors too.
fn run_stages(
    grammar: &Grammar,
    conditions: &Conditions,
    left_out: &[RuleId],
    place: KeywordPlace,
    errors: &mut Vec<GrammarError>,
) -> Result<Compiled, TooLarge> {
    // Parse the patterns into trees.
    let Patterns { rules, sets } = Patterns::parse(grammar, conditions, left_out, errors);
    // Build Thompson's NFA, and the classes of characters that it reads.
    let nfa = Nfa::thompson(&rules);
    let alphabet = Alphabet::new(&sets, grammar.utf8, nfa.has_looks);
    let automata = Automata::new(grammar, conditions.clone(), rules, nfa, alphabet)?;
    // Finding the keywords often builds exactly the DFA that the next step needs.
    let (keywords, known_dfa) = match place {
        KeywordPlace::InTheDfa => (Keywords::default(), None),
        KeywordPlace::InHashTables => Keywords::find(grammar, &automata)?,
    };
    // Run the subset construction and Hopcroft's minimization.
    let dfa = match known_dfa {
        Some(dfa) => dfa,
        None => minimize(&subset_construction(
            &automata,
            &keywords.other_rules(&automata),
        )?),
    };
    let rare_forms = keywords.rare_forms(&automata, &dfa)?;
    // Report rules that can never win, or that take line breaks from the `newline` rule.
    let ends_lines = check(grammar, &automata, &dfa, &keywords.rules(), errors);
    // Locate the groups that fill named fields.
    let captures = captures::find(grammar, &automata, &sets, errors);
    Ok(Compiled {
        captures,
        automata,
        dfa,
        keywords,
        rare_forms,
        ends_lines,
    })
}

/// Compiles `grammar`, or returns all of its errors.
pub(crate) fn compile(grammar: &Grammar, place: KeywordPlace) -> Result<Compiled, CompileError> {
    let conditions = Conditions::new(grammar);
    check_count(grammar, &conditions).map_err(|error| CompileError(vec![error]))?;
    let (mut errors, mut oversized, mut compiled) = (Vec::new(), Vec::<TooLarge>::new(), None);
    while compiled.is_none() && oversized.len() < MAX_ATTEMPTS {
        let left_out: Vec<RuleId> = oversized.iter().filter_map(TooLarge::rule).collect_vec();
        if left_out.len() < oversized.len() {
            // No single rule is the cause, so another attempt would fail in the same way.
            break;
        }
        errors.clear();
        match run_stages(grammar, &conditions, &left_out, place, &mut errors) {
            Ok(result) => compiled = Some(result),
            Err(too_large) => oversized.push(too_large),
        }
    }
    errors.extend(oversized.iter().map(|too_large| too_large.error(grammar)));
    lean::sort_by_key(&mut errors, &GrammarError::rule);
    compiled
        .filter(|_| errors.is_empty())
        .ok_or(CompileError(errors))
}

impl Grammar {
    /// Checks the rules, and builds their minimal DFA.
    ///
    /// # Errors
    ///
    /// Returns every error that the derive would report for the same rules.
    pub fn compile(&self) -> Result<Dfa, CompileError> {
        let compiled = compile(self, KeywordPlace::InTheDfa)?;
        Ok(Dfa::new(self, &compiled.automata, compiled.dfa))
    }
}
