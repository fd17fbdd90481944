//! The `lexgen` binary from end to end, and the compiler's `inspect` module behind it.

mod check;
mod context;
mod diagrams;
mod escaping;
mod explain;
mod files;
mod finding;
mod inspect;
#[cfg(unix)]
mod manual;
mod notes;
mod support;
mod tokens;
