//! A measured program: one lexer in one crate with its callers.

use super::cell::{Caller, Cell, Tokens};
use super::engine::Engine;
use super::workload::{Group, Workload};

#[derive(Clone, Copy, PartialEq)]
pub struct Program {
    pub grammar: &'static str,
    pub engine: Engine,
    pub tokens: Tokens,
    pub main: Main,
}

/// The file in `programs/` that contains the program's `main`, which determines its callers.
#[derive(Clone, Copy, PartialEq)]
pub enum Main {
    Plain,
    ParserOnly,
    Shape,
    ConsumeOnly,
    /// Counts the bytes that the fast path, the full scan and the tables each match, and times nothing.
    Paths,
    Json,
    Example,
    List,
    /// The engine's own file in `programs/peers/`.
    Peer,
}

impl Program {
    /// Returns the program in which the cell is timed.
    pub fn for_cell(workload: &Workload, Cell { engine, usage }: Cell) -> Self {
        let main = match (engine, usage.caller) {
            (Engine::Example, _) => Main::Example,
            (_, Caller::Json) => Main::Json,
            (_, Caller::List) => Main::List,
            _ if Engine::PEERS.contains(&engine) => Main::Peer,
            _ if workload.group == Group::Shapes => Main::Shape,
            _ if workload.group == Group::Additions => Main::ConsumeOnly,
            _ => Main::Plain,
        };
        Self {
            grammar: workload.grammar,
            engine,
            tokens: usage.tokens,
            main,
        }
    }

    pub fn name(self) -> String {
        let suffix = match self.main {
            Main::ParserOnly => "-parser",
            Main::Shape => "-shape",
            Main::ConsumeOnly => "-consume",
            Main::Paths => "-paths",
            Main::Json => "-job",
            Main::List => "-list",
            Main::Plain | Main::Example | Main::Peer => "",
        };
        let (engine, tokens) = (self.engine.name(), self.tokens.name());
        format!(
            "{}-{engine}-{tokens}{suffix}",
            self.grammar.replace('/', "-")
        )
    }

    pub fn can_list_tokens(self) -> bool {
        match self.main {
            Main::Plain | Main::Example | Main::List | Main::Shape => true,
            Main::ParserOnly | Main::Json | Main::ConsumeOnly | Main::Paths => false,
            Main::Peer => matches!(self.engine, Engine::Table | Engine::RustcLexer),
        }
    }
}
