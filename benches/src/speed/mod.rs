//! The run-time comparison. It builds the programs, checks their tokens, times them in
//! turns, and reports.
//!
//! A *workload* is a grammar with an input, and an *engine* is one of the lexers being compared. Each
//! *section* of the benchmark requests some *cells*: combinations of an engine, a kind of token and a
//! caller. Cells that differ only in the caller are timed by one *job*, which is a run of the *program*
//! that contains all those callers. A *row* holds one workload's jobs and their results.

mod build;
mod catalog;
mod cell;
mod chart;
mod check;
mod engine;
mod job;
pub mod lists;
mod options;
mod program;
mod report;
mod row;
mod section;
mod shapes;
mod sieve;
mod size;
mod source;
mod summary;
mod texts;
mod values;
mod workload;

use crate::process::write_if_changed;
use crate::project::package_path;
use crate::Result;
use build::Builder;
use options::Options;
use row::Row;
use section::Section;
use std::path::Path;
use workload::Group;

/// Runs the benchmark with the options on the command line, keeping its files under `scratch`.
pub fn run(scratch: &Path) -> Result<()> {
    let scratch = &scratch.join("speed");
    let mut options = Options::from_arguments()?;
    if options.sections.contains(&Section::Peers) {
        skip_missing_engines(&mut options);
    }
    let builder = Builder::new(scratch, options.toolchain.clone(), options.profile);
    let inputs = catalog::load(scratch, &options.workloads, &options.sections)?;
    let grammars: Vec<_> = (inputs.iter().map(|input| input.workload))
        .filter(|workload| workload.group == Group::Common)
        .map(|workload| workload.grammar)
        .collect();
    let mut rows: Vec<Row> = inputs
        .into_iter()
        .map(|input| Row::new(input, &options, &builder))
        .filter(|row| !row.jobs.is_empty())
        .collect();
    let wants_size = options.sections.contains(&Section::Size);
    if rows.is_empty() && !wants_size {
        return Err("nothing is left to measure".into());
    }

    let jobs = rows.iter().flat_map(|row| &row.jobs);
    let counters = rows.iter().filter_map(Row::path_counter);
    builder.build(
        &jobs
            .map(|job| job.program)
            .chain(counters)
            .collect::<Vec<_>>(),
    )?;
    if options.commands_only {
        report::commands(&rows);
        return Ok(());
    }
    if !rows.is_empty() {
        rows.iter_mut()
            .try_for_each(|row| row.count_paths(&builder))?;
        measure(&mut rows, &options)?;
        report::speeds(&rows, &options)?;
    }
    if wants_size {
        size::report(&grammars, &options, &builder)?;
    }
    if let Some(path) = options.chart {
        write_if_changed(&package_path("..").join(path), &chart::draw(&rows)?)?;
    }
    Ok(())
}

fn skip_missing_engines(options: &mut Options) {
    options.engines.retain(|engine| {
        let missing = engine.missing_tool();
        if let Some(tool) = missing {
            println!("skipped {}: {tool} is not installed", engine.name());
        }
        missing.is_none()
    });
}

fn measure(rows: &mut [Row], options: &Options) -> Result<()> {
    eprintln!("checking that the tokens agree, and that lexgen does not allocate");
    rows.iter().try_for_each(check::check)?;
    eprintln!("timing {} rounds", options.rounds);
    for _ in 0..options.rounds {
        for row in rows.iter_mut() {
            row.run_round(options.profile)?;
        }
    }
    Ok(())
}
