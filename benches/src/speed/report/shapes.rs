//! The tables of the sections `shapes` and `additions`, which show where lexgen's time goes.

use super::numbers::{megabytes_per_second, percent};
use crate::speed::cell::Usage;
use crate::speed::engine::Engine;
use crate::speed::row::Row;
use crate::speed::summary::{mean, Figure, Summary};
use crate::speed::workload::{PLAIN, TEMPLATES};
use crate::table::{self, times};

const PATHS: [&str; 3] = ["fast path", "full scan", "tables"];

pub fn shapes(rows: &[Row]) {
    let ratio: Figure = &|row, usage| row.ratio_to_logos(Engine::Lexgen, usage);
    let callers = Usage::SHAPES.map(|usage| usage.caller.name());
    let line = |row: &Row| {
        let mut line = vec![
            row.name().into(),
            format!("{:.1}", row.input.bytes() as f64 / 1e6),
        ];
        let speeds = Usage::SHAPES.map(|usage| row.speed(Engine::Lexgen, usage));
        line.extend(speeds.map(megabytes_per_second));
        line.extend(Usage::SHAPES.map(|usage| times(ratio(row, usage))));
        line.extend(path_shares(row));
        line
    };
    let mut lines: Vec<_> = rows.iter().map(line).collect();
    let mut means = vec![String::new(); 2 + callers.len()];
    means[0] = "mean".into();
    means.extend(Usage::SHAPES.map(|usage| times(mean(rows, &[usage], ratio))));
    lines.push(means);
    table::print(
        "Shapes: lexgen in MB/s, then against logos, then each path's share of the matched bytes.",
        &[&["workload", "MB"][..], &callers, &callers, &PATHS].concat(),
        &lines,
    );
    if let Some(all) = Summary::of(rows, &Usage::SHAPES, ratio) {
        println!("\nShapes against logos: {all}.");
    }
}

pub fn additions(rows: &[Row]) {
    let speed = |row: &Row| row.speed(Engine::Lexgen, Usage::SIMPLEST);
    let plain = rows.iter().find(|row| row.name() == PLAIN).and_then(speed);
    let share: Figure = &|row, _| match row.name() {
        name if name == PLAIN || TEMPLATES.contains(&name) => None,
        _ => Some(speed(row)? / plain?),
    };
    let line = |row: &Row| {
        let (speed, share) = (speed(row), share(row, Usage::SIMPLEST));
        let mut line = vec![
            row.name().into(),
            megabytes_per_second(speed),
            percent(share),
        ];
        line.extend(path_shares(row));
        line
    };
    table::print(
        "Additions to the plain JavaScript grammar, and template lexers, with the caller consume.",
        &[&["workload", "MB/s", "of plain"][..], &PATHS].concat(),
        &rows.iter().map(line).collect::<Vec<_>>(),
    );
    if let Some(all) = Summary::of(rows, &[Usage::SIMPLEST], share) {
        println!("\nAdditions against the plain grammar: {all}.");
    }
}

fn path_shares(row: &Row) -> impl Iterator<Item = String> + '_ {
    let total: f64 = row.path_bytes.iter().sum();
    (row.path_bytes.iter()).map(move |bytes| format!("{:.1}%", 100.0 * bytes / total))
}
