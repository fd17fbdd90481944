//! Prints the results of the timed sections.

mod callers;
mod features;
mod numbers;
mod shapes;

use super::cell::Usage;
use super::engine::Engine;
use super::options::Options;
use super::row::{in_group, Row};
use super::section::Section;
use super::workload::Group;
use crate::table::{self, times};
use crate::Result;
use numbers::megabytes_per_second;

pub fn speeds(all_rows: &[Row], options: &Options) -> Result<()> {
    let toolchain = options.toolchain.as_deref().unwrap_or("default");
    println!(
        "\nBest of {} rounds; {} build, {toolchain} toolchain. \
         logos is the faster of its back ends in each cell, and means are geometric.",
        options.rounds,
        options.profile.name(),
    );
    for section in &options.sections {
        let rows = in_group(
            all_rows,
            match section {
                Section::Shapes => Group::Shapes,
                Section::Additions => Group::Additions,
                _ => Group::Common,
            },
        );
        match section {
            Section::Features => features::report(all_rows)?,
            _ if rows.is_empty() => {}
            Section::Shapes => shapes::shapes(rows),
            Section::Additions => shapes::additions(rows),
            Section::Callers => callers::against_logos(rows),
            Section::Json => engines("Parsing JSON into values", rows, Usage::JSON),
            Section::Peers => engines("Consuming unit tokens", rows, Usage::SIMPLEST),
            Section::Dialect => callers::dialects(rows),
            Section::Size => {}
        }
    }
    Ok(())
}

/// Prints a table of workloads and engines, for one usage.
fn engines(title: &str, rows: &[Row], usage: Usage) {
    let ran = |row: &Row, engine| row.speed(engine, usage).is_some();
    let mut engines = [&Engine::LEXGEN_AND_LOGOS[..], &Engine::PEERS].concat();
    engines.retain(|&engine| rows.iter().any(|row| ran(row, engine)));
    if engines.is_empty() {
        return;
    }
    let mut header = vec!["workload", "MB", "× logos"];
    header.extend(engines.iter().map(|engine| engine.name()));

    let mut lines = Vec::new();
    for row in rows {
        if !engines.iter().any(|&engine| ran(row, engine)) {
            continue;
        }
        let mut line = vec![
            row.name().into(),
            format!("{:.1}", row.input.bytes() as f64 / 1e6),
            times(row.ratio_to_logos(Engine::Lexgen, usage)),
        ];
        let speeds = engines.iter().map(|&engine| row.speed(engine, usage));
        line.extend(speeds.map(megabytes_per_second));
        lines.push(line);
    }
    table::print(&format!("{title}: MB/s."), &header, &lines);
}

/// Prints a command line for each cell. The number in each command is the number of passes.
pub fn commands(rows: &[Row]) {
    for row in rows {
        for job in &row.jobs {
            for &caller in &job.callers {
                let command = job.timing_command(&row.input, 10, &[caller]);
                print!("env");
                for (name, value) in command.get_envs() {
                    let value = value.unwrap_or_default();
                    print!(" {}={}", name.to_string_lossy(), value.to_string_lossy());
                }
                print!(" {}", job.executable.display());
                for argument in command.get_args() {
                    print!(" {}", argument.to_string_lossy());
                }
                println!();
            }
        }
    }
}
