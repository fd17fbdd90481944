//! The command-line arguments. The doc comments on the items here are the help text.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, Parser, ValueEnum};
use lexgen_core::inspect::Stage;

use crate::encoding::Encoding;
use crate::source::Setting;

/// Inspect the #[derive(Lexer)] and #[derive(Logos)] enums in a Rust file, without compiling it
#[derive(Parser)]
#[command(name = "lexgen", version)]
#[command(
    after_help = "Exit status: 0 if all is well, 1 for lexical errors or errors in \
                        the enum, 2 for any other failure."
)]
pub enum Command {
    /// Lex a file or standard input (callbacks do not run)
    Tokens(Tokens),
    /// Show which rules match a text, how far each one matches, and why one wins
    Explain(Explain),
    /// Draw the NFA, the DFA or the minimal DFA
    Graph(Graph),
    /// Print the state counts and the transition table
    Table(Table),
    /// Print the code that the derive generates
    Expand(Definition),
    /// Report the derive's errors, and rules that look wrong
    Check(Check),
}

#[derive(Args)]
pub struct Selection {
    /// The enum to use: its name, a path such as `json::Token`, or its line number
    #[arg(short, long = "enum", value_name = "NAME")]
    pub enum_name: Option<String>,
    /// Set a condition for #[cfg] and #[cfg_attr], such as `unix` or `feature=extra` (repeatable)
    #[arg(long = "cfg", value_name = "SETTING")]
    pub settings: Vec<Setting>,
}

#[derive(Args)]
pub struct Definition {
    /// The Rust file that contains the enum
    #[arg(value_name = "RUST_FILE")]
    pub file: PathBuf,
    #[command(flatten)]
    pub selection: Selection,
}

#[derive(Args)]
pub struct Scan {
    #[command(flatten)]
    pub definition: Definition,
    /// The mode to start in [default: the first mode]
    #[arg(short, long)]
    pub mode: Option<String>,
    /// The encoding of the input [default: from its byte-order mark, or else UTF-8]
    #[arg(long)]
    pub encoding: Option<Encoding>,
}

#[derive(Args)]
pub struct Tokens {
    #[command(flatten)]
    pub scan: Scan,
    /// The file to lex, or `-` for standard input [default: -]
    pub input: Option<PathBuf>,
    /// Lex this text instead of a file
    #[arg(short, long, conflicts_with = "input", allow_hyphen_values = true)]
    pub text: Option<OsString>,
    /// How to print the tokens
    #[arg(short, long, default_value = "table")]
    pub format: TokenFormat,
    /// Also list the text that skip rules match
    #[arg(long)]
    pub skips: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum TokenFormat {
    Table,
    Json,
}

#[derive(Args)]
pub struct Explain {
    #[command(flatten)]
    pub scan: Scan,
    /// The text to explain; put `--` first if it looks like an option [default: standard input]
    #[arg(allow_hyphen_values = true)]
    pub text: Option<OsString>,
    /// List each keyword that shares only a prefix with the text in its own row
    #[arg(long)]
    pub all: bool,
}

#[derive(Args)]
pub struct Automaton {
    #[command(flatten)]
    pub definition: Definition,
    /// The automaton to show
    #[arg(short, long, default_value = "minimal")]
    pub stage: StageName,
    /// Show only this mode [default: all modes]
    #[arg(short, long)]
    pub mode: Option<String>,
    /// Keep only the rules of these variants (or `skip`), as if there were no others
    #[arg(long, value_name = "VARIANTS", value_delimiter = ',')]
    pub only: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum StageName {
    Nfa,
    Dfa,
    Minimal,
}

impl From<StageName> for Stage {
    fn from(name: StageName) -> Self {
        match name {
            StageName::Nfa => Self::Nfa,
            StageName::Dfa => Self::Dfa,
            StageName::Minimal => Self::Minimal,
        }
    }
}

#[derive(Args)]
pub struct Graph {
    #[command(flatten)]
    pub automaton: Automaton,
    /// The language to write the graph in
    #[arg(short, long, default_value = "dot")]
    pub format: GraphFormat,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum GraphFormat {
    Dot,
    Mermaid,
}

#[derive(Args)]
pub struct Table {
    #[command(flatten)]
    pub automaton: Automaton,
    /// Print only the state counts
    #[arg(long)]
    pub counts: bool,
}

#[derive(Args)]
pub struct Check {
    /// Rust files, or directories to search; every token enum in them is checked
    #[arg(value_name = "PATH", required = true)]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub selection: Selection,
}
