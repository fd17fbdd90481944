//! Compares the examples' full lexers with the plain grammars.

use super::numbers::{megabytes_per_second, percent};
use crate::speed::cell::{Caller, Tokens, Usage};
use crate::speed::engine::Engine;
use crate::speed::job::Job;
use crate::speed::row::Row;
use crate::speed::summary::{mean, Figure};
use crate::table::{self, times};
use crate::Result;
use std::slice;

pub fn report(rows: &[Row]) -> Result<()> {
    let (mut speeds, mut costs) = (Vec::new(), Vec::new());
    for row in rows {
        let is_example = |job: &&Job| job.program.engine == Engine::Example;
        if let Some(job) = row.jobs.iter().find(is_example) {
            speeds.push(speed_line(row));
            costs.push(cost_line(row, job)?);
        }
    }
    if speeds.is_empty() {
        return Ok(());
    }
    table::print(
        "The examples against lexgen and logos on the plain grammar: consume, then all callers.",
        &[
            "workload",
            "MB/s",
            "of plain",
            "× logos",
            "mean MB/s",
            "mean of plain",
            "mean × logos",
        ],
        &speeds,
    );
    table::print(
        "The examples with a call before every token: the time as a multiple of consume's.",
        &["workload", "peek", "checkpoint", "bytes of the lexer"],
        &costs,
    );
    Ok(())
}

fn speed_line(row: &Row) -> Vec<String> {
    let mut line = vec![row.name().to_string()];
    for usages in [vec![Usage::SIMPLEST], Usage::common(&[Tokens::Unit])] {
        let mean = |figure: Figure| mean(slice::from_ref(row), &usages, figure);
        let speed = mean(&|row, usage| row.speed(Engine::Example, usage));
        let share = mean(&|row, usage| row.ratio_to_lexgen(Engine::Example, usage));
        let ratio = mean(&|row, usage| row.ratio_to_logos(Engine::Example, usage));
        line.extend([megabytes_per_second(speed), percent(share), times(ratio)]);
    }
    line
}

fn cost_line(row: &Row, job: &Job) -> Result<Vec<String>> {
    let speed = |caller| row.speed(Engine::Example, Usage::new(Tokens::Unit, caller));
    let cost = |caller| Some(speed(Caller::Consume)? / speed(caller)?);
    Ok(vec![
        row.name().into(),
        times(cost(Caller::Peek)),
        times(cost(Caller::Checkpoint)),
        job.lexer_size()?.to_string(),
    ])
}
