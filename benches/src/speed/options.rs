//! The command line.

use super::build::Profile;
use super::catalog;
use super::cell::{Caller, Cell, Tokens};
use super::engine::Engine;
use super::section::Section;
use super::workload::Workload;
use crate::{select, Result};
use lexopt::prelude::*;
use std::num::NonZeroU32;
use std::path::PathBuf;

const HELP: &str = "\
cargo bench --bench speed -- [OPTIONS] [WORKLOAD]...

A first word, such as `json` or `logos`, selects all the names that start with it.

  --sections A,B    callers, json, peers, shapes, additions, dialect, features, size, or all
                    [default: callers,json,peers,shapes]
  --engines A,B     lexgen, logos-tail, logos-state, dialect-unit, dialect-enum, example, table,
                    re2c, flex, rustc_lexer, bytes [default: all that the sections use]
  --callers A,B     consume, push, collect, peekable, parser, single, fresh-push, fresh-collect,
                    peek, checkpoint, json [default: all]
  --tokens KIND     unit or values [default: both]
  --rounds N        Rounds to take the best of [default: 8, or 2 with --debug]
  --toolchain NAME  Build with this toolchain of rustup's
  --lto             Build with lto = \"fat\" and codegen-units = 1
  --debug           Build without optimization
  --chart FILE      Draw the ratios to logos as SVG; a relative path starts at the workspace
  --commands        Only build, and print each measurement's command line, for a profiler";

pub struct Options {
    pub workloads: Vec<String>,
    pub sections: Vec<Section>,
    pub engines: Vec<Engine>,
    pub callers: Vec<Caller>,
    pub tokens: Vec<Tokens>,
    pub rounds: u32,
    pub toolchain: Option<String>,
    pub profile: Profile,
    pub chart: Option<PathBuf>,
    pub commands_only: bool,
}

impl Options {
    pub fn from_arguments() -> Result<Self> {
        let (mut workloads, mut sections, mut engines) = (Vec::new(), Vec::new(), Vec::new());
        let (mut callers, mut tokens) = (Vec::new(), Vec::new());
        let (mut rounds, mut toolchain, mut chart) = (None, None, None);
        let (mut profile, mut commands_only) = (Profile::Release, false);
        let mut parser = lexopt::Parser::from_env();
        while let Some(argument) = parser.next()? {
            match argument {
                Value(name) => workloads.push(name.string()?),
                Long("sections") => sections.extend(names(&mut parser)?),
                Long("engines") => engines.extend(names(&mut parser)?),
                Long("callers") => callers.extend(names(&mut parser)?),
                Long("tokens") => tokens.extend(names(&mut parser)?),
                Long("rounds") => rounds = Some(parser.value()?.parse::<NonZeroU32>()?.get()),
                Long("toolchain") => toolchain = Some(parser.value()?.string()?),
                Long("lto" | "debug") if profile != Profile::Release => {
                    return Err("give only one of --lto and --debug".into());
                }
                Long("lto") => profile = Profile::Lto,
                Long("debug") => profile = Profile::Debug,
                Long("chart") => chart = Some(parser.value()?.into()),
                Long("commands") => commands_only = true,
                Long("bench") => {} // Cargo adds it.
                Long("help") | Short('h') => {
                    println!("{HELP}");
                    for group in catalog::all().chunk_by(|a, b| a.group == b.group) {
                        let names: Vec<_> = group.iter().map(|workload| workload.name).collect();
                        println!(
                            "\nWorkloads of `{}`: {}",
                            Section::of(group[0].group).name(),
                            names.join(", ")
                        );
                    }
                    std::process::exit(0);
                }
                other => return Err(format!("{}\n\n{HELP}", other.unexpected()).into()),
            }
        }
        Ok(Self {
            workloads,
            sections: select_sections(&sections)?,
            engines: select(&Engine::all(), Engine::name, &engines)?,
            callers: select(&Caller::all(), Caller::name, &callers)?,
            tokens: select(&Tokens::ALL, Tokens::name, &tokens)?,
            rounds: rounds.unwrap_or(if profile == Profile::Debug { 2 } else { 8 }),
            toolchain,
            profile,
            chart,
            commands_only,
        })
    }

    /// Returns the cells of the selected sections that pass the filters. A cell appears twice if two
    /// sections share it.
    pub fn cells(&self, workload: &Workload) -> Vec<Cell> {
        let is_selected = |Cell { engine, usage }: &Cell| {
            self.engines.contains(engine)
                && self.tokens.contains(&usage.tokens)
                && self.callers.contains(&usage.caller)
        };
        let sections = self.sections.iter();
        let cells = sections.flat_map(|section| section.cells(workload));
        cells.filter(is_selected).collect()
    }
}

/// Reads an option's value as a comma-separated list.
fn names(parser: &mut lexopt::Parser) -> Result<Vec<String>> {
    let list = parser.value()?.string()?;
    Ok(list.split(',').map(String::from).collect())
}

fn select_sections(names: &[String]) -> Result<Vec<Section>> {
    match names {
        [] => Ok(Section::DEFAULT.into()),
        [name] if name == "all" => Ok(Section::ALL.into()),
        _ => select(&Section::ALL, Section::name, names),
    }
}
