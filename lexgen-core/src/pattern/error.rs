//! Errors in patterns, and how they are shown.

use std::ops::Range;

use crate::grammar::{printable, ErrorSite, GrammarError};
use crate::util::lean::CollectVec;

/// How many characters a message shows on each side of a mistake.
const MARGIN: usize = 40;

/// A mistake at a place inside a pattern.
pub(super) struct PatternError {
    pub(super) cause: String,
    pub(super) range: Range<usize>,
    pub(super) help: Option<String>,
}

impl PatternError {
    /// The message, with the part of `pattern` around the mistake and carets under it.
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

/// Why a rule or a subpattern takes no part.
pub(super) enum Refusal {
    /// Its mistake is another's, as when it uses a broken subpattern.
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
