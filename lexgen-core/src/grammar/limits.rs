//! The limits on a grammar's size. Some keep compile times short, and are all derived from the
//! grammar's `size_limit`. The others are fixed by the format of the generated tables.

use super::{After, ErrorSite, Grammar, GrammarError, RuleId};

/// The generated tables use 16-bit numbers for states and candidates.
const MAX_STATES: usize = 65_000;

/// The runtime stores the kind of previous token in a byte.
pub(crate) const MAX_PREVIOUS_KINDS: usize = 255;
/// The generated tables have start states for each start condition.
pub(crate) const MAX_CONDITIONS: usize = 4096;

/// The total size that the patterns may have, per state of the size limit. Counted repetitions are
/// measured as if they were written out.
const PATTERN_SIZE_PER_STATE: usize = 10;

/// How many NFA steps the subset construction may take, per allowed state.
const WORK_PER_STATE: usize = 200;
/// How many transitions the subset construction may merge, per allowed state.
const TRANSITIONS_PER_STATE: usize = 400;

/// A start condition needs a start state for each of the five values of `AdjacentChar`, and a few
/// states after those.
const STATES_PER_CONDITION: usize = 8;

#[derive(Clone, Copy)]
pub(crate) enum ExceededLimit {
    States,
    /// More than `MAX_STATES` states or candidates, so raising the size limit cannot help.
    Capacity,
    Work,
    PatternSize,
}

#[derive(Clone, Copy)]
pub(crate) enum Cause {
    Rule(RuleId),
    /// Each start condition fits the limit by itself, but the conditions share too few states.
    Conditions {
        /// A rule that prevents some conditions from sharing states with others.
        example: Option<RuleId>,
        /// How many kinds of previous token there are.
        kinds: usize,
    },
    /// No single rule is too large, but the literals of all the rules together are.
    Literals {
        characters: usize,
        classes: usize,
    },
}

pub(crate) struct TooLarge {
    pub(crate) cause: Cause,
    pub(crate) excess: ExceededLimit,
}

pub(crate) struct Budget {
    states: usize,
}

impl Budget {
    /// States whose number grows only linearly with the grammar do not count towards the size limit.
    /// These are one state for each character that is written out, and a few for each start condition
    /// after the first.
    pub(crate) fn new(grammar: &Grammar, fixed_characters: usize, conditions: usize) -> Self {
        let free = fixed_characters + (conditions - 1) * STATES_PER_CONDITION;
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
    ) -> Result<(), ExceededLimit> {
        if states.max(candidates) > MAX_STATES {
            Err(ExceededLimit::Capacity)
        } else if states > self.states {
            Err(ExceededLimit::States)
        } else if work > self.states.saturating_mul(WORK_PER_STATE) {
            Err(ExceededLimit::Work)
        } else {
            Ok(())
        }
    }

    pub(crate) fn check_transitions(&self, transitions: usize) -> Result<(), ExceededLimit> {
        if transitions > self.states.saturating_mul(TRANSITIONS_PER_STATE) {
            return Err(ExceededLimit::Work);
        }
        Ok(())
    }
}

/// Returns the maximum total size of all patterns.
pub(crate) fn pattern_room(grammar: &Grammar) -> usize {
    grammar.size_limit.min(MAX_STATES * 10) * PATTERN_SIZE_PER_STATE
}

/// Returns an attribute that raises the size limit, for use in a help message.
pub(crate) fn raised_limit(grammar: &Grammar) -> String {
    let attribute = grammar.dialect.defaults().attribute;
    let raised = grammar.size_limit.saturating_mul(4).max(100);
    format!("#[{attribute}(size_limit = {raised})]")
}

impl TooLarge {
    /// Returns the rule that is the cause, if a single rule is. The grammar may fit without that rule.
    pub(crate) fn rule(&self) -> Option<RuleId> {
        match self.cause {
            Cause::Rule(rule) => Some(rule),
            Cause::Conditions { .. } | Cause::Literals { .. } => None,
        }
    }

    pub(crate) fn error(&self, grammar: &Grammar) -> GrammarError {
        let limit = grammar.size_limit;
        let excess = match self.excess {
            ExceededLimit::States => format!("needs more than the limit of {limit} states"),
            ExceededLimit::Capacity => {
                format!("needs more than {MAX_STATES} states, the most there can be")
            }
            ExceededLimit::Work => {
                format!("takes more work to build than the size limit of {limit} allows")
            }
            ExceededLimit::PatternSize => {
                format!("has more repetitions than the size limit of {limit} allows")
            }
        };
        let (site, mut message) = match self.cause {
            Cause::Rule(id) => (
                ErrorSite::Rule(id),
                format!(
                    "the rule {} makes the automaton too large: it {excess}\n\
                     help: match more loosely and check the text in a callback",
                    grammar.rules[id]
                ),
            ),
            Cause::Conditions { example, kinds } => (
                example.map_or(ErrorSite::Grammar, ErrorSite::Rule),
                too_many_copies(grammar, example, kinds, &excess),
            ),
            Cause::Literals {
                characters,
                classes,
            } => (
                ErrorSite::Grammar,
                format!(
                    "the literals together make the automaton too large: with {characters} \
                     characters of {classes} different kinds, it {excess}\n\
                     help: match words with one rule and look them up in a callback"
                ),
            ),
        };
        if !matches!(self.excess, ExceededLimit::Capacity) {
            message += &format!(", or raise the limit with `{}`", raised_limit(grammar));
        }
        GrammarError::new(site, message)
    }
}

/// Builds the error message for [`Cause::Conditions`].
fn too_many_copies(
    grammar: &Grammar,
    example: Option<RuleId>,
    kinds: usize,
    excess: &str,
) -> String {
    let modes = format!("the {} modes", grammar.mode_count());
    let previous =
        format!("the {kinds} kinds of previous token that `after` and `not_after` tell apart");
    let example = example.map(|id| &grammar.rules[id]);
    let conditions = match example {
        Some(rule) if rule.after == After::default() => modes,
        Some(_) => previous,
        None if kinds == 1 => modes,
        None if grammar.mode_count() == 1 => previous,
        None => format!("{modes} and {previous}"),
    };
    let mut message = format!("{conditions} multiply the states of the automaton: it {excess}\n");
    if let Some(rule) = example {
        let restriction = if rule.after == After::default() {
            "in some modes"
        } else {
            "after some tokens"
        };
        message += &format!(
            "note: the rule {rule}, for example, is active only {restriction}, so the rules that \
             overlap with it need their states both with it and without it\n"
        );
    }
    message + "help: use fewer rules that are active only in some cases, and tell the cases apart in a callback"
}
