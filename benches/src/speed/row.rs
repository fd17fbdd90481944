//! One workload's jobs, and the speeds measured for them.

use super::build::{Builder, Profile};
use super::cell::{Caller, Cell, Usage};
use super::engine::Engine;
use super::job::{Job, Pages};
use super::options::Options;
use super::program::{Main, Program};
use super::workload::{Group, Input};
use crate::process::stdout;
use crate::Result;
use std::collections::HashMap;
use std::process::Command;

/// A small input gets several passes in each round, until they add up to about this many bytes.
const BYTES_PER_ROUND: usize = 3_000_000;
const MAX_PASSES: usize = 10;

pub struct Row {
    pub input: Input,
    pub jobs: Vec<Job>,
    /// The best speed of each cell so far, in MB/s.
    speeds: HashMap<Cell, f64>,
    /// The bytes that the fast path, the full scan and the tables match, if they were counted.
    pub path_bytes: Vec<f64>,
}

/// Returns the rows of one group. `rows` must be sorted by group.
pub fn in_group(rows: &[Row], group: Group) -> &[Row] {
    let start = rows.partition_point(|row| row.input.workload.group < group);
    let end = rows.partition_point(|row| row.input.workload.group <= group);
    &rows[start..end]
}

impl Row {
    /// Plans one job for each program that has a selected cell.
    pub fn new(input: Input, options: &Options, builder: &Builder) -> Self {
        let mut jobs: Vec<Job> = Vec::new();
        for cell in options.cells(input.workload) {
            let program = Program::for_cell(input.workload, cell);
            let caller = cell.usage.caller;
            let is_fresh = Caller::FRESH.contains(&caller);
            let pages = if is_fresh {
                Pages::Fresh
            } else {
                Pages::Reused
            };
            match jobs
                .iter_mut()
                .find(|job| job.program == program && job.pages == pages)
            {
                Some(job) if job.callers.contains(&caller) => {}
                Some(job) => job.callers.push(caller),
                None => jobs.push(Job {
                    program,
                    executable: builder.executable(program),
                    callers: vec![caller],
                    pages,
                }),
            }
        }
        // Run the engines that are compared one after another, so that they see the same machine load.
        jobs.sort_by_key(|job| (job.program.tokens.name(), job.pages == Pages::Fresh));
        Self::with_jobs(input, jobs)
    }

    pub fn with_jobs(input: Input, jobs: Vec<Job>) -> Self {
        Self {
            input,
            jobs,
            speeds: HashMap::new(),
            path_bytes: Vec::new(),
        }
    }

    /// Returns the program that counts the bytes on each of lexgen's paths, if this row reports them.
    pub fn path_counter(&self) -> Option<Program> {
        let mut programs = self.jobs.iter().map(|job| job.program);
        let timed = programs.find(|program| program.engine == Engine::Lexgen)?;
        let counter = Program {
            main: Main::Paths,
            ..timed
        };
        self.input.workload.is_unfiltered().then_some(counter)
    }

    pub fn count_paths(&mut self, builder: &Builder) -> Result<()> {
        if let Some(counter) = self.path_counter() {
            let report = stdout(Command::new(builder.executable(counter)).arg(&self.input.path))?;
            for count in report.split_whitespace() {
                self.path_bytes.push(count.parse()?);
            }
        }
        Ok(())
    }

    pub fn run_round(&mut self, profile: Profile) -> Result<()> {
        let bytes = self.input.bytes();
        let passes = match profile {
            Profile::Debug => 1,
            _ => BYTES_PER_ROUND.div_ceil(bytes.max(1)).min(MAX_PASSES),
        };
        for job in &self.jobs {
            let Program { engine, tokens, .. } = job.program;
            for timing in job.time(&self.input, passes)? {
                let usage = Usage::new(tokens, timing.caller);
                let best = self.speeds.entry(Cell { engine, usage }).or_default();
                *best = best.max(bytes as f64 / 1e6 / timing.best_seconds);
            }
        }
        Ok(())
    }

    pub fn name(&self) -> &'static str {
        self.input.workload.name
    }

    pub fn speed(&self, engine: Engine, usage: Usage) -> Option<f64> {
        self.speeds.get(&Cell { engine, usage }).copied()
    }

    /// Returns the speed of the faster of logos's two back ends.
    pub fn logos_speed(&self, usage: Usage) -> Option<f64> {
        let speeds = Engine::LOGOS.map(|engine| self.speed(engine, usage));
        speeds.into_iter().flatten().reduce(f64::max)
    }

    pub fn ratio_to_logos(&self, engine: Engine, usage: Usage) -> Option<f64> {
        Some(self.speed(engine, usage)? / self.logos_speed(usage)?)
    }

    pub fn ratio_to_lexgen(&self, engine: Engine, usage: Usage) -> Option<f64> {
        Some(self.speed(engine, usage)? / self.speed(Engine::Lexgen, usage)?)
    }
}
