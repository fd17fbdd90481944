//! The limits that keep compilation short, which the grammar's one size limit sets, and the fixed
//! limits of the generated tables.

use super::{ErrorSite, Grammar, GrammarError, RuleId};

/// Generated tables number states and candidates in 16 bits.
const MAX_STATES: usize = 65_000;

/// The runtime keeps the class of the previous token in a byte, and the tables have a start for
/// each condition.
pub(crate) const MAX_PREVIOUS_CLASSES: usize = 255;
pub(crate) const MAX_CONDITIONS: usize = 4096;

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
    pub(crate) fn new(grammar: &Grammar, literal_characters: usize) -> Self {
        let states = grammar.size_limit.saturating_add(literal_characters);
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

/// The attribute that would raise the limit.
pub(crate) fn raised_limit(grammar: &Grammar) -> String {
    let attribute = grammar.dialect.defaults().attribute;
    let raised = grammar.size_limit.saturating_mul(4).max(100);
    format!("#[{attribute}(size_limit = {raised})]")
}

impl TooLarge {
    pub(crate) fn error(&self, grammar: &Grammar) -> GrammarError {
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
        GrammarError::new(ErrorSite::Rule(self.rule), message)
    }
}
