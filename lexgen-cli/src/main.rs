//! The `lexgen` command, which inspects the token enums in a Rust file without compiling the file.

#![forbid(unsafe_code)]

mod arguments;
mod columns;
mod commands;
mod encoding;
mod escape;
mod failure;
mod input;
mod labels;
mod lexer;
mod output;
mod source;

use std::process::ExitCode;

use clap::Parser;

use arguments::Command;
use failure::{Failure, Result};
use output::Output;

/// Parsing and printing Rust are recursive, and generated code is deeply nested.
const STACK_SIZE: usize = 256 << 20;

fn main() -> ExitCode {
    let command = Command::parse();
    let worker = std::thread::Builder::new().stack_size(STACK_SIZE);
    let outcome = match worker.spawn(|| run(command)) {
        Ok(worker) => worker.join(),
        Err(error) => Ok(Err(Failure::unusable(format!("cannot start: {error}")))),
    };
    match outcome {
        Ok(Ok(())) => ExitCode::SUCCESS,
        Ok(Err(failure)) => output::report(&failure),
        Err(panic) => std::panic::resume_unwind(panic),
    }
}

fn run(command: Command) -> Result<()> {
    let mut out = Output::new();
    let outcome = match command {
        Command::Tokens(arguments) => commands::tokens::run(&arguments, &mut out),
        Command::Explain(arguments) => commands::explain::run(&arguments, &mut out),
        Command::Graph(arguments) => commands::graph::run(&arguments, &mut out),
        Command::Table(arguments) => commands::table::run(&arguments, &mut out),
        Command::Expand(arguments) => commands::expand::run(&arguments, &mut out),
        Command::Check(arguments) => commands::check::run(&arguments, &mut out),
    };
    out.finish().and(outcome)
}
