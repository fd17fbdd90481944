//! Code that all the examples share, for reading the input and writing to a terminal. It does no lexing.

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
    /// Writes a line to standard output.
    pub fn print(&mut self, line: impl Display) -> io::Result<()> {
        writeln!(self.stdout, "{}", printable(line))
    }

    /// Reports an error in the input. Flushes standard output first, so that the lines stay in order.
    pub fn error(&mut self, message: impl Display) -> io::Result<()> {
        self.has_errors = true;
        self.stdout.flush()?;
        complain(message);
        Ok(())
    }
}

/// Runs `example` on the file named on the command line, or on `sample` if there is none.
///
/// The exit code is 1 if the input has errors, and 2 if the arguments are wrong or reading
/// or writing fails.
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
        // A closed pipe is not an error: the reader, such as `head`, has seen enough.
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
    // If standard error is closed, the exit code still reports the failure.
    let _ = writeln!(io::stderr(), "{}", printable(message));
}

/// Escapes control characters other than line feeds and tabs, so that they cannot affect the terminal.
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
