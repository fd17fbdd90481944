//! What the examples share: reading the input, and writing to a terminal. No lexing happens here.

mod input;

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, StdoutLock, Write};
use std::process::ExitCode;

pub use input::Input;

pub struct Console {
    stdout: BufWriter<StdoutLock<'static>>,
    has_errors: bool,
}

impl Console {
    /// Writes a line of results.
    pub fn print(&mut self, line: impl Display) -> io::Result<()> {
        writeln!(self.stdout, "{}", printable(line))
    }

    /// Reports a mistake in the input, after the results so far.
    pub fn error(&mut self, message: impl Display) -> io::Result<()> {
        self.has_errors = true;
        self.stdout.flush()?;
        complain(message);
        Ok(())
    }
}

/// Runs `example` on the file that the command line names, or else on `sample`.
///
/// The exit code is 1 if the input has mistakes, and 2 if reading or writing failed.
pub fn run(sample: &str, example: impl FnOnce(&Input, &mut Console) -> io::Result<()>) -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let input = match &arguments[..] {
        [] => Ok(Input::sample(sample)),
        [path] if path == "-" => Input::stdin(),
        [path] if path != "-h" && path != "--help" => Input::file(path.as_ref()),
        [_] => return stop(USAGE, ExitCode::SUCCESS),
        _ => Err(USAGE.to_owned()),
    };
    let input = match input {
        Ok(input) => input,
        Err(message) => return stop(message, ExitCode::from(2)),
    };
    let mut console = Console {
        stdout: BufWriter::new(io::stdout().lock()),
        has_errors: false,
    };
    match example(&input, &mut console).and_then(|()| console.stdout.flush()) {
        // A closed pipe means that the reader, such as `head`, has seen enough.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            stop(format!("cannot write: {error}"), ExitCode::from(2))
        }
        _ => ExitCode::from(u8::from(console.has_errors)),
    }
}

const USAGE: &str = concat!(
    "usage: cargo run --example ",
    env!("CARGO_CRATE_NAME"),
    " [FILE]\nFILE is UTF-8 text, or - for standard input. The default is a small sample."
);

fn stop(message: impl Display, code: ExitCode) -> ExitCode {
    complain(message);
    code
}

fn complain(message: impl Display) {
    // With standard error closed, only the exit code is left to tell.
    let _ = writeln!(io::stderr(), "{}", printable(message));
}

/// Escapes the characters that would act on a terminal, except for line feeds and tabs.
fn printable(text: impl Display) -> String {
    let mut printable = String::new();
    for c in text.to_string().chars() {
        match c {
            '\n' | '\t' => printable.push(c),
            _ if c.is_control() => printable.extend(c.escape_debug()),
            _ => printable.push(c),
        }
    }
    printable
}
