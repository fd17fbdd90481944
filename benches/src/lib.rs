//! The drivers of lexgen's benchmarks.
//!
//! Each measured lexer is a small program of its own, which a driver writes, builds and runs. That
//! way every engine gets the same callers and the same chance of inlining, both of logos's back ends
//! can run although cargo unifies features, and only what a run asks for is compiled.

pub mod build_time;
mod generated;
mod grammar;
pub mod inputs;
mod process;
mod project;
pub mod speed;
pub mod table;
mod variations;

use std::process::ExitCode;

/// A benchmark can only report a failure, so any error will do.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Prints a benchmark's failure, if it had one.
pub fn exit_code(outcome: Result<()>) -> ExitCode {
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// Whether `filter` is `name`, or its first words: `json` selects `json-canada`, `c` not `csv`.
pub fn selects(filter: &str, name: &str) -> bool {
    name.strip_prefix(filter)
        .is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
}

/// The items that some filter selects, or all of them if there is no filter.
fn select<T: Copy>(items: &[T], name: fn(T) -> &'static str, filters: &[String]) -> Result<Vec<T>> {
    let names: Vec<_> = items.iter().copied().map(name).collect();
    for filter in filters {
        if !names.iter().any(|name| selects(filter, name)) {
            return Err(format!("`{filter}` is none of: {}", names.join(", ")).into());
        }
    }
    let wanted = |item: &T| filters.is_empty() || filters.iter().any(|f| selects(f, name(*item)));
    Ok(items.iter().copied().filter(wanted).collect())
}
