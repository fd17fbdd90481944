//! Parses and runs a program in a small language: `cargo run --example frontend [FILE]`.
//!
//! Run it on `examples/frontend/errors.txt` to see several errors reported at once.

mod ast;
#[path = "../console/mod.rs"]
mod console;
mod diagnostic;
mod eval;
mod parser;
mod token;
mod value;

use std::process::ExitCode;

use eval::Stop;

const MAX_ERRORS_SHOWN: usize = 20;

fn main() -> ExitCode {
    console::run(include_str!("sample.txt"), |input, console| {
        let errors = match parser::parse(&input.text) {
            Err(errors) => errors,
            Ok(program) => match eval::run(&program, console) {
                Ok(()) => Vec::new(),
                Err(Stop::Error(error)) => vec![error],
                Err(Stop::Output(error)) => return Err(error),
            },
        };
        for error in errors.iter().take(MAX_ERRORS_SHOWN) {
            console.error(error.render(input))?;
        }
        if errors.len() > MAX_ERRORS_SHOWN {
            console.error(format!("and {} more", errors.len() - MAX_ERRORS_SHOWN))?;
        }
        Ok(())
    })
}
