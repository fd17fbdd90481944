//! Standard output and standard error, either of which may be closed early.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, StdoutLock, Write};
use std::process::ExitCode;

use crate::escape;
use crate::failure::{Failure, Result};

/// Standard output. After a write fails, further output is discarded, so that a command piped to
/// `head` still finishes with the right exit status.
pub struct Output {
    writer: BufWriter<StdoutLock<'static>>,
    state: io::Result<()>,
}

impl Output {
    pub fn new() -> Self {
        Self {
            writer: BufWriter::new(io::stdout().lock()),
            state: Ok(()),
        }
    }

    pub fn is_open(&self) -> bool {
        self.state.is_ok()
    }

    pub fn line(&mut self, line: impl Display) {
        if self.is_open() {
            self.state = writeln!(self.writer, "{line}");
        }
    }

    pub fn flush(&mut self) {
        if self.is_open() {
            self.state = self.writer.flush();
        }
    }

    pub fn finish(mut self) -> Result<()> {
        self.flush();
        match self.state {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(Failure::unusable(format!(
                "cannot write the output: {error}"
            ))),
            _ => Ok(()),
        }
    }
}

/// Prints a failure, and returns its exit status.
pub fn report(failure: &Failure) -> ExitCode {
    let (message, status) = match failure {
        Failure::ErrorsFound(message) => (message, 1),
        Failure::Unusable(message) => (message, 2),
    };
    to_stderr(&format!("error: {message}"));
    ExitCode::from(status)
}

pub fn note(message: impl Display) {
    to_stderr(&format!("note: {message}"));
}

pub fn to_stderr(message: &str) {
    // If standard error cannot be written, there is nowhere to report that.
    let _ = writeln!(io::stderr(), "{}", escape::lines(message));
}
