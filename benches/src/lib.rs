//! The drivers of lexgen's benchmarks.
//!
//! Each measured lexer is a separate small program, which a driver writes, builds and runs. That way
//! every engine gets the same callers and the same chance of being inlined. It also lets both of logos's
//! back ends run even though cargo unifies features, and only the selected lexers are compiled.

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

/// A benchmark only ever prints its errors, so a boxed error is enough.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Prints the error if the benchmark failed, and returns the exit code.
pub fn exit_code(outcome: Result<()>) -> ExitCode {
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// Returns whether `filter` is `name` or its first hyphen-separated words. For example, `json` selects
/// `json-canada`, but `c` does not select `csv`.
pub fn selects(filter: &str, name: &str) -> bool {
    name.strip_prefix(filter)
        .is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
}

/// Returns the items that any filter selects, or all items if there are no filters.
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
