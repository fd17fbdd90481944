//! The sections of the benchmark, and the cells that each of them needs.

use super::cell::{Caller, Cell, Tokens, Usage};
use super::engine::Engine;
use super::workload::{Group, Workload};

#[derive(Clone, Copy, PartialEq)]
pub enum Section {
    Callers,
    Json,
    Peers,
    Shapes,
    Additions,
    Dialect,
    Features,
    Size,
}

impl Section {
    pub const ALL: [Self; 8] = [
        Self::Callers,
        Self::Json,
        Self::Peers,
        Self::Shapes,
        Self::Additions,
        Self::Dialect,
        Self::Features,
        Self::Size,
    ];
    pub const DEFAULT: [Self; 4] = [Self::Callers, Self::Json, Self::Peers, Self::Shapes];

    pub fn name(self) -> &'static str {
        match self {
            Self::Callers => "callers",
            Self::Json => "json",
            Self::Peers => "peers",
            Self::Shapes => "shapes",
            Self::Additions => "additions",
            Self::Dialect => "dialect",
            Self::Features => "features",
            Self::Size => "size",
        }
    }

    /// Returns the section that `group` belongs to.
    pub fn of(group: Group) -> Self {
        match group {
            Group::Common => Self::Callers,
            Group::Features => Self::Features,
            Group::Shapes => Self::Shapes,
            Group::Additions => Self::Additions,
        }
    }

    /// Returns whether this section runs the workloads of `group`.
    pub fn covers(self, group: Group) -> bool {
        match self {
            Self::Shapes | Self::Additions => self == Self::of(group),
            _ => self == Self::of(group) || group == Group::Common,
        }
    }

    pub fn cells(self, workload: &Workload) -> Vec<Cell> {
        let mut cells = Vec::new();
        let mut add = |engines: &[Engine], usages: &[Usage]| {
            for &engine in engines.iter().filter(|engine| engine.lexes(workload)) {
                cells.extend(usages.iter().map(|&usage| Cell { engine, usage }));
            }
        };
        match self {
            _ if !self.covers(workload.group) => {}
            Self::Callers => {
                add(&Engine::LEXGEN_AND_LOGOS, &Usage::common(&Tokens::ALL));
                add(
                    &Engine::LEXGEN_AND_LOGOS,
                    &Usage::each(&Tokens::ALL, &Caller::FRESH),
                );
            }
            Self::Shapes => add(&Engine::LEXGEN_AND_LOGOS, &Usage::SHAPES),
            Self::Additions => add(&[Engine::Lexgen], &[Usage::SIMPLEST]),
            Self::Json if workload.grammar == "json" => {
                add(&Engine::LEXGEN_AND_LOGOS, &[Usage::JSON]);
            }
            Self::Peers => {
                add(&Engine::LEXGEN_AND_LOGOS, &[Usage::SIMPLEST]);
                add(&Engine::PEERS, &[Usage::SIMPLEST]);
            }
            Self::Dialect => {
                add(&[Engine::Lexgen], &Usage::common(&Tokens::ALL));
                add(&Engine::DIALECTS, &Usage::common(&Tokens::ALL));
            }
            Self::Features if Engine::Example.lexes(workload) => {
                let common = Usage::common(&[Tokens::Unit]);
                let navigating = Caller::NAVIGATING.map(|caller| Usage::new(Tokens::Unit, caller));
                add(&Engine::LEXGEN_AND_LOGOS, &common);
                add(&[Engine::Example], &common);
                add(&[Engine::Example], &navigating);
            }
            Self::Json | Self::Features | Self::Size => {}
        }
        cells
    }
}
