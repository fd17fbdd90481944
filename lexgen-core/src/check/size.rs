//! The limits that keep compilation short, all set by the grammar's one size limit.

use crate::grammar::{Grammar, GrammarError, Place, RuleId};
use crate::id::IdVec;
use crate::pattern::{Patterns, RulePattern};
use crate::sort;

/// Generated tables number states and candidates in 16 bits.
const MAX_STATES: usize = 65_000;

/// For each state of the limit: how large the patterns may be, with repetitions written out.
const PATTERN_SIZE_PER_STATE: usize = 10;

/// For each state of the limit: how many steps the subset construction may take.
const WORK_PER_STATE: usize = 200;

#[derive(Clone, Copy)]
pub(crate) enum Excess {
    States,
    /// More states than any limit allows.
    Capacity,
    Work,
    PatternSize,
}

pub(crate) struct TooLarge {
    pub(crate) rule: RuleId,
    pub(crate) excess: Excess,
}

pub(crate) struct Budget {
    states: usize,
}

impl Budget {
    /// Literals cannot blow up, so each of their characters is given a state for free.
    pub(crate) fn new(grammar: &Grammar, rules: &IdVec<RuleId, RulePattern>) -> Self {
        let literals = rules.iter().filter_map(|rule| rule.literal.as_ref());
        let free: usize = literals.map(|literal| literal.units.len()).sum();
        let states = grammar.size_limit.saturating_add(free);
        Self { states }
    }

    pub(crate) fn states(&self) -> usize {
        self.states.min(MAX_STATES)
    }

    pub(crate) fn check(
        &self,
        states: usize,
        candidates: usize,
        work: usize,
    ) -> Result<(), Excess> {
        if states.max(candidates) > MAX_STATES {
            Err(Excess::Capacity)
        } else if states > self.states {
            Err(Excess::States)
        } else if work > self.states.saturating_mul(WORK_PER_STATE) {
            Err(Excess::Work)
        } else {
            Ok(())
        }
    }
}

/// How large all patterns may be together.
pub(crate) fn pattern_room(grammar: &Grammar) -> usize {
    grammar.size_limit.min(MAX_STATES * 10) * PATTERN_SIZE_PER_STATE
}

/// Refuses the largest rules until the NFA of the rest is within the limit, before it is built.
pub(super) fn refuse_long_patterns(
    grammar: &Grammar,
    patterns: &mut Patterns,
    errors: &mut Vec<GrammarError>,
) {
    let rules = patterns.rules.entries();
    let mut sizes: Vec<(usize, RuleId)> = rules.map(|(id, rule)| (rule.size(), id)).collect();
    sort::sort(&mut sizes);
    let mut room = pattern_room(grammar);
    for (size, rule) in sizes {
        if size <= room {
            room -= size;
        } else {
            patterns.refuse(rule);
            let excess = Excess::PatternSize;
            errors.push(TooLarge { rule, excess }.error(grammar));
        }
    }
}

/// The attribute that would raise the limit.
pub(crate) fn raised_limit(grammar: &Grammar) -> String {
    let attribute = grammar.dialect.defaults().attribute;
    let raised = grammar.size_limit.saturating_mul(4).max(100);
    format!("#[{attribute}(size_limit = {raised})]")
}

impl TooLarge {
    pub(super) fn error(&self, grammar: &Grammar) -> GrammarError {
        let (rule, limit) = (&grammar.rules[self.rule], grammar.size_limit);
        let cause = match self.excess {
            Excess::States => format!("needs more than the limit of {limit} states"),
            Excess::Capacity => {
                format!("needs more than {MAX_STATES} states, the most there can be")
            }
            Excess::Work => {
                format!("takes more work to build than the size limit of {limit} allows")
            }
            Excess::PatternSize => {
                format!("has more repetitions than the size limit of {limit} allows")
            }
        };
        let mut message = format!(
            "the rule {rule} makes the automaton too large: it {cause}\n\
             help: match more loosely and check the text in a callback"
        );
        if !matches!(self.excess, Excess::Capacity) {
            message += &format!(", or raise the limit with `{}`", raised_limit(grammar));
        }
        GrammarError::new(Place::Rule(self.rule), message)
    }
}
