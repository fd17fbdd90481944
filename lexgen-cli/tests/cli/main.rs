//! End-to-end tests of the `lexgen` binary, and tests of the compiler's `inspect` module that it uses.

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
