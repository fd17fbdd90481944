//! A measured program: one lexer in one crate with its callers.

use super::cell::{Caller, Cell, Tokens};
use super::engine::Engine;

#[derive(Clone, Copy, PartialEq)]
pub struct Program {
    pub grammar: &'static str,
    pub engine: Engine,
    pub tokens: Tokens,
    pub main: Main,
}

/// The file in `programs/` that has the program's `main`, and so decides its callers.
#[derive(Clone, Copy, PartialEq)]
pub enum Main {
    Plain,
    ParserOnly,
    Json,
    Example,
    List,
    /// The engine's own file in `programs/peers/`.
    Peer,
}

impl Program {
    /// The program in which `cell` is timed.
    pub fn for_cell(grammar: &'static str, Cell { engine, usage }: Cell) -> Self {
        let main = match (engine, usage.caller) {
            (Engine::Example, _) => Main::Example,
            (_, Caller::Json) => Main::Json,
            (_, Caller::List) => Main::List,
            _ if Engine::PEERS.contains(&engine) => Main::Peer,
            _ => Main::Plain,
        };
        Self {
            grammar,
            engine,
            tokens: usage.tokens,
            main,
        }
    }

    pub fn name(self) -> String {
        let suffix = match self.main {
            Main::ParserOnly => "-parser",
            Main::Json => "-job",
            Main::List => "-list",
            Main::Plain | Main::Example | Main::Peer => "",
        };
        let (engine, tokens) = (self.engine.name(), self.tokens.name());
        format!("{}-{engine}-{tokens}{suffix}", self.grammar)
    }

    pub fn can_list_tokens(self) -> bool {
        match self.main {
            Main::Plain | Main::Example | Main::List => true,
            Main::ParserOnly | Main::Json => false,
            Main::Peer => matches!(self.engine, Engine::Table | Engine::RustcLexer),
        }
    }
}
