//! The measured programs, and how to run one. `programs/harness.rs` is the other side.

use super::workload::{Input, Split};
use crate::process::stdout;
use crate::Result;
use std::ops::Range;
use std::path::PathBuf;
use std::process::Command;

#[derive(Clone, Copy, PartialEq)]
pub enum Engine {
    Lexgen,
    /// logos's default back end.
    LogosTailCall,
    /// logos with the feature `state_machine_codegen`.
    LogosStateMachine,
    Table,
    Re2c,
    Flex,
    RustcLexer,
    Bytes,
}

impl Engine {
    pub const ALL: [Self; 8] = [
        Self::Lexgen,
        Self::LogosTailCall,
        Self::LogosStateMachine,
        Self::Table,
        Self::Re2c,
        Self::Flex,
        Self::RustcLexer,
        Self::Bytes,
    ];

    pub const LOGOS: [Self; 2] = [Self::LogosTailCall, Self::LogosStateMachine];

    pub fn name(self) -> &'static str {
        match self {
            Self::Lexgen => "lexgen",
            Self::LogosTailCall => "logos-tail",
            Self::LogosStateMachine => "logos-state",
            Self::Table => "table",
            Self::Re2c => "re2c",
            Self::Flex => "flex",
            Self::RustcLexer => "rustc_lexer",
            Self::Bytes => "bytes",
        }
    }

    pub fn is_derive(self) -> bool {
        self == Self::Lexgen || Self::LOGOS.contains(&self)
    }

    pub fn runs(self, input: &Input, caller: Caller) -> bool {
        let applies = match self {
            Self::Re2c | Self::Flex => input.workload.name == "c",
            Self::RustcLexer => input.workload.grammar == "rust",
            _ => true,
        };
        applies && (caller == Caller::Tight || self.is_derive())
    }

    /// Whether it yields exactly the tokens of the grammar.
    pub fn follows_grammar(self) -> bool {
        !matches!(self, Self::RustcLexer | Self::Bytes)
    }
}

/// The code that calls `next`.
#[derive(Clone, Copy, PartialEq)]
pub enum Caller {
    Tight,
    Parser,
}

impl Caller {
    pub const ALL: [Self; 2] = [Self::Tight, Self::Parser];

    pub fn name(self) -> &'static str {
        match self {
            Self::Tight => "tight",
            Self::Parser => "parser",
        }
    }
}

#[derive(Clone, PartialEq)]
pub struct Program {
    pub engine: Engine,
    pub caller: Caller,
    pub grammar: &'static str,
    /// Where the executable is put.
    pub folder: PathBuf,
}

/// What a program reports after its passes over an input.
pub struct Timing {
    pub best_seconds: f64,
    pub checksum: u64,
    /// Not counted in C.
    pub allocations: Option<u64>,
}

#[derive(PartialEq)]
pub struct Token {
    pub kind: usize,
    pub span: Range<usize>,
}

impl Program {
    pub fn name(&self) -> String {
        format!(
            "{}-{}-{}",
            self.grammar,
            self.engine.name(),
            self.caller.name()
        )
    }

    pub fn path(&self) -> PathBuf {
        self.folder.join(self.name() + std::env::consts::EXE_SUFFIX)
    }

    /// The command that runs it on `input`. `action` is a number of passes, or `list`.
    pub fn command(&self, input: &Input, action: &str) -> Command {
        let split = match input.workload.split {
            Split::Whole => "whole",
            Split::Lines => "lines",
        };
        let mut command = Command::new(self.path());
        command.arg(&input.path).args([split, action]);
        command
    }

    pub fn time(&self, input: &Input, passes: usize) -> Result<Timing> {
        let report = stdout(&mut self.command(input, &passes.to_string()))?;
        let mut fields = report.split_whitespace().map(str::parse::<u64>);
        let mut field = || fields.next().transpose();
        Ok(Timing {
            best_seconds: field()?.ok_or("a program printed no time")? as f64 / 1e9,
            checksum: field()?.ok_or("a program printed no checksum")?,
            allocations: field()?,
        })
    }

    /// A tight loop has no way to list its tokens, as that would be a second call of `next`.
    pub fn can_list(&self) -> bool {
        self.caller == Caller::Parser || matches!(self.engine, Engine::Table | Engine::RustcLexer)
    }

    pub fn list(&self, input: &Input) -> Result<Vec<Token>> {
        let token = |line: &str| {
            let mut fields = line.split(' ').map(|field| field.parse().ok());
            let (kind, span) = (fields.next()??, fields.next()??..fields.next()??);
            Some(Token { kind, span })
        };
        let listing = stdout(&mut self.command(input, "list"))?;
        let tokens: Option<_> = listing.lines().map(token).collect();
        Ok(tokens.ok_or("a program printed a malformed token")?)
    }
}
