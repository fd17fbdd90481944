//! How a scan begins: the choice of a start state, and the blanks before a token.

use super::Builder;
use crate::automaton::{Accepts, Neighbour, Starts, StateId};
use crate::hash::Map;
use crate::plan::node::arms;
use crate::plan::run::Bytes;
use crate::plan::{Action, Advance, FirstByte, Jump, Node, NodeId, Step};

/// A start state. Its node is made last, as it depends on the nodes that it leads to.
pub(super) struct Start {
    node: NodeId,
    by_byte: Vec<Step>,
    drops_space: bool,
}

impl Builder<'_> {
    /// The node that picks the first state; or the first state's, if there is only one.
    pub(super) fn root(&mut self) -> NodeId {
        let mut firsts: Map<StateId, Step> = Map::default();
        let mut steps = Vec::new();
        for state in self.machine.start_states() {
            steps.push(*firsts.entry(state).or_insert_with(|| self.start(state)));
        }
        let (arms, rest) = arms(steps.into_iter().enumerate(), None);
        match rest.target() {
            Some(only) if arms.is_empty() => only,
            _ => self.nodes.push(Node::Enter { arms, rest }),
        }
    }

    /// A start state as a token's first, where a dead end is an unexpected character.
    fn start(&mut self, state: StateId) -> Step {
        let unexpected = Jump::Yield(self.actions.id(&Action::Unexpected));
        let unexpected = Step::to(unexpected).after(Advance::Bytes(1));
        let by_class = self.by_class(state, Some(unexpected));
        let mut by_byte = self.by_byte(&by_class, &[]);
        let blanks = self.blanks(state);
        if let Some(run) = self.run_over(blanks) {
            let then = Step::to(Jump::Restart);
            let step = self
                .share(Node::Blanks { run, then })
                .after(Advance::Bytes(1));
            for byte in (0..=u8::MAX).filter(|&byte| blanks.contains(byte)) {
                by_byte[usize::from(byte)] = step;
            }
        }
        let stays_after_space = self
            .modes_of(state)
            .all(|starts| starts[Neighbour::Other as usize] == state);
        let (node, drops_space) = (self.reserve(), blanks.contains(b' ') && stays_after_space);
        self.starts.push(Start {
            node,
            by_byte,
            drops_space,
        });
        Step::to(Jump::Node(node))
    }

    /// The start states of each mode that can begin in `start`.
    fn modes_of(&self, start: StateId) -> impl Iterator<Item = &Starts> {
        self.machine
            .starts
            .iter()
            .filter(move |starts| starts.contains(&start))
    }

    /// The bytes that can be dropped before a token in any number, whether the skip rule takes them
    /// singly or as a run: after one, a new scan does just what the old one would have done.
    fn blanks(&self, start: StateId) -> Bytes {
        let states = &self.machine.states;
        let mut starts: Vec<StateId> = self.modes_of(start).flatten().copied().collect();
        starts.dedup();
        // An anchor sees the blank before a token, so every start of the mode must agree.
        let leads_to = |class, target| {
            starts
                .iter()
                .all(|&start| states[start].target(class) == Some(target))
        };
        let is_blank = |class| {
            let Some(target) = states[start].target(class) else {
                return false;
            };
            let mut edges = states[target].edges.iter();
            self.is_skip(&states[target].accepts)
                && leads_to(class, target)
                && edges.all(|&(class, next)| next == target && leads_to(class, target))
        };
        let bytes = (0..=u8::MAX).zip(&self.units.narrow);
        bytes
            .filter(|&(_, &class)| is_blank(class))
            .map(|(byte, _)| byte)
            .collect()
    }

    fn is_skip(&self, accepts: &Accepts) -> bool {
        let best = self.machine.candidates[accepts.all()[0]].first();
        let action = best.map(|best| &self.actions.list[self.actions.after_match[best.rule]]);
        self.is_decided(accepts)
            && best.is_some_and(|best| best.condition.is_none())
            && action == Some(&Action::Skip)
    }

    pub(super) fn finish_starts(&mut self) {
        for start in &self.starts {
            let loops = |node: NodeId| match &self.nodes[node] {
                Node::Read(read) => read.run.is_some(),
                other => matches!(other, Node::Blanks { .. }),
            };
            let first = FirstByte::new(&start.by_byte, start.drops_space, loops);
            self.nodes[start.node] = Node::First(first);
        }
    }
}
