//! Tables of workloads and callers.

use super::numbers::megabytes_per_second;
use crate::speed::cell::{Caller, Tokens, Usage};
use crate::speed::engine::Engine;
use crate::speed::row::Row;
use crate::speed::summary::{mean, Figure, Summary};
use crate::table::{self, times};
use std::slice;

pub fn against_logos(rows: &[Row]) {
    let speed: Figure = &|row, usage| row.speed(Engine::Lexgen, usage);
    for tokens in Tokens::ALL {
        grid(
            "lexgen in MB/s",
            rows,
            &[tokens],
            speed,
            megabytes_per_second,
        );
    }
    ratios("lexgen against logos", rows, &|row, usage| {
        row.ratio_to_logos(Engine::Lexgen, usage)
    });
}

pub fn dialects(rows: &[Row]) {
    for engine in Engine::DIALECTS {
        let title = format!("{} against the native derive", engine.name());
        ratios(&title, rows, &|row, usage| {
            row.ratio_to_lexgen(engine, usage)
        });
    }
}

/// Prints a table of `ratio` for each kind of token and for both together, then its overall
/// mean and range.
fn ratios(title: &str, rows: &[Row], ratio: Figure) {
    let mut kinds = Tokens::ALL.to_vec();
    kinds.retain(|&tokens| mean(rows, &Usage::each(&[tokens], &Caller::all()), ratio).is_some());
    for &tokens in &kinds {
        grid(title, rows, &[tokens], ratio, times);
    }
    if kinds.len() > 1 {
        grid(title, rows, &kinds, ratio, times);
    }
    let mut without_single = Usage::common(&kinds);
    without_single.retain(|usage| usage.caller != Caller::Single);
    for (callers, usages) in [
        ("the common callers", Usage::common(&kinds)),
        ("the common callers without `single`", without_single),
        ("the default allocator", Usage::each(&kinds, &Caller::FRESH)),
    ] {
        if let Some(all) = Summary::of(rows, &usages, ratio) {
            println!("\n{title}, {callers}: {all}.");
        }
    }
}

/// Prints the mean of `figure` over `kinds` for each workload and caller, with row and column means.
fn grid(
    title: &str,
    rows: &[Row],
    kinds: &[Tokens],
    figure: Figure,
    show: fn(Option<f64>) -> String,
) {
    let column = |caller: Caller| (caller.name(), Usage::each(kinds, &[caller]));
    let mut columns = Vec::from(Caller::COMMON.map(column));
    columns.push(("mean", Usage::common(kinds)));
    columns.extend(Caller::FRESH.map(column));
    columns.retain(|(_, usages)| mean(rows, usages, figure).is_some());
    if columns.is_empty() {
        return;
    }
    let mut header = vec!["workload"];
    header.extend(columns.iter().map(|&(name, _)| name));

    let line = |label: &str, rows: &[Row]| {
        let mut line = vec![label.to_string()];
        line.extend(
            columns
                .iter()
                .map(|(_, usages)| show(mean(rows, usages, figure))),
        );
        line
    };
    let mut lines: Vec<_> = rows
        .iter()
        .map(|row| line(row.name(), slice::from_ref(row)))
        .collect();
    lines.push(line("mean", rows));
    let kinds = match kinds {
        [Tokens::Unit] => "unit variants",
        [Tokens::Values] => "tokens with values",
        _ => "mean of both kinds of token",
    };
    table::print(&format!("{title}, {kinds}."), &header, &lines);
}
