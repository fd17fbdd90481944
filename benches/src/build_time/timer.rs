//! Times cargo on a program with one lexer.

use super::cases::Lexer;
use crate::grammar::Derive;
use crate::process::{output, read};
use crate::project::{package_path, Project};
use crate::Result;
use std::path::Path;
use std::process::{Command, Output};
use std::time::{Instant, SystemTime};

/// Uses the lexer, so that a release build has to generate its code.
const MAIN: &str = "
fn main() {
    let text = std::env::args().next().unwrap_or_default();
    let kinds = Token::lexer(&text).flatten().map(|token| token as usize);
    println!(\"{}\", kinds.sum::<usize>());
}
";

/// A row is not repeated again once its builds have taken this many seconds in total.
const ENOUGH_SECONDS: f64 = 120.0;

#[derive(Clone, Copy)]
pub enum Mode {
    Check,
    Debug,
    Release,
}

impl Mode {
    fn command(self, project: &Project) -> Command {
        let (subcommand, profile) = match self {
            Self::Check => ("check", "dev"),
            Self::Debug => ("build", "dev"),
            Self::Release => ("build", "release"),
        };
        let mut cargo = project.cargo(subcommand);
        cargo.args(["--profile", profile, "--bin", "lexer"]);
        // Incremental compilation or a caching wrapper would make a repeat faster than the first build.
        cargo.env("CARGO_INCREMENTAL", "0").env("RUSTC_WRAPPER", "");
        cargo
    }
}

pub struct Timer<'a> {
    pub scratch: &'a Path,
    pub repeats: u32,
}

impl Timer<'_> {
    /// Returns the seconds to rebuild the lexer's crate when its dependencies are already built.
    pub fn rebuild(&self, derive: Derive, lexer: Lexer, mode: Mode) -> Result<f64> {
        let project = Project::create(self.scratch, derive.name(), &derive.dependency())?;
        build(&project, "fn main() {}", mode)?;
        let source = lexer.grammar()?.spelled_for(derive) + MAIN;
        Ok(build(&project, &source, mode)?.0)
    }

    /// Returns the seconds to build the lexer and its dependencies, not counting downloads.
    pub fn cold(&self, derive: Derive, lexer: Lexer, mode: Mode) -> Result<f64> {
        let parent = self.scratch.join("cold");
        let project = Project::create(&parent, derive.name(), &derive.dependency())?;
        let source = lexer.grammar()?.spelled_for(derive) + MAIN;
        project.program("lexer", &source)?;
        output(&mut project.cargo("fetch"))?;
        if project.target().exists() {
            std::fs::remove_dir_all(project.target())?;
        }
        Ok(build(&project, &source, mode)?.0)
    }

    /// Returns the seconds that lexgen's derive takes to expand inside the compiler.
    pub fn expansion(&self, lexer: Lexer) -> Result<f64> {
        let stopwatch = Project::create(self.scratch, "stopwatch", "[lib]\nproc-macro = true")?;
        stopwatch.library(&read(&package_path("programs/stopwatch.rs"))?)?;
        let dependencies =
            Derive::Lexgen.dependency() + "\nbench-stopwatch.path = \"../stopwatch\"";
        let project = Project::create(self.scratch, "expansion", &dependencies)?;
        let source = lexer.grammar()?.spelled_for(Derive::Lexgen).replace(
            "derive(Lexer",
            "derive(bench_stopwatch::Start, Lexer, bench_stopwatch::Stop",
        ) + MAIN;
        let log = String::from_utf8(build(&project, &source, Mode::Check)?.1.stderr)?;
        let seconds = log
            .lines()
            .find_map(|line| line.strip_prefix("expansion took "));
        Ok(seconds.ok_or("the stopwatch printed no time")?.parse()?)
    }

    /// Returns the best time of each subject. Subjects take turns, so that a busy machine
    /// slows all equally.
    pub fn best<S: Copy>(
        &self,
        subjects: &[S],
        measure: impl Fn(S) -> Result<f64>,
    ) -> Result<Vec<f64>> {
        let (mut best, mut total) = (vec![f64::INFINITY; subjects.len()], 0.0);
        for _ in 0..self.repeats {
            for (&subject, best) in subjects.iter().zip(&mut best) {
                let seconds = measure(subject)?;
                *best = best.min(seconds);
                total += seconds;
            }
            if total > ENOUGH_SECONDS {
                break;
            }
        }
        Ok(best)
    }
}

/// Builds `source` as if it had just been edited. Returns the seconds that this took, and
/// cargo's output.
fn build(project: &Project, source: &str, mode: Mode) -> Result<(f64, Output)> {
    project.program("lexer", &format!("{source}// {:?}\n", SystemTime::now()))?;
    let start = Instant::now();
    let output = output(&mut mode.command(project))?;
    Ok((start.elapsed().as_secs_f64(), output))
}
