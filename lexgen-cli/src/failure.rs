//! The ways in which a command can fail, and helpers for their messages.

use crate::escape;

pub type Result<T> = std::result::Result<T, Failure>;

pub enum Failure {
    /// The command did its job, and found errors in the enum or in the input.
    ErrorsFound(String),
    /// The command could not do its job.
    Unusable(String),
}

impl Failure {
    pub fn unusable(message: impl Into<String>) -> Self {
        Self::Unusable(message.into())
    }
}

/// Formats a count with its noun, as in "1 rule" or "2 rules".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Formats `names` as "`a`, `b`, `c`". The names are escaped, so the list stays on one line.
pub fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let names: Vec<String> = names
        .into_iter()
        .map(|name| format!("`{}`", escape::line(name)))
        .collect();
    names.join(", ")
}
