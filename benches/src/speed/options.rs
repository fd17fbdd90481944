//! The command line.

use super::build::Profile;
use super::program::{Caller, Engine};
use crate::{select, Result};
use lexopt::prelude::*;
use std::path::PathBuf;

const HELP: &str = "\
cargo bench --bench speed -- [OPTIONS] [WORKLOAD]...

Workloads: c, rust, sql-queries, sql-dump, json-citm, json-canada, json-generated, graphql, csv,
non-latin, short. A first word, such as `json`, selects all that start with it.

  --engines A,B  lexgen, logos-tail, logos-state (`logos` is both), table, re2c, flex,
                 rustc_lexer, bytes [default: all]
  --caller NAME  tight or parser [default: both]
  --rounds N     Rounds to take the best of [default: 15, or 3 with --debug]
  --debug        Build without optimization
  --chart FILE   Draw the tight loop's results as SVG; a relative path starts at the workspace
  --commands     Only build, and print each program's command line, for a profiler";

pub struct Options {
    pub workloads: Vec<String>,
    pub engines: Vec<Engine>,
    pub callers: Vec<Caller>,
    pub rounds: u32,
    pub profile: Profile,
    pub chart: Option<PathBuf>,
    pub commands_only: bool,
}

impl Options {
    pub fn from_arguments() -> Result<Self> {
        let (mut workloads, mut engines, mut callers) = (Vec::new(), Vec::new(), Vec::new());
        let (mut rounds, mut chart) = (None, None);
        let (mut profile, mut commands_only) = (Profile::Release, false);
        let mut parser = lexopt::Parser::from_env();
        while let Some(argument) = parser.next()? {
            match argument {
                Value(name) => workloads.push(name.string()?),
                Long("engines") => {
                    engines.extend(parser.value()?.string()?.split(',').map(String::from))
                }
                Long("caller") => callers.push(parser.value()?.string()?),
                Long("rounds") => {
                    rounds = Some(parser.value()?.parse::<std::num::NonZeroU32>()?.get())
                }
                Long("debug") => profile = Profile::Debug,
                Long("chart") => chart = Some(parser.value()?.into()),
                Long("commands") => commands_only = true,
                Long("bench") => {} // Cargo adds it.
                Long("help") | Short('h') => {
                    println!("{HELP}");
                    std::process::exit(0);
                }
                other => return Err(format!("{}\n\n{HELP}", other.unexpected()).into()),
            }
        }
        Ok(Self {
            workloads,
            engines: select(&Engine::ALL, Engine::name, &engines)?,
            callers: select(&Caller::ALL, Caller::name, &callers)?,
            rounds: rounds.unwrap_or(if profile == Profile::Debug { 3 } else { 15 }),
            profile,
            chart,
            commands_only,
        })
    }
}
