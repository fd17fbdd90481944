//! The plan: every decision about the generated code, as data. [`Plan::new`] runs the passes in order.
//!
//! A *scan* finds the next match. A lexer has three ways to do that, from fastest to slowest:
//!
//! - The *fast path* is inlined into callers, and handles only the common tokens.
//! - The *full scan* is a function in which the DFA's states have become code.
//! - *The tables* hold the whole DFA as data, which the runtime interprets. The full scan hands a
//!   token to them if it reaches a state that has no code, or if it might otherwise take quadratic
//!   time.

mod actions;
mod analysed_dfa;
mod byte_classes;
mod capture_table;
mod cfg;
mod classes;
mod fallback;
mod fast_path;
mod first_byte;
mod keyword_table;
mod lower;
mod membership;
mod run;
mod short_tokens;
mod structure;
mod tables;

pub(crate) use crate::compile::captures::GroupOffset;
pub(crate) use crate::compile::keywords::TableId;
pub(crate) use actions::{opener_label, Action, ActionId, Actions, Effect, NestedId};
pub(crate) use capture_table::{CaptureTable, GroupSearch};
pub(crate) use cfg::{
    Advance, Arm, CfgEdge, CfgNode, CfgNodeId, ContextId, FirstByte, Jump, Read, ShortTokens,
    SpaceSkip, StartKey,
};
pub(crate) use classes::ClassTrie;
pub(crate) use keyword_table::KeywordTable;
pub(crate) use lower::Context;
pub(crate) use membership::Memberships;
pub(crate) use run::{ByteSet, Run, RunId};
pub(crate) use structure::Structure;
pub(crate) use tables::Tables;

use crate::automaton::StateId;
use crate::compile::Compiled;
use crate::grammar::{Conditions, Grammar, RuleId};
use crate::util::id::IdVec;
use crate::util::lean::CollectVec;
use analysed_dfa::AnalysedDfa;
use lower::{lower_contexts, Cfg, Runs};

/// How many states may become code. This bounds the build time, and the stack frame in a debug build.
/// A scan that reaches any other state starts the token again with the tables.
pub(crate) const MAX_CODED_STATES: usize = 1024;

pub(crate) struct Plan {
    pub(crate) actions: Actions,
    pub(crate) keywords: IdVec<TableId, KeywordTable>,
    pub(crate) groups: IdVec<RuleId, Option<GroupSearch>>,
    pub(crate) conditions: Conditions,
    pub(crate) classes: ClassTrie,
    pub(crate) tables: Tables,
    pub(crate) runs: IdVec<RunId, Run>,
    pub(crate) full_scan: Structure,
    /// The part of the full scan that is inlined into callers.
    pub(crate) fast_path: Structure,
    pub(crate) contexts: IdVec<ContextId, Context>,
    pub(crate) memberships: Memberships,
    /// Whether the start state depends on the character before the token.
    pub(crate) looks_behind: bool,
    #[cfg_attr(not(feature = "inspect"), allow(dead_code))]
    pub(crate) left_out: LeftOut,
}

/// The parts of the DFA that did not become code, and are left to the tables.
#[cfg_attr(not(feature = "inspect"), allow(dead_code))]
pub(crate) struct LeftOut {
    /// The first state without code on each path through the DFA.
    pub(crate) states: Vec<StateId>,
    /// Whether the cause is the nesting depth of the code, rather than the number of states.
    pub(crate) nests_too_deeply: bool,
    /// The start states of the trailing contexts that have states without code.
    pub(crate) contexts: Vec<StateId>,
}

impl Plan {
    pub(crate) fn new(grammar: &Grammar, compiled: &Compiled) -> Self {
        let automata = &compiled.automata;
        let mut actions = Actions::new(grammar, compiled);
        let coded = AnalysedDfa::new(&compiled.dfa, &actions);
        // The tables must handle every text, so they include the rare forms of keywords.
        let with_rare_forms =
            (compiled.rare_forms.as_ref()).map(|rare| AnalysedDfa::new(&rare.dfa, &actions));
        let complete = with_rare_forms.as_ref().unwrap_or(&coded);
        let tables = Tables::new(automata, complete, &mut actions);

        let mut budget = MAX_CODED_STATES;
        let (mut runs, context_starts, states_left_out, full_scan, fast_path) = loop {
            let mut runs = Runs::default();
            let cfg = Cfg::new(compiled, &coded, &mut actions, &mut runs, budget);
            let fast_path = fast_path::select(&cfg.nodes, cfg.root, &runs.list, &actions);
            match [cfg.nodes, fast_path].map(|nodes| Structure::new(nodes, cfg.root)) {
                [Some(full_scan), Some(fast_path)] => {
                    break (runs, cfg.contexts, cfg.left_out, full_scan, fast_path)
                }
                // The code would nest too deeply.
                _ => budget = cfg.coded_states / 2,
            }
        };
        let contexts = lower_contexts(compiled, &context_starts, &mut actions, &mut runs);
        let partial = contexts.entries().filter(|(_, context)| context.is_partial);
        let left_out = LeftOut {
            states: states_left_out,
            nests_too_deeply: budget < MAX_CODED_STATES,
            contexts: partial.map(|(id, _)| context_starts[id]).collect_vec(),
        };
        let mut memberships = Memberships::default();
        memberships.add(&full_scan);
        contexts
            .iter()
            .for_each(|context| memberships.add(&context.code));
        let sets = compiled.keywords.sets.iter();
        Self {
            keywords: sets
                .map(|set| KeywordTable::new(set, automata, &actions))
                .collect(),
            groups: (compiled.captures.iter())
                .map(|captures| Some(GroupSearch::new(captures.as_ref()?, &automata.alphabet)))
                .collect(),
            conditions: automata.conditions.clone(),
            classes: ClassTrie::new(&automata.alphabet),
            looks_behind: coded.machine.looks_behind() || complete.machine.looks_behind(),
            actions,
            tables,
            runs: runs.list,
            full_scan,
            fast_path,
            contexts,
            memberships,
            left_out,
        }
    }

    /// Whether the full scan or a trailing context has a node that passes `test`.
    pub(crate) fn has_node(&self, test: fn(&CfgNode) -> bool) -> bool {
        self.full_scan.has_node(test)
            || self
                .contexts
                .iter()
                .any(|context| context.code.has_node(test))
    }

    /// Returns how many 64-bit words the memo needs for a set of tracked states, or `None` if no scan
    /// uses the memo or the detour budget.
    pub(crate) fn memo_words(&self) -> Option<usize> {
        let needs_memo = |node: &_| matches!(node, CfgNode::TableScan(_) | CfgNode::Search { .. });
        let words = usize::from(self.tables.tracked).div_ceil(64).max(1);
        self.full_scan.has_node(needs_memo).then_some(words)
    }
}
