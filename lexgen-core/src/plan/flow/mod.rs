//! From the automaton's states to the nodes of the scan, breadth first from its starts.

mod exit;
mod start;
mod state;
mod units;

use std::collections::VecDeque;

use super::fallback::Fallback;
use super::keywords::Split;
use super::run::Bytes;
use super::{ActionId, Actions, Advance, Jump, Node, NodeId, Outline, Run, RunId, Step, Tables};
use crate::automaton::{AcceptId, Accepts, Automata, Failure, Machine, StateId};
use crate::hash::Map;
use crate::id::IdVec;
use start::Start;
use units::Units;

pub(super) struct Flow {
    pub(super) nodes: IdVec<NodeId, Node>,
    pub(super) root: NodeId,
    pub(super) runs: IdVec<RunId, Run>,
    pub(super) coded_states: usize,
}

impl Flow {
    /// Makes nodes for at most `budget` states, besides the starts.
    pub(super) fn new(
        automata: &Automata,
        split: &Split,
        tables: &Tables,
        outline: &Outline,
        actions: &mut Actions,
        budget: usize,
    ) -> Self {
        let machine = &split.machine;
        let mut incoming = IdVec::filled(machine.states.len(), 0);
        for state in machine.states.iter() {
            state
                .edges
                .iter()
                .for_each(|&(_, target)| incoming[target] += 1);
        }
        let mut builder = Builder {
            automata,
            split,
            machine,
            tables,
            outline,
            actions,
            units: Units::new(automata),
            fallback: Fallback::new(machine),
            failures: machine.failures(|a, b| outline.same_label(a, b)),
            incoming,
            budget,
            nodes: IdVec::default(),
            state_nodes: Map::default(),
            shared_nodes: Map::default(),
            queue: VecDeque::new(),
            runs: IdVec::default(),
            known_runs: Map::default(),
            resolved: None,
            starts: Vec::new(),
        };
        let root = builder.root();
        while let Some((state, node)) = builder.queue.pop_front() {
            builder.nodes[node] = builder
                .chain(state)
                .unwrap_or_else(|| builder.read(state, node));
        }
        builder.finish_starts();
        state::stay_wide(&mut builder.nodes);
        Self {
            coded_states: builder.state_nodes.len(),
            nodes: builder.nodes,
            runs: builder.runs,
            root,
        }
    }
}

struct Builder<'a> {
    automata: &'a Automata,
    split: &'a Split,
    machine: &'a Machine,
    tables: &'a Tables,
    outline: &'a Outline,
    actions: &'a mut Actions,
    units: Units,
    fallback: Fallback,
    failures: IdVec<StateId, Failure>,
    incoming: IdVec<StateId, usize>,
    budget: usize,
    nodes: IdVec<NodeId, Node>,
    state_nodes: Map<StateId, NodeId>,
    shared_nodes: Map<Node, NodeId>,
    queue: VecDeque<(StateId, NodeId)>,
    runs: IdVec<RunId, Run>,
    known_runs: Map<Bytes, Option<RunId>>,
    resolved: Option<Step>,
    starts: Vec<Start>,
}

impl Builder<'_> {
    /// A node that is filled in later.
    fn reserve(&mut self) -> NodeId {
        self.nodes.push(Node::Vacant)
    }

    /// The step over an edge that has `accept`.
    fn enter(&mut self, source: StateId, accept: AcceptId, target: StateId) -> Step {
        let candidates = &self.machine.candidates[accept];
        let best = candidates
            .first()
            .filter(|_| !self.machine.always_accepts(target));
        if best.is_none_or(|best| best.condition.is_none()) {
            let mark = best.map(|best| self.actions.after_match[best.rule]);
            return self.cross(source, mark, target);
        }
        // Characters of every width share these steps.
        let width = if self.automata.alphabet.utf8 {
            Advance::Character
        } else {
            Advance::Bytes(1)
        };
        self.choose(accept, |this, mark| {
            this.cross(source, mark, target).after(width)
        })
    }

    /// Asks the contexts of `accept` in turn, and takes the step for the action that wins, if any.
    fn choose(
        &mut self,
        accept: AcceptId,
        step_for: impl Fn(&mut Self, Option<ActionId>) -> Step,
    ) -> Step {
        let mut worse = None;
        for candidate in self.machine.candidates[accept].iter().rev() {
            let holds = step_for(self, Some(self.actions.after_match[candidate.rule]));
            worse = Some(match candidate.condition {
                None => holds,
                Some(condition) => {
                    let fails = worse.unwrap_or_else(|| step_for(self, None));
                    let (state, unsure) = (self.tables.context_numbers[condition], self.settle());
                    self.share(Node::Probe {
                        state,
                        holds,
                        fails,
                        unsure,
                    })
                }
            });
        }
        worse.unwrap_or_else(|| step_for(self, None))
    }

    /// The step over one byte to `target`, guarded if that enters a risky cycle.
    fn cross(&mut self, source: StateId, mark: Option<ActionId>, target: StateId) -> Step {
        let mut step = self.reach(target);
        let Fallback {
            risky_cycle,
            may_have_match,
            ..
        } = &self.fallback;
        let comes_anew = may_have_match[source] && risky_cycle[source] != risky_cycle[target];
        if risky_cycle[target].is_some() && (mark.is_some() || comes_anew) {
            let seen = self.settle();
            step = self.share(Node::Guard { fresh: step, seen });
        }
        Step {
            mark,
            ..step.after(Advance::Bytes(1))
        }
    }

    /// The step to the code for `state`.
    fn reach(&mut self, state: StateId) -> Step {
        let known = self.state_nodes.get(&state).copied();
        let node = match (known, &self.machine.states[state]) {
            (Some(node), _) => node,
            (None, last) if last.edges.is_empty() && self.is_decided(&last.accepts) => {
                return self.stop(state, last.accepts.all()[0]);
            }
            (None, _) if self.state_nodes.len() >= self.budget => return self.settle(),
            (None, _) => {
                let node = self.reserve();
                self.state_nodes.insert(state, node);
                self.queue.push_back((state, node));
                node
            }
        };
        Step::to(Jump::Node(node))
    }

    fn run_over(&mut self, members: Bytes) -> Option<RunId> {
        let new = || Run::over(members).map(|run| self.runs.intern(run));
        *self.known_runs.entry(members).or_insert_with(new)
    }

    fn is_decided(&self, accepts: &Accepts) -> bool {
        matches!(*accepts, Accepts::Always(accept) if self.machine.is_certain(accept))
    }

    /// The step to a node that all who need an equal one share.
    fn share(&mut self, node: Node) -> Step {
        let entry = self.shared_nodes.entry(node);
        Step::to(Jump::Node(
            *entry.or_insert_with_key(|node| self.nodes.push(node.clone())),
        ))
    }
}
