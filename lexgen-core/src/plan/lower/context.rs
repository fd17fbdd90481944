//! Lowering trailing contexts. Each becomes a function that reads ahead and returns a verdict.
//!
//! The DFA of the contexts is lowered by the same builder as the DFA of the tokens, so a context gets
//! vector runs and chains too. Its graph is simpler, because it never marks a match or falls back.

use super::builder::{CfgBuilder, Goal, Runs};
use crate::automaton::StateId;
use crate::compile::Compiled;
use crate::plan::{Actions, AnalysedDfa, CfgNode, ContextId, Structure};
use crate::util::id::IdVec;

/// How many states may become code in all trailing contexts together, and in a single one.
const MAX_STATES: usize = 512;
const MAX_STATES_OF_ONE: usize = 128;

pub(crate) struct Context {
    pub(crate) code: Structure,
    /// Whether the check can read any number of bytes. If so, they are charged to the detour budget.
    pub(crate) is_unbounded: bool,
    /// Whether some states did not become code, so that the tables may have to decide the context.
    pub(crate) is_partial: bool,
}

/// Lowers the trailing contexts whose start states are `starts`.
pub(in crate::plan) fn lower_contexts(
    compiled: &Compiled,
    starts: &IdVec<ContextId, StateId>,
    actions: &mut Actions,
    runs: &mut Runs,
) -> IdVec<ContextId, Context> {
    let dfa = AnalysedDfa::without_fallback(&compiled.automata.contexts);
    let leads_to_cycle = dfa.machine.leads_to_cycle();
    let mut room = MAX_STATES;
    let lower = |&start: &StateId| {
        let mut budget = room.min(MAX_STATES_OF_ONE);
        loop {
            let mut builder = CfgBuilder::new(compiled, &dfa, Goal::Verdict, actions, runs, budget);
            let entry = builder.reach(start);
            let root = builder.nodes.push(CfgNode::Goto(entry));
            let cfg = builder.finish_graph(root);
            let is_partial = !cfg.left_out.is_empty();
            match Structure::new(cfg.nodes, root) {
                Some(code) => {
                    room -= cfg.coded_states;
                    return Context {
                        code,
                        is_unbounded: leads_to_cycle[start],
                        is_partial,
                    };
                }
                // The code would nest too deeply.
                None => budget = cfg.coded_states / 2,
            }
        }
    };
    starts.iter().map(lower).collect()
}
