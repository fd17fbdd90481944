//! Measures the bytes of machine code and data that a lexer with ten call sites adds to a program.

use super::build::Builder;
use super::cell::Tokens;
use super::engine::Engine;
use super::options::Options;
use super::program::{Main, Program};
use crate::process::{is_installed, stdout};
use crate::table::{self, times};
use crate::Result;
use std::path::Path;
use std::process::Command;

const ELF_SECTIONS: [&str; 4] = [".text", ".rodata", ".data.rel.ro", ".data"];

/// The harness without a lexer. Its `grammar` is ignored.
const BASELINE: Program = Program {
    grammar: "csv",
    engine: Engine::Bytes,
    tokens: Tokens::Unit,
    main: Main::Peer,
};

/// Prints how much larger each lexer's program is than one that only reads the bytes.
pub fn report(grammars: &[&'static str], options: &Options, builder: &Builder) -> Result<()> {
    if !cfg!(target_os = "linux") || !is_installed("size") {
        println!("\nskipped code size: it needs Linux and `size` from binutils");
        return Ok(());
    }
    let mut engines = Engine::LEXGEN_AND_LOGOS.to_vec();
    engines.retain(|engine| options.engines.contains(engine));
    if engines.is_empty() {
        return Err("the size section needs lexgen or logos".into());
    }
    let programs = programs(grammars, &options.tokens, &engines);
    builder.build(&[&programs[..], &[BASELINE]].concat())?;
    let baseline = bytes(&builder.executable(BASELINE))?;

    let mut lines = Vec::new();
    for rivals in programs.chunks(engines.len()) {
        let mut sizes = Vec::new();
        for &program in rivals {
            let size = bytes(&builder.executable(program))? - baseline;
            sizes.push((program.engine, size));
        }
        let label = format!("{}, {}", rivals[0].grammar, rivals[0].tokens.name());
        lines.push(line(label, &sizes));
    }
    let mut header = vec!["grammar, tokens", "× logos", "− logos"];
    header.extend(engines.iter().map(|engine| engine.name()));
    let title = "Bytes of machine code and tables with the parser-like caller, which is included. \
                 logos is the smaller of its back ends.";
    table::print(title, &header, &lines);
    Ok(())
}

/// Returns a program for each grammar, kind of token and engine. The engine varies fastest.
fn programs(grammars: &[&'static str], kinds: &[Tokens], engines: &[Engine]) -> Vec<Program> {
    let mut grammars = grammars.to_vec();
    grammars.sort_unstable();
    grammars.dedup();
    let mut programs = Vec::new();
    for grammar in grammars {
        for &tokens in kinds {
            programs.extend(engines.iter().map(|&engine| Program {
                grammar,
                engine,
                tokens,
                main: Main::ParserOnly,
            }));
        }
    }
    programs
}

fn line(label: String, sizes: &[(Engine, i64)]) -> Vec<String> {
    let smallest = |engines: &[Engine]| {
        let sizes = sizes.iter().filter(|(engine, _)| engines.contains(engine));
        sizes.map(|&(_, size)| size).min()
    };
    let pair = smallest(&[Engine::Lexgen]).zip(smallest(&Engine::LOGOS));
    let ratio = pair.map(|(lexgen, logos)| lexgen as f64 / logos as f64);
    let difference = pair.map(|(lexgen, logos)| format!("{:+}", lexgen - logos));
    let mut line = vec![label, times(ratio), difference.unwrap_or_default()];
    line.extend(sizes.iter().map(|(_, size)| size.to_string()));
    line
}

fn bytes(executable: &Path) -> Result<i64> {
    let listing = stdout(Command::new("size").arg("-A").arg(executable))?;
    let mut total = 0;
    for line in listing.lines() {
        if let [section, size, ..] = line.split_whitespace().collect::<Vec<_>>()[..] {
            if ELF_SECTIONS.contains(&section) {
                total += size.parse::<i64>()?;
            }
        }
    }
    Ok(total)
}
