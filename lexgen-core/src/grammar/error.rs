//! Errors in a grammar.

use std::fmt;

use super::{RuleId, SubpatternId};
use crate::util::lean::CollectVec;

/// The literal that an error points at, or `Grammar` if no single literal causes the error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ErrorSite {
    Rule(RuleId),
    Closer(RuleId),
    FollowedBy(RuleId),
    NotFollowedBy(RuleId),
    Subpattern(SubpatternId),
    Grammar,
}

/// One error in a grammar. Its `Display` output states the cause, and usually a way to fix it.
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

    /// Returns the rule that has the error, or `None` if the error is in a subpattern or concerns the
    /// whole grammar.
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

/// All the errors in a grammar. There is at least one.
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
    /// Returns the errors. Those that belong to no rule come first, and the rest follow in rule order.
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
