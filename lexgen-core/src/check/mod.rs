//! Building a grammar's automaton while collecting every mistake in it.

mod example;
mod line_breaks;
mod reach;
mod size;
mod suggest;

pub(crate) use size::{pattern_room, raised_limit, Budget, Excess, TooLarge};
pub(crate) use suggest::did_you_mean;

use crate::automaton::{Automata, Machine};
use crate::grammar::{CompileError, Grammar, GrammarError, RuleId};
use crate::id::IdVec;
use crate::pattern::Patterns;
use crate::sort;

/// An automaton that takes too long to refuse is not tried again without its worst rule.
const MAX_ATTEMPTS: usize = 2;

/// The automaton that a caller builds from a grammar.
pub(crate) trait Built {
    fn machine(&self) -> &Machine;

    /// Rules that are known to win somewhere, though the machine does not have them.
    fn other_winners(&self) -> Vec<RuleId> {
        Vec::new()
    }
}

impl Built for Machine {
    fn machine(&self) -> &Machine {
        self
    }
}

/// A grammar's automata, once it is known to have no mistake.
pub(crate) struct Checked<T> {
    pub(crate) automata: Automata,
    pub(crate) built: T,
    /// For each rule, whether a match that is trivia ends its line if it ends with a line break.
    pub(crate) ends_lines: IdVec<RuleId, bool>,
}

/// Runs `construct` on the sound rules of `grammar`, and checks its result.
pub(crate) fn build<T: Built>(
    grammar: &Grammar,
    construct: impl Fn(&Automata) -> Result<T, TooLarge>,
) -> Result<Checked<T>, CompileError> {
    let mut errors = Vec::new();
    let mut oversized: Vec<TooLarge> = Vec::new();
    let mut built = None;
    while built.is_none() && oversized.len() < MAX_ATTEMPTS {
        errors.clear();
        let mut patterns = Patterns::new(grammar, &mut errors);
        size::refuse_long_patterns(grammar, &mut patterns, &mut errors);
        for earlier in &oversized {
            patterns.refuse(earlier.rule);
        }
        let attempt = Automata::new(grammar, patterns);
        match attempt.and_then(|automata| Ok((construct(&automata)?, automata))) {
            Ok((result, automata)) => built = Some((automata, result)),
            Err(too_large) => oversized.push(too_large),
        }
    }
    errors.extend(oversized.iter().map(|too_large| too_large.error(grammar)));
    let checked = built.map(|(automata, built)| {
        let mut is_excused = IdVec::filled(grammar.rules.len(), false);
        let ends_lines = line_breaks::check(
            grammar,
            &automata,
            built.machine(),
            &mut is_excused,
            &mut errors,
        );
        reach::check(grammar, &automata, &built, &is_excused, &mut errors);
        Checked {
            automata,
            built,
            ends_lines,
        }
    });
    sort::sort_by_key(&mut errors, &GrammarError::rule);
    checked
        .filter(|_| errors.is_empty())
        .ok_or(CompileError(errors))
}
