//! The edges that end a scan: with a match, an error, a fallback or a table scan.

use super::builder::{CfgBuilder, Goal};
use crate::automaton::{AcceptId, StateId};
use crate::plan::{Action, ActionId, CfgEdge, CfgNode, Jump};
use crate::util::lean::CollectVec;

impl CfgBuilder<'_> {
    /// Returns the edge that ends a scan in `state` with the best match of `accept`, or fails if there
    /// is none.
    pub(super) fn stop(&mut self, state: StateId, accept: AcceptId) -> CfgEdge {
        if self.goal == Goal::Verdict {
            return CfgEdge::to(Jump::Verdict(accept == AcceptId::HOLDS));
        }
        self.choose(accept, |this, action| match action {
            Some(action) => this.finish(action),
            None => this.fail(state),
        })
    }

    /// Returns the edge that ends a scan in `state` when nothing matches there. The edge falls back to
    /// the marked match, or reports an error.
    pub(super) fn fail(&mut self, state: StateId) -> CfgEdge {
        if self.goal == Goal::Verdict {
            return self.stop(state, AcceptId::NONE);
        }
        let may_lack_match = self.fallback.may_lack_match[state];
        let failure = may_lack_match.then(|| self.actions.failure(self.failures[state]));
        match failure.map(|action| CfgEdge::to(Jump::Yield(action))) {
            Some(unmarked) if self.fallback.may_have_match[state] => {
                let marked = self.fall_back();
                self.share(CfgNode::HasMark { marked, unmarked })
            }
            Some(error) => error,
            None => self.fall_back(),
        }
    }

    fn fall_back(&mut self) -> CfgEdge {
        let paid = self.resolve();
        let unpaid = self.fallback.has_risk.then(|| self.table_scan());
        self.share(CfgNode::FallBack { paid, unpaid })
    }

    /// Returns the edge that hands the token to the tables. A trailing context does that by returning
    /// no verdict.
    pub(super) fn table_scan(&mut self) -> CfgEdge {
        if self.goal == Goal::Verdict {
            return CfgEdge::to(Jump::GiveUp);
        }
        let next = self.resolve();
        self.share(CfgNode::TableScan(next))
    }

    fn resolve(&mut self) -> CfgEdge {
        if let Some(edge) = self.resolved {
            return edge;
        }
        let arms = self
            .actions
            .list
            .ids()
            .map(|action| (action, self.finish(action)));
        let arms = arms
            .filter(|&(action, edge)| edge.jump != Jump::Yield(action))
            .collect_vec();
        let edge = self.share(CfgNode::Resolve(arms));
        *self.resolved.insert(edge)
    }

    /// Returns the edge that carries out `action`.
    fn finish(&mut self, action: ActionId) -> CfgEdge {
        match self.actions.list[action] {
            Action::Lookup(table) => self.share(CfgNode::Lookup(table)),
            Action::Nested(id) => {
                let closed = self.finish(self.actions.nested[id].closed);
                self.share(CfgNode::Nested { id, closed })
            }
            _ => CfgEdge::to(Jump::Yield(action)),
        }
    }
}
