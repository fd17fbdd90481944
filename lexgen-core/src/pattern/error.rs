//! Errors in patterns, and how they are shown.

use std::ops::Range;

use crate::grammar::{printable, ErrorSite, GrammarError};
use crate::util::lean::CollectVec;

/// How many characters of the pattern a message shows on each side of the error.
const MARGIN: usize = 40;

/// An error at a specific range of a pattern.
pub(super) struct PatternError {
    pub(super) cause: String,
    pub(super) range: Range<usize>,
    pub(super) help: Option<String>,
}

impl PatternError {
    /// Formats the message. It shows the part of `pattern` around the error, with carets under the
    /// error.
    pub(super) fn describe(&self, owner: &str, pattern: &str) -> String {
        let part = |range| pattern.get(range).unwrap_or_default();
        let before: Vec<char> = printable(part(0..self.range.start)).collect_vec();
        let cut = before.len().saturating_sub(MARGIN);
        let ellipsis = if cut > 0 { "…" } else { "" };
        let before: String = ellipsis
            .chars()
            .chain(before[cut..].iter().copied())
            .collect();
        let marked = printable(part(self.range.clone())).count().clamp(1, MARGIN);
        let mut after = printable(part(self.range.start..pattern.len()));
        let mut rest: String = after.by_ref().take(marked + MARGIN).collect();
        rest.extend(after.next().map(|_| '…'));

        let (indent, carets) = (" ".repeat(before.chars().count()), "^".repeat(marked));
        let cause = &self.cause;
        let mut message =
            format!("bad pattern in {owner}: {cause}\n    {before}{rest}\n    {indent}{carets}");
        if let Some(help) = &self.help {
            message += &format!("\nhelp: {help}");
        }
        message
    }
}

/// The reason why a rule or a subpattern is left out of the automaton.
pub(super) enum Refusal {
    /// The cause has been reported elsewhere, for example in a subpattern that this pattern uses.
    AlreadyReported,
    New(String),
}

impl Refusal {
    pub(super) fn report(self, site: ErrorSite, errors: &mut Vec<GrammarError>) {
        if let Self::New(message) = self {
            errors.push(GrammarError::new(site, message));
        }
    }
}
