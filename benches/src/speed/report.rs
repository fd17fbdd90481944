//! The printed results.

use super::build::Profile;
use super::options::Options;
use super::program::{Caller, Engine};
use super::Row;
use crate::table::{self, times};

fn ratio(row: &Row, caller: Caller) -> Option<f64> {
    row.lexgen_and_logos(caller)
        .map(|(lexgen, logos)| lexgen / logos)
}

/// The geometric mean of lexgen's speed over logos's.
pub fn mean_ratio(rows: &[Row], caller: Caller) -> Option<f64> {
    let ratios: Option<Vec<f64>> = rows.iter().map(|row| ratio(row, caller)).collect();
    Some(
        ratios?
            .iter()
            .product::<f64>()
            .powf(1.0 / rows.len() as f64),
    )
}

pub fn speeds(rows: &[Row], caller: Caller, options: &Options) {
    let ran = |&engine: &Engine| rows.iter().any(|row| row.speed(engine, caller).is_some());
    let engines: Vec<Engine> = Engine::ALL.into_iter().filter(ran).collect();
    if engines.is_empty() {
        return;
    }
    let mut header = vec!["workload", "MB", "× logos"];
    header.extend(engines.iter().map(|engine| engine.name()));

    let mut lines = Vec::new();
    for row in rows {
        let megabytes = format!("{:.1}", row.input.bytes() as f64 / 1e6);
        let mut line = vec![
            row.input.workload.name.into(),
            megabytes,
            times(ratio(row, caller)),
        ];
        line.extend(
            engines
                .iter()
                .map(|&engine| match row.speed(engine, caller) {
                    Some(speed) if speed < 100.0 => format!("{speed:.1}"),
                    Some(speed) => format!("{speed:.0}"),
                    None => String::new(),
                }),
        );
        lines.push(line);
    }
    if let mean @ Some(_) = mean_ratio(rows, caller) {
        lines.push(vec!["geometric mean".into(), String::new(), times(mean)]);
    }

    let caller = match caller {
        Caller::Tight => "Tight loop",
        Caller::Parser => "Parser-like caller",
    };
    let profile = match options.profile {
        Profile::Release => "release",
        Profile::Debug => "debug",
    };
    let title = format!(
        "{caller}, {profile} build: MB/s, best of {} rounds. The ratio is to the faster logos.",
        options.rounds
    );
    table::print(&title, &header, &lines);
}

/// Prints each program's command line, whose last argument is the number of passes.
pub fn commands(rows: &[Row]) {
    for row in rows {
        for program in &row.programs {
            let command = program.command(&row.input, "10");
            let words = [command.get_program()]
                .into_iter()
                .chain(command.get_args());
            let words: Vec<_> = words.map(|word| word.to_string_lossy()).collect();
            println!("{}", words.join(" "));
        }
    }
}
