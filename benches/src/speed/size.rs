//! The bytes of machine code and tables that a lexer adds to a program.

use super::build::{build, Profile};
use super::program::{Caller, Engine, Program};
use super::Row;
use crate::process::{is_installed, stdout};
use crate::table::{self, times};
use crate::Result;
use std::path::Path;
use std::process::Command;

const SECTIONS: [&str; 4] = [".text", ".rodata", ".data.rel.ro", ".data"];

/// Prints how much larger each derived lexer's program is than one that only reads the bytes.
pub fn report(scratch: &Path, rows: &[Row]) -> Result<()> {
    let programs = rows.iter().flat_map(|row| &row.programs);
    let programs: Vec<_> = programs
        .filter(|program| program.engine.is_derive())
        .collect();
    let Some(&first) = programs.first() else {
        return Ok(());
    };
    if !cfg!(target_os = "linux") || !is_installed("size") {
        println!("\nskipped code size: it needs Linux and `size` from binutils");
        return Ok(());
    }
    let baseline = Program {
        engine: Engine::Bytes,
        caller: Caller::Tight,
        ..first.clone()
    };
    build(scratch, Engine::Bytes, &[&baseline], Profile::Release)?;
    let baseline = bytes(&baseline)?;

    let engines = [
        Engine::Lexgen,
        Engine::LogosTailCall,
        Engine::LogosStateMachine,
    ];
    let mut lines: Vec<Vec<String>> = Vec::new();
    for &Program {
        grammar, caller, ..
    } in programs.iter().copied()
    {
        let label = format!("{grammar}, {}", caller.name());
        if lines.iter().any(|line| line[0] == label) {
            continue;
        }
        let mut sizes = Vec::new();
        for engine in engines {
            let wanted =
                |p: &&&Program| (p.grammar, p.caller, p.engine) == (grammar, caller, engine);
            let total = programs.iter().find(wanted).map(|p| bytes(p)).transpose()?;
            sizes.push(total.map(|total| total - baseline));
        }
        let logos = sizes[1..].iter().flatten().min();
        let ratio = sizes[0]
            .zip(logos)
            .map(|(lexgen, &logos)| lexgen as f64 / logos as f64);
        let mut line = vec![label, times(ratio)];
        line.extend(
            sizes
                .iter()
                .map(|size| size.map_or(String::new(), |size| size.to_string())),
        );
        lines.push(line);
    }
    let header = [
        &["grammar, caller", "× logos"][..],
        &engines.map(Engine::name),
    ]
    .concat();
    let title =
        "Bytes of machine code and tables, caller included. The ratio is to the smaller logos.";
    table::print(title, &header, &lines);
    Ok(())
}

fn bytes(program: &Program) -> Result<i64> {
    let listing = stdout(Command::new("size").arg("-A").arg(program.path()))?;
    let counted = listing.lines().filter_map(|line| {
        let mut fields = line.split_whitespace();
        SECTIONS.contains(&fields.next()?).then_some(fields.next()?)
    });
    Ok(counted
        .map(str::parse::<i64>)
        .sum::<std::result::Result<_, _>>()?)
}
