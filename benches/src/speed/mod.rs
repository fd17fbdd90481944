//! The run-time comparison: build the programs, check their tokens, time them in turns, report.

mod build;
mod chart;
mod check;
mod options;
mod program;
mod report;
mod size;
mod workload;

use crate::process::write_if_changed;
use crate::project::package_path;
use crate::Result;
use build::Profile;
use options::Options;
use program::{Caller, Engine, Program};
use std::path::Path;
use workload::Input;

/// A small input gets several passes in each round, until they add up to about this many bytes.
const BYTES_PER_ROUND: usize = 6_000_000;

/// One workload, its programs, and the best speed of each so far in MB/s.
struct Row {
    input: Input,
    programs: Vec<Program>,
    speeds: Vec<f64>,
}

impl Row {
    fn new(input: Input, options: &Options, scratch: &Path) -> Self {
        let mut programs = Vec::new();
        for &engine in &options.engines {
            let callers = options
                .callers
                .iter()
                .filter(|&&caller| engine.runs(&input, caller));
            programs.extend(callers.map(|&caller| Program {
                engine,
                caller,
                grammar: input.workload.grammar,
                folder: options.profile.folder(scratch),
            }));
        }
        let speeds = vec![0.0; programs.len()];
        Self {
            input,
            programs,
            speeds,
        }
    }

    fn run_round(&mut self, profile: Profile) -> Result<()> {
        let bytes = self.input.bytes();
        let passes = match profile {
            Profile::Release => BYTES_PER_ROUND.div_ceil(bytes.max(1)).min(10),
            Profile::Debug => 1,
        };
        for (program, speed) in self.programs.iter().zip(&mut self.speeds) {
            let seconds = program.time(&self.input, passes)?.best_seconds;
            *speed = speed.max(bytes as f64 / 1e6 / seconds);
        }
        Ok(())
    }

    fn speed(&self, engine: Engine, caller: Caller) -> Option<f64> {
        let wanted = |program: &Program| program.engine == engine && program.caller == caller;
        Some(self.speeds[self.programs.iter().position(wanted)?])
    }

    /// The speeds of lexgen and of the faster back end of logos.
    fn lexgen_and_logos(&self, caller: Caller) -> Option<(f64, f64)> {
        let back_ends = Engine::LOGOS
            .iter()
            .filter_map(|&engine| self.speed(engine, caller));
        Some((
            self.speed(Engine::Lexgen, caller)?,
            back_ends.reduce(f64::max)?,
        ))
    }
}

/// Runs the benchmark as the command line asks, keeping its files under `scratch`.
pub fn run(scratch: &Path) -> Result<()> {
    let scratch = &scratch.join("speed");
    let mut options = Options::from_arguments()?;
    options.engines.retain(|&engine| {
        let missing = build::missing_tool(engine);
        missing
            .inspect(|tool| println!("skipped {}: {tool} is not installed", engine.name()))
            .is_none()
    });
    let mut rows: Vec<Row> = workload::load(scratch, &options.workloads)?
        .into_iter()
        .map(|input| Row::new(input, &options, scratch))
        .filter(|row| !row.programs.is_empty())
        .collect();
    if rows.is_empty() {
        return Err("nothing is left to measure".into());
    }

    build_programs(scratch, &rows, options.profile)?;
    if options.commands_only {
        report::commands(&rows);
        return Ok(());
    }
    eprintln!("checking that kinds and spans agree, and that lexgen does not allocate");
    for row in &rows {
        check::check(&row.input, &row.programs)?;
    }
    eprintln!("timing {} rounds", options.rounds);
    for _ in 0..options.rounds {
        for row in &mut rows {
            row.run_round(options.profile)?;
        }
    }

    for &caller in &options.callers {
        report::speeds(&rows, caller, &options);
    }
    if options.profile == Profile::Release {
        size::report(scratch, &rows)?;
    }
    if let Some(path) = options.chart {
        write_if_changed(&package_path("..").join(path), &chart::draw(&rows)?)?;
    }
    Ok(())
}

fn build_programs(scratch: &Path, rows: &[Row], profile: Profile) -> Result<()> {
    for engine in Engine::ALL {
        let mut programs: Vec<&Program> = Vec::new();
        for program in rows.iter().flat_map(|row| &row.programs) {
            if program.engine == engine && !programs.contains(&program) {
                programs.push(program);
            }
        }
        if !programs.is_empty() {
            eprintln!("building {}", engine.name());
            build::build(scratch, engine, &programs, profile)?;
        }
    }
    Ok(())
}
