//! The part of the benchmark `editing` that needs logos. It compares building a `TokenList` for a plain
//! grammar with logos's `spanned().collect()`, and shares logos's programs with the benchmark `speed`.

use super::build::{Builder, Profile};
use super::catalog;
use super::cell::{Caller, Cell, Tokens, Usage};
use super::check::check;
use super::engine::Engine;
use super::job::{Job, Pages};
use super::program::Program;
use super::row::Row;
use super::workload::Input;
use crate::process::write_if_changed;
use crate::{table, Result};
use std::path::Path;

const ROUNDS: usize = 15;

const LIST: Usage = Usage::new(Tokens::Unit, Caller::List);
const COLLECT: Usage = Usage::new(Tokens::Unit, Caller::Collect);

/// A text in the language of a workload.
pub struct Sample {
    pub workload: &'static str,
    pub name: String,
    pub text: String,
}

/// Returns the text that the benchmark `speed` lexes for a workload.
pub fn workload_text(scratch: &Path, workload: &str) -> Result<String> {
    catalog::named(workload)?.text(&scratch.join("speed"))
}

/// Checks that the engines agree on each sample, times them in turns, and prints a table.
pub fn compare(scratch: &Path, samples: &[Sample]) -> Result<()> {
    let scratch = &scratch.join("speed");
    let builder = Builder::new(scratch, None, Profile::Release);
    let mut pairs = Vec::new();
    for sample in samples {
        let row = |pages| row(scratch, &builder, sample, pages);
        pairs.push([row(Pages::Reused)?, row(Pages::Fresh)?]);
    }
    let jobs = pairs.iter().flatten().flat_map(|row| &row.jobs);
    builder.build(&jobs.map(|job| job.program).collect::<Vec<_>>())?;
    pairs.iter().try_for_each(|[row, _]| check(row))?;
    for _ in 0..ROUNDS {
        for row in pairs.iter_mut().flatten() {
            row.run_round(Profile::Release)?;
        }
    }

    let lines = samples.iter().zip(&pairs).map(|(sample, pair)| {
        let mut line = vec![sample.name.clone()];
        line.extend(pair.iter().filter_map(cells).flatten());
        line
    });
    table::print(
        "`TokenList::new` against logos's `spanned().collect()`, in MB/s",
        &[
            "Plain grammar",
            "List",
            "logos",
            "Ratio",
            "Default malloc: list",
            "logos",
            "Ratio",
        ],
        &lines.collect::<Vec<_>>(),
    );
    Ok(())
}

fn row(scratch: &Path, builder: &Builder, sample: &Sample, pages: Pages) -> Result<Row> {
    let workload = catalog::named(sample.workload)?;
    let text = sample.text.clone();
    let path = scratch.join(format!("texts/{}-{}-bytes", workload.name, text.len()));
    write_if_changed(&path, &text)?;
    let jobs = Engine::LEXGEN_AND_LOGOS.map(|engine| {
        let usage = match engine {
            Engine::Lexgen => LIST,
            _ => COLLECT,
        };
        let program = Program::for_cell(workload, Cell { engine, usage });
        Job {
            program,
            executable: builder.executable(program),
            callers: vec![usage.caller],
            pages,
        }
    });
    let input = Input {
        workload,
        path,
        text,
    };
    Ok(Row::with_jobs(input, jobs.into()))
}

fn cells(row: &Row) -> Option<[String; 3]> {
    let (list, logos) = (row.speed(Engine::Lexgen, LIST)?, row.logos_speed(COLLECT)?);
    let ratio = list / logos;
    Some([
        format!("{list:.0}"),
        format!("{logos:.0}"),
        table::times(Some(ratio)),
    ])
}
