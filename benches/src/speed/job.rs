//! Runs a measured program on an input. `programs/harness.rs` implements the program's command line.

use super::cell::Caller;
use super::program::Program;
use super::workload::{Input, Split};
use crate::process::stdout;
use crate::Result;
use std::ops::Range;
use std::path::PathBuf;
use std::process::Command;

/// Where the memory of a growing `Vec` comes from.
#[derive(Clone, Copy, PartialEq)]
pub enum Pages {
    /// glibc keeps the memory that the warm-up pass freed, so no page faults are timed.
    Reused,
    /// The allocator has its default settings, and returns large blocks to the kernel.
    Fresh,
}

const KEEP_FREED_MEMORY: [(&str, &str); 2] = [
    ("MALLOC_MMAP_MAX_", "0"),
    ("MALLOC_TRIM_THRESHOLD_", "17179869184"),
];

/// A program, and the callers in it that are to be timed.
pub struct Job {
    pub program: Program,
    pub executable: PathBuf,
    pub callers: Vec<Caller>,
    pub pages: Pages,
}

/// What a program reports after one caller's passes over an input.
pub struct Timing {
    pub caller: Caller,
    pub best_seconds: f64,
    pub checksum: u64,
    /// `None` for the C programs, which do not count allocations.
    pub allocations: Option<u64>,
}

#[derive(Clone, PartialEq)]
pub struct Token {
    pub kind: usize,
    pub span: Range<usize>,
    pub value_hash: u64,
}

impl Job {
    fn command(&self, input: &Input) -> Command {
        let split = match input.workload.split {
            Split::Whole => "whole",
            Split::Lines => "lines",
        };
        let mut command = Command::new(&self.executable);
        command.arg(&input.path).arg(split);
        if self.pages == Pages::Reused {
            command.envs(KEEP_FREED_MEMORY);
        }
        command
    }

    pub fn timing_command(&self, input: &Input, passes: usize, callers: &[Caller]) -> Command {
        let mut command = self.command(input);
        command.arg(passes.to_string());
        command.args(callers.iter().map(|caller| caller.code().name()));
        command
    }

    pub fn time(&self, input: &Input, passes: usize) -> Result<Vec<Timing>> {
        let report = stdout(&mut self.timing_command(input, passes, &self.callers))?;
        let mut lines = report.lines();
        let timing = |&caller: &Caller| {
            let mut fields = numbers(lines.next()?);
            Some(Timing {
                caller,
                best_seconds: fields.next()? as f64 / 1e9,
                checksum: fields.next()?,
                allocations: fields.next(),
            })
        };
        let timings: Option<_> = self.callers.iter().map(timing).collect();
        Ok(timings.ok_or("a program printed a malformed timing")?)
    }

    pub fn list(&self, input: &Input) -> Result<Vec<Token>> {
        let token = |line| {
            let mut fields = numbers(line);
            Some(Token {
                kind: fields.next()? as usize,
                span: fields.next()? as usize..fields.next()? as usize,
                value_hash: fields.next()?,
            })
        };
        let listing = stdout(self.command(input).arg("list"))?;
        let tokens: Option<_> = listing.lines().map(token).collect();
        Ok(tokens.ok_or("a program printed a malformed token")?)
    }

    /// Returns the size of an example's `Lexer` in bytes.
    pub fn lexer_size(&self) -> Result<usize> {
        let report = stdout(Command::new(&self.executable).arg("size"))?;
        Ok(report.trim().parse()?)
    }
}

fn numbers(line: &str) -> impl Iterator<Item = u64> + '_ {
    line.split(' ').map_while(|field| field.parse().ok())
}
