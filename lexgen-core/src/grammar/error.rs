//! Mistakes in a grammar.

use std::fmt;

use super::{RuleId, SubpatternId};
use crate::util::lean::CollectVec;

/// The literal that is at fault, if a single one is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ErrorSite {
    Rule(RuleId),
    Closer(RuleId),
    FollowedBy(RuleId),
    NotFollowedBy(RuleId),
    Subpattern(SubpatternId),
    Grammar,
}

/// One mistake in a grammar. It displays as the cause, and a way to fix it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GrammarError {
    pub(crate) site: ErrorSite,
    pub(crate) message: String,
}

impl GrammarError {
    pub(crate) fn new(site: ErrorSite, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { site, message }
    }

    /// The rule at fault, or `None` if it is a subpattern or the grammar as a whole.
    pub fn rule(&self) -> Option<RuleId> {
        match self.site {
            ErrorSite::Rule(rule)
            | ErrorSite::Closer(rule)
            | ErrorSite::FollowedBy(rule)
            | ErrorSite::NotFollowedBy(rule) => Some(rule),
            ErrorSite::Subpattern(_) | ErrorSite::Grammar => None,
        }
    }
}

impl fmt::Display for GrammarError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for GrammarError {}

/// All the mistakes in a grammar; there is at least one.
///
/// ```
/// use lexgen_core::{Grammar, Rule};
///
/// let mut grammar = Grammar::new();
/// let digits = grammar.add_rule(Rule::regex("Digits", "[0-9]*"));
/// let failure = grammar.compile().unwrap_err();
/// assert_eq!(failure.errors()[0].rule(), Some(digits));
/// assert!(failure.to_string().contains("can match the empty string"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CompileError(pub(crate) Vec<GrammarError>);

impl CompileError {
    /// The mistakes: those of subpatterns, then those of rules in their order.
    pub fn errors(&self) -> &[GrammarError] {
        &self.0
    }
}

impl fmt::Display for CompileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let messages: Vec<&str> = self.0.iter().map(|error| &*error.message).collect_vec();
        f.write_str(&messages.join("\n"))
    }
}

impl std::error::Error for CompileError {}
