//! The ways in which a command fails, and their exit statuses.

use std::process::ExitCode;

use crate::output;

pub type Result<T> = std::result::Result<T, Failure>;

pub enum Failure {
    /// The command did its job, and found mistakes in the enum or in the input.
    Mistakes(String),
    /// The command could not do its job.
    Unusable(String),
}

impl Failure {
    pub fn unusable(message: impl Into<String>) -> Self {
        Self::Unusable(message.into())
    }

    pub fn report(&self) -> ExitCode {
        let (message, status) = match self {
            Self::Mistakes(message) => (message, 1),
            Self::Unusable(message) => (message, 2),
        };
        output::to_stderr(&format!("error: {message}"));
        ExitCode::from(status)
    }
}

/// "1 rule", "2 rules".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// "`a`, `b`, `c`".
pub fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let names: Vec<String> = names.into_iter().map(|name| format!("`{name}`")).collect();
    names.join(", ")
}
