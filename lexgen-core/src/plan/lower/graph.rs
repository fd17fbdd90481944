//! Lowering all the states that a scan can reach.

use super::builder::{CfgBuilder, Goal, Runs};
use super::state;
use crate::automaton::StateId;
use crate::compile::Compiled;
use crate::plan::{Actions, AnalysedDfa, CfgNode, CfgNodeId, ContextId};
use crate::util::id::IdVec;

pub(in crate::plan) struct Cfg {
    pub(in crate::plan) nodes: IdVec<CfgNodeId, CfgNode>,
    pub(in crate::plan) root: CfgNodeId,
    /// The start state of each trailing context that the nodes check.
    pub(in crate::plan) contexts: IdVec<ContextId, StateId>,
    pub(in crate::plan) coded_states: usize,
    /// The states that got no node because the budget of states had run out.
    pub(in crate::plan) left_out: Vec<StateId>,
}

impl Cfg {
    /// Builds the graph, with nodes for at most `budget` states besides the start states.
    pub(in crate::plan) fn new(
        compiled: &Compiled,
        dfa: &AnalysedDfa<'_>,
        actions: &mut Actions,
        runs: &mut Runs,
        budget: usize,
    ) -> Self {
        let mut builder = CfgBuilder::new(compiled, dfa, Goal::Token, actions, runs, budget);
        let root = builder.root();
        builder.finish_graph(root)
    }
}

impl CfgBuilder<'_> {
    /// Fills in the nodes of all the states that `root` leads to.
    pub(super) fn finish_graph(mut self, root: CfgNodeId) -> Cfg {
        while let Some((state, node)) = self.queue.pop_front() {
            self.nodes[node] = self.chain(state).unwrap_or_else(|| self.read(state, node));
        }
        self.finish_starts();
        state::stay_wide(&mut self.nodes);
        Cfg {
            coded_states: self.state_nodes.len(),
            nodes: self.nodes,
            contexts: self.contexts,
            left_out: self.left_out,
            root,
        }
    }
}
