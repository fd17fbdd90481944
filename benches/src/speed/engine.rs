//! The lexers that are compared.

use super::workload::Workload;
use crate::process::is_installed;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Engine {
    Lexgen,
    /// logos's default back end.
    LogosTailCall,
    /// logos with the feature `state_machine_codegen`.
    LogosStateMachine,
    /// lexgen's `#[derive(Logos)]`, with `()` as the error.
    DialectUnitError,
    /// lexgen's `#[derive(Logos)]`, with an enum as the error.
    DialectEnumError,
    /// The full lexer in `examples/` for the grammar's language.
    Example,
    Table,
    Re2c,
    Flex,
    RustcLexer,
    Bytes,
}

impl Engine {
    pub const LOGOS: [Self; 2] = [Self::LogosTailCall, Self::LogosStateMachine];
    pub const LEXGEN_AND_LOGOS: [Self; 3] =
        [Self::Lexgen, Self::LogosTailCall, Self::LogosStateMachine];
    pub const DIALECTS: [Self; 2] = [Self::DialectUnitError, Self::DialectEnumError];
    pub const PEERS: [Self; 5] = [
        Self::Table,
        Self::Re2c,
        Self::Flex,
        Self::RustcLexer,
        Self::Bytes,
    ];

    pub fn all() -> Vec<Self> {
        let groups: [&[Self]; 4] = [
            &Self::LEXGEN_AND_LOGOS,
            &Self::DIALECTS,
            &[Self::Example],
            &Self::PEERS,
        ];
        groups.concat()
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Lexgen => "lexgen",
            Self::LogosTailCall => "logos-tail",
            Self::LogosStateMachine => "logos-state",
            Self::DialectUnitError => "dialect-unit",
            Self::DialectEnumError => "dialect-enum",
            Self::Example => "example",
            Self::Table => "table",
            Self::Re2c => "re2c",
            Self::Flex => "flex",
            Self::RustcLexer => "rustc_lexer",
            Self::Bytes => "bytes",
        }
    }

    pub fn lexes(self, workload: &Workload) -> bool {
        match self {
            Self::Example => matches!(workload.grammar, "c" | "rust" | "python" | "javascript"),
            Self::Re2c | Self::Flex => workload.name == "c",
            Self::RustcLexer => workload.grammar == "rust",
            _ => true,
        }
    }

    /// Returns whether the engine's checksum is computed from a grammar's tokens, and so
    /// can be compared.
    pub fn has_checksum(self) -> bool {
        !matches!(self, Self::RustcLexer | Self::Bytes)
    }

    /// Returns whether the engine is one of lexgen's derives, applied to a benchmark grammar.
    pub fn must_not_allocate(self) -> bool {
        self == Self::Lexgen || Self::DIALECTS.contains(&self)
    }

    pub fn generates_c(self) -> bool {
        matches!(self, Self::Re2c | Self::Flex)
    }

    /// Returns a tool that the engine needs and that is not installed, if there is one.
    pub fn missing_tool(self) -> Option<&'static str> {
        let tools = self.generates_c().then_some([self.name(), "cc"])?;
        tools.into_iter().find(|tool| !is_installed(tool))
    }
}
