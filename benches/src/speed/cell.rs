//! Identifies one measurement: an engine, a kind of token and a caller.

use super::engine::Engine;

/// A combination of an engine, a kind of token and a caller. A workload has one speed for each cell.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Cell {
    pub engine: Engine,
    pub usage: Usage,
}

/// How a program uses its lexer. Engines are compared under the same usage.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Usage {
    pub tokens: Tokens,
    pub caller: Caller,
}

impl Usage {
    /// The only usage that every engine supports.
    pub const SIMPLEST: Self = Self::new(Tokens::Unit, Caller::Consume);
    pub const JSON: Self = Self::new(Tokens::Values, Caller::Json);
    pub const SHAPES: [Self; 3] = [
        Self::SIMPLEST,
        Self::new(Tokens::Unit, Caller::Collect),
        Self::new(Tokens::Unit, Caller::Single),
    ];

    pub const fn new(tokens: Tokens, caller: Caller) -> Self {
        Self { tokens, caller }
    }

    /// Returns every combination of a common caller and one of `tokens`.
    pub fn common(tokens: &[Tokens]) -> Vec<Self> {
        Self::each(tokens, &Caller::COMMON)
    }

    pub fn each(tokens: &[Tokens], callers: &[Caller]) -> Vec<Self> {
        let with_callers = |&tokens| callers.iter().map(move |&caller| Self::new(tokens, caller));
        tokens.iter().flat_map(with_callers).collect()
    }
}

/// What the variants of the token enum hold.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Tokens {
    /// The variants as the grammar declares them. In a plain grammar they have no fields.
    Unit,
    /// Names and strings hold their slice, and numbers hold the value that a callback parses.
    Values,
}

impl Tokens {
    pub const ALL: [Self; 2] = [Self::Unit, Self::Values];

    pub fn name(self) -> &'static str {
        match self {
            Self::Unit => "unit",
            Self::Values => "values",
        }
    }
}

/// The code that calls `next`. Its source is in `programs/`, registered under `self.code().name()`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Caller {
    Consume,
    Push,
    Collect,
    Peekable,
    Parser,
    Single,
    /// `push`, with the allocator's default settings.
    FreshPush,
    /// `collect`, with the allocator's default settings.
    FreshCollect,
    Peek,
    Checkpoint,
    Json,
    /// `TokenList::new`, which only the benchmark `editing` times.
    List,
}

impl Caller {
    /// The callers over which the headline figure is averaged.
    pub const COMMON: [Self; 6] = [
        Self::Consume,
        Self::Push,
        Self::Collect,
        Self::Peekable,
        Self::Parser,
        Self::Single,
    ];
    pub const FRESH: [Self; 2] = [Self::FreshPush, Self::FreshCollect];
    pub const NAVIGATING: [Self; 2] = [Self::Peek, Self::Checkpoint];

    pub fn all() -> Vec<Self> {
        [
            &Self::COMMON[..],
            &Self::FRESH,
            &Self::NAVIGATING,
            &[Self::Json],
        ]
        .concat()
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Consume => "consume",
            Self::Push => "push",
            Self::Collect => "collect",
            Self::Peekable => "peekable",
            Self::Parser => "parser",
            Self::Single => "single",
            Self::FreshPush => "fresh-push",
            Self::FreshCollect => "fresh-collect",
            Self::Peek => "peek",
            Self::Checkpoint => "checkpoint",
            Self::Json => "json",
            Self::List => "token_list",
        }
    }

    /// Returns the caller whose code this one runs. The `Fresh` callers have no code of their own.
    pub fn code(self) -> Self {
        match self {
            Self::FreshPush => Self::Push,
            Self::FreshCollect => Self::Collect,
            _ => self,
        }
    }

    pub fn allocates(self) -> bool {
        matches!(
            self.code(),
            Self::Push | Self::Collect | Self::Json | Self::List
        )
    }
}
