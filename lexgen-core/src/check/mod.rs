//! Building a grammar's automaton while collecting every mistake in it.

mod example;
mod reach;
mod size;
mod suggest;

pub(crate) use size::{pattern_room, raised_limit, Budget, TooLarge};
pub(crate) use suggest::did_you_mean;

use crate::automaton::{Automata, Machine};
use crate::grammar::{CompileError, Grammar, GrammarError, RuleId};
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

/// Runs `construct` on the sound rules of `grammar`, and checks its result.
pub(crate) fn build<T: Built>(
    grammar: &Grammar,
    construct: impl Fn(&Automata) -> Result<T, TooLarge>,
) -> Result<(Automata, T), CompileError> {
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
    if let Some((automata, result)) = &built {
        reach::check(grammar, automata, result, &mut errors);
    }
    sort::sort_by_key(&mut errors, &GrammarError::rule);
    built
        .filter(|_| errors.is_empty())
        .ok_or(CompileError(errors))
}
