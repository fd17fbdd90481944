//! How a scan ends: with a match, an error, a fallback, or in the tables.

use super::Builder;
use crate::automaton::{AcceptId, StateId};
use crate::plan::{Action, ActionId, Jump, Node, Step};

impl Builder<'_> {
    /// The step that ends a scan in `state`.
    pub(super) fn stop(&mut self, state: StateId, accept: AcceptId) -> Step {
        self.choose(accept, |this, action| match action {
            Some(action) => this.finish(action),
            None => this.fail(state),
        })
    }

    /// The step that ends a scan in `state`, where nothing matches.
    pub(super) fn fail(&mut self, state: StateId) -> Step {
        let may_lack_match = self.fallback.may_lack_match[state];
        let failure =
            may_lack_match.then(|| self.actions.failure(self.failures[state], self.outline));
        match failure.map(|action| Step::to(Jump::Yield(action))) {
            Some(unmarked) if self.fallback.may_have_match[state] => {
                let marked = self.fall_back();
                self.share(Node::HasMark { marked, unmarked })
            }
            Some(error) => error,
            None => self.fall_back(),
        }
    }

    fn fall_back(&mut self) -> Step {
        let has_risk = self.fallback.has_risk;
        let (near, far) = (self.resolve(), has_risk.then(|| self.settle()));
        self.share(Node::FallBack { near, far })
    }

    pub(super) fn settle(&mut self) -> Step {
        let next = self.resolve();
        self.share(Node::Settle(next))
    }

    fn resolve(&mut self) -> Step {
        if let Some(step) = self.resolved {
            return step;
        }
        let arms = self
            .actions
            .list
            .ids()
            .map(|action| (action, self.finish(action)));
        let arms = arms
            .filter(|&(action, step)| step.jump != Jump::Yield(action))
            .collect();
        let step = self.share(Node::Resolve(arms));
        *self.resolved.insert(step)
    }

    /// The step that carries out `action`.
    fn finish(&mut self, action: ActionId) -> Step {
        match self.actions.list[action] {
            Action::Lookup(table) => self.share(Node::Lookup(table)),
            Action::Nested(id) => {
                let closed = self.finish(self.actions.nested[id].closed);
                self.share(Node::Nested { id, closed })
            }
            _ => Step::to(Jump::Yield(action)),
        }
    }
}
