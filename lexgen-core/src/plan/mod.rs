//! Every decision about the generated code, as data. Each comes from the automaton alone.

mod actions;
mod classes;
mod fallback;
mod fast_path;
mod first_byte;
mod flow;
mod hash;
mod keywords;
mod node;
mod outline;
mod pairs;
mod run;
mod structure;
mod tables;

pub(crate) use actions::{Action, ActionId, Actions, NestedId};
pub(crate) use classes::ClassTrie;
pub(crate) use first_byte::FirstByte;
pub(crate) use hash::KeywordTable;
pub(crate) use keywords::TableId;
pub(crate) use node::{Advance, Arm, Jump, Node, NodeId, Read, Step};
pub(crate) use outline::{Label, Marker, Outline, RuleOutline, VariantId, VariantOutline};
pub(crate) use pairs::Pairs;
pub(crate) use run::{Run, RunId};
pub(crate) use structure::Structure;
pub(crate) use tables::Tables;

use crate::check;
use crate::grammar::{CompileError, Grammar};
use crate::id::IdVec;
use flow::Flow;
use keywords::Split;

/// How many states may become code. It bounds build time, and the stack frame of a debug build.
/// Scans that get past them go on in the tables.
const MAX_CODED_STATES: usize = 1024;

pub(crate) struct Plan {
    pub(crate) actions: Actions,
    pub(crate) keywords: IdVec<TableId, KeywordTable>,
    pub(crate) classes: ClassTrie,
    pub(crate) tables: Tables,
    pub(crate) runs: IdVec<RunId, Run>,
    /// The full scan.
    pub(crate) structure: Structure,
    /// The part of it that is inlined into callers.
    pub(crate) fast_path: Structure,
    /// Whether the text before a token can change how it starts.
    pub(crate) looks_behind: bool,
}

impl Plan {
    pub(crate) fn new(grammar: &Grammar, outline: &Outline) -> Result<Self, CompileError> {
        let check::Checked {
            automata,
            built: split,
            ends_lines,
        } = check::build(grammar, |automata| Split::new(grammar, automata))?;
        let mut actions = Actions::new(grammar, outline, &split, &ends_lines);
        let tables = Tables::new(&automata, split.complete(), outline, &mut actions);

        let mut budget = MAX_CODED_STATES;
        let (runs, structure, fast_path) = loop {
            let flow = Flow::new(&automata, &split, &tables, outline, &mut actions, budget);
            let fast_path = fast_path::select(&flow.nodes, flow.root, &flow.runs, &actions);
            match [flow.nodes, fast_path].map(|nodes| Structure::new(nodes, flow.root)) {
                [Some(structure), Some(fast_path)] => break (flow.runs, structure, fast_path),
                _ => budget = flow.coded_states / 2,
            }
        };
        let table = |set: &keywords::KeywordSet| KeywordTable::new(set, &automata, &actions);
        Ok(Self {
            keywords: split.sets.iter().map(table).collect(),
            classes: ClassTrie::new(&automata.alphabet),
            looks_behind: split.looks_behind(),
            actions,
            tables,
            runs,
            structure,
            fast_path,
        })
    }

    /// How many words a set of tracked states takes, if any scan is handed to the tables.
    pub(crate) fn fact_words(&self) -> Option<usize> {
        let settles = self
            .structure
            .has_node(|node| matches!(node, Node::Settle(_)));
        settles.then(|| usize::from(self.tables.tracked).div_ceil(64))
    }
}
