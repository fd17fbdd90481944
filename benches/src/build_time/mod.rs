//! Compares build times with logos. Both macros are unoptimized, as cargo builds them by default.

mod cases;
mod timer;

use crate::grammar::Derive;
use crate::table::{self, times};
use crate::{select, Result};
use cases::Lexer::{self, File, SqlKeywords, Unicode, Words};
use cases::Spelling::{self, Pattern, Regex, Token};
use lexopt::prelude::*;
use std::num::NonZeroU32;
use std::path::Path;
use timer::Mode::{self, Check, Debug, Release};
use timer::Timer;

const HELP: &str = "\
cargo bench --bench build_time -- [OPTIONS] [ROW]...

First words, such as `unicode` or `keywords-150`, select all the rows that start with them.

  --repeats N  Builds to take the best of; slow ones stop sooner [default: 3]
  --no-logos   Time lexgen alone
  --all-logos  Time logos on 1,000 keywords too, which takes many minutes a row

Rows:";

#[derive(Clone, Copy)]
enum Measure {
    Rebuild(Lexer, Mode),
    Cold(Lexer, Mode),
    /// The expansion time for this many rules, and for ten times as many.
    Scaling(usize, Spelling),
}

use Measure::{Cold, Rebuild, Scaling};

const ROWS: &[(&str, Measure)] = &[
    ("unicode-check", Rebuild(Unicode, Check)),
    ("unicode-release", Rebuild(Unicode, Release)),
    ("c-check", Rebuild(File("c"), Check)),
    ("c-release", Rebuild(File("c"), Release)),
    ("json-check", Rebuild(File("json"), Check)),
    ("json-release", Rebuild(File("json"), Release)),
    ("keywords-150-check", Rebuild(SqlKeywords(Token), Check)),
    ("keywords-150-release", Rebuild(SqlKeywords(Token), Release)),
    (
        "keywords-1000-release",
        Rebuild(Words(1000, Token), Release),
    ),
    ("regexes-150-check", Rebuild(SqlKeywords(Regex), Check)),
    ("regexes-150-release", Rebuild(SqlKeywords(Regex), Release)),
    ("regexes-1000-release", Rebuild(Words(1000, Regex), Release)),
    ("cold-debug", Cold(File("json"), Debug)),
    ("cold-release", Cold(File("json"), Release)),
    ("scaling-keywords", Scaling(500, Token)),
    ("scaling-regexes", Scaling(100, Regex)),
    ("scaling-patterns", Scaling(50, Pattern)),
];

/// The rows on which logos is timed.
#[derive(Clone, Copy, PartialEq)]
enum LogosRows {
    None,
    Quick,
    All,
}

/// Runs the benchmark with the options on the command line, keeping its files under `scratch`.
pub fn run(scratch: &Path) -> Result<()> {
    let scratch = &scratch.join("build-time");
    let (mut filters, mut repeats, mut logos_rows) = (Vec::new(), 3, LogosRows::Quick);
    let mut parser = lexopt::Parser::from_env();
    while let Some(argument) = parser.next()? {
        match argument {
            Value(name) => filters.push(name.string()?),
            Long("repeats") => repeats = parser.value()?.parse::<NonZeroU32>()?.get(),
            Long("no-logos") => logos_rows = LogosRows::None,
            Long("all-logos") => logos_rows = LogosRows::All,
            Long("bench") => {} // Cargo adds it.
            Long("help") | Short('h') => {
                println!("{HELP}");
                ROWS.iter().for_each(|(name, _)| println!("  {name}"));
                return Ok(());
            }
            other => return Err(format!("{}; try --help", other.unexpected()).into()),
        }
    }

    let timer = Timer { scratch, repeats };
    let (mut builds, mut scalings) = (Vec::new(), Vec::new());
    for (name, measure) in select(ROWS, |(name, _)| name, &filters)? {
        eprintln!("timing {name}");
        match measure {
            Rebuild(lexer, mode) => {
                let time = |derive| timer.rebuild(derive, lexer, mode);
                builds.push(comparison(
                    name,
                    &timer.best(logos_rows.derives(lexer), time)?,
                ));
            }
            Cold(lexer, mode) => {
                let time = |derive| timer.cold(derive, lexer, mode);
                builds.push(comparison(
                    name,
                    &timer.best(logos_rows.derives(lexer), time)?,
                ));
            }
            Scaling(rules, spelling) => {
                let time = |count| timer.expansion(Words(count, spelling));
                let seconds = timer.best(&[rules, 10 * rules], time)?;
                let (few, many) = (seconds[0], seconds[1]);
                let (before, after) = (format!("{few:.3}"), format!("{many:.3}"));
                scalings.push(vec![
                    name.into(),
                    rules.to_string(),
                    before,
                    after,
                    times(Some(many / few)),
                ]);
            }
        }
    }
    if !builds.is_empty() {
        let header = ["row", "lexgen", "logos", "times as fast"];
        table::print("Seconds for one run of cargo.", &header, &builds);
    }
    if !scalings.is_empty() {
        let header = ["row", "n", "n rules", "10 n rules", "growth"];
        table::print("Seconds for lexgen's derive to expand.", &header, &scalings);
    }
    Ok(())
}

impl LogosRows {
    /// Returns the derives to time on `lexer`. lexgen's comes first.
    fn derives(self, lexer: Lexer) -> &'static [Derive] {
        if self == Self::All || self == Self::Quick && !matches!(lexer, Words(..)) {
            &[Derive::Lexgen, Derive::Logos]
        } else {
            &[Derive::Lexgen]
        }
    }
}

fn comparison(name: &str, seconds: &[f64]) -> Vec<String> {
    let (lexgen, logos) = (seconds[0], seconds.get(1));
    vec![
        name.into(),
        format!("{lexgen:.2}"),
        logos.map_or("not run".into(), |seconds| format!("{seconds:.2}")),
        times(logos.map(|seconds| seconds / lexgen)),
    ]
}
