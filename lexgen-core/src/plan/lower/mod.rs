//! Lowering the DFA to a control-flow graph, whose nodes each become a piece of code.
//!
//! In the generated scan, the DFA's state is the place in the code. So each state becomes a node
//! that reads a byte and branches, and each transition an edge. Three things are added:
//!
//! - **Ends.** Where a state has no transition, the edge yields the state's match, or falls back, or
//!   reports an error ([`exit`]). A state without any transition needs no node at all.
//! - **Marks.** An edge from a state that matches to one that may not *marks* the match, so that the
//!   scan can fall back to it. With `.` and `...`, that is the edge over the second dot.
//! - **Shortcuts.** A state that loops passes over a run of bytes with vectors, and a row of states
//!   that each want one byte becomes one comparison ([`state`]). Some runs can span several states
//!   ([`search`]). The start of a token has a node of its own ([`start`]).
//!
//! A trailing context that the next character does not decide has a graph of its own ([`context`]).
//!
//! States are lowered breadth first from the starts until a budget is spent. An edge to any other
//! state, like anything else that code cannot decide, leads to a scan by the tables. So the graph
//! always gives the DFA's result, and only its speed depends on what is left out.

mod context;
mod exit;
mod search;
mod start;
mod state;

pub(super) use context::lower_contexts;
pub(crate) use context::{Context, ContextId};

use std::collections::VecDeque;

use super::byte_classes::ByteClasses;
use super::fallback::Fallback;
use super::{
    ActionId, Actions, Advance, AnalysedDfa, ByteSet, CfgEdge, CfgNode, CfgNodeId, Jump, Run, RunId,
};
use crate::automaton::{AcceptId, Accepts, Automata, ClassId, Machine, ScanFailure, StateId};
use crate::compile::keywords::RareForms;
use crate::compile::Compiled;
use crate::util::hash::Map;
use crate::util::id::IdVec;
use start::ModeStart;

pub(super) struct Cfg {
    pub(super) nodes: IdVec<CfgNodeId, CfgNode>,
    pub(super) root: CfgNodeId,
    /// The state in which each context starts that the nodes check.
    pub(super) contexts: IdVec<ContextId, StateId>,
    pub(super) coded_states: usize,
    /// The states at which the budget for code had run out.
    pub(super) left_out: Vec<StateId>,
}

/// The runs of all the graphs of one lexer.
#[derive(Default)]
pub(super) struct Runs {
    pub(super) list: IdVec<RunId, Run>,
    known: Map<ByteSet, Option<RunId>>,
}

impl Cfg {
    /// Makes nodes for at most `budget` states, besides the starts.
    pub(super) fn new(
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

/// What a graph ends with.
#[derive(Clone, Copy, PartialEq)]
enum Goal {
    Token,
    /// Whether a trailing context holds.
    Verdict,
}

struct CfgBuilder<'a> {
    automata: &'a Automata,
    goal: Goal,
    rare_forms: Option<&'a RareForms>,
    machine: &'a Machine,
    actions: &'a mut Actions,
    byte_classes: ByteClasses,
    fallback: &'a Fallback,
    failures: &'a IdVec<StateId, ScanFailure>,
    /// How many transitions lead to each state.
    incoming: IdVec<StateId, usize>,
    budget: usize,
    nodes: IdVec<CfgNodeId, CfgNode>,
    state_nodes: Map<StateId, CfgNodeId>,
    shared_nodes: Map<CfgNode, CfgNodeId>,
    /// The states whose nodes are reserved and still vacant.
    queue: VecDeque<(StateId, CfgNodeId)>,
    runs: &'a mut Runs,
    contexts: IdVec<ContextId, StateId>,
    left_out: Vec<StateId>,
    /// The edge to the one node that acts on a mark, once there is that node.
    resolved: Option<CfgEdge>,
    starts: Vec<ModeStart>,
}

impl<'a> CfgBuilder<'a> {
    fn new(
        compiled: &'a Compiled,
        dfa: &'a AnalysedDfa<'_>,
        goal: Goal,
        actions: &'a mut Actions,
        runs: &'a mut Runs,
        budget: usize,
    ) -> Self {
        let mut incoming = IdVec::filled(dfa.machine.states.len(), 0);
        for state in dfa.machine.states.iter() {
            for &(_, target) in &state.edges {
                incoming[target] += 1;
            }
        }
        Self {
            automata: &compiled.automata,
            goal,
            rare_forms: compiled.rare_forms.as_ref().filter(|_| goal == Goal::Token),
            machine: dfa.machine,
            actions,
            byte_classes: ByteClasses::new(&compiled.automata),
            fallback: &dfa.fallback,
            failures: &dfa.failures,
            incoming,
            budget,
            nodes: IdVec::default(),
            state_nodes: Map::default(),
            shared_nodes: Map::default(),
            queue: VecDeque::new(),
            runs,
            contexts: IdVec::default(),
            left_out: Vec::new(),
            resolved: None,
            starts: Vec::new(),
        }
    }

    /// Fills in the nodes of all the states that `root` leads to.
    fn finish_graph(mut self, root: CfgNodeId) -> Cfg {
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

impl CfgBuilder<'_> {
    /// Whether `class` is a rare form of a keyword in `state`, which only the tables know.
    fn is_rare_form(&self, state: StateId, class: ClassId) -> bool {
        self.rare_forms
            .is_some_and(|rare| rare.edges.contains_key(&(state, class)))
    }

    /// A node that is filled in later.
    fn reserve(&mut self) -> CfgNodeId {
        self.nodes.push(CfgNode::Vacant)
    }

    /// The CFG edge for a DFA transition that has `accept`.
    fn enter(&mut self, source: StateId, accept: AcceptId, target: StateId) -> CfgEdge {
        let candidates = &self.machine.candidates[accept];
        let best = candidates
            .first()
            .filter(|_| !self.machine.always_accepts(target));
        if best.is_none_or(|best| best.condition.is_none()) {
            let mark = best.map(|best| self.actions.after_match[best.rule]);
            return self.cross(source, mark, target);
        }
        // Characters of every width share these edges.
        let width = if self.automata.alphabet.utf8 {
            Advance::Character
        } else {
            Advance::Bytes(1)
        };
        self.choose(accept, |this, mark| {
            this.cross(source, mark, target).after(width)
        })
    }

    /// Asks the contexts of `accept` in turn, and takes the edge for the action that wins, if any.
    fn choose(
        &mut self,
        accept: AcceptId,
        edge_for: impl Fn(&mut Self, Option<ActionId>) -> CfgEdge,
    ) -> CfgEdge {
        let mut worse = None;
        for candidate in self.machine.candidates[accept].iter().rev() {
            let holds = edge_for(self, Some(self.actions.after_match[candidate.rule]));
            worse = Some(match candidate.condition {
                None => holds,
                Some(condition) => {
                    let fails = worse.unwrap_or_else(|| edge_for(self, None));
                    let (context, unsure) = (self.contexts.intern(condition), self.table_scan());
                    self.share(CfgNode::Probe {
                        context,
                        holds,
                        fails,
                        unsure,
                    })
                }
            });
        }
        worse.unwrap_or_else(|| edge_for(self, None))
    }

    /// The edge over one byte to `target`, guarded if that enters a risky cycle.
    fn cross(&mut self, source: StateId, mark: Option<ActionId>, target: StateId) -> CfgEdge {
        let mut edge = self.reach(target);
        let Fallback {
            risky_cycle,
            may_have_match,
            ..
        } = &self.fallback;
        let comes_anew = may_have_match[source] && risky_cycle[source] != risky_cycle[target];
        if risky_cycle[target].is_some() && (mark.is_some() || comes_anew) {
            let seen = self.table_scan();
            edge = self.share(CfgNode::MemoCheck { fresh: edge, seen });
        }
        CfgEdge {
            mark,
            ..edge.after(Advance::Bytes(1))
        }
    }

    /// The edge to the code for `state`.
    fn reach(&mut self, state: StateId) -> CfgEdge {
        let known = self.state_nodes.get(&state).copied();
        let node = match (known, &self.machine.states[state]) {
            (Some(node), _) => node,
            (None, last) if last.edges.is_empty() && self.is_decided(&last.accepts) => {
                return self.stop(state, last.accepts.all()[0]);
            }
            (None, _) if self.state_nodes.len() >= self.budget => {
                self.left_out.push(state);
                return self.table_scan();
            }
            (None, _) => {
                let node = self.reserve();
                self.state_nodes.insert(state, node);
                self.queue.push_back((state, node));
                node
            }
        };
        CfgEdge::to(Jump::Node(node))
    }

    fn run_over(&mut self, members: ByteSet) -> Option<RunId> {
        let Runs { list, known } = self.runs;
        let new = || Run::over(members).map(|run| list.intern(run));
        *known.entry(members).or_insert_with(new)
    }

    fn is_decided(&self, accepts: &Accepts) -> bool {
        matches!(*accepts, Accepts::Always(accept) if self.goal == Goal::Verdict || self.machine.is_certain(accept))
    }

    /// The edge to a node that all who need an equal one share.
    fn share(&mut self, node: CfgNode) -> CfgEdge {
        let entry = self.shared_nodes.entry(node);
        CfgEdge::to(Jump::Node(
            *entry.or_insert_with_key(|node| self.nodes.push(node.clone())),
        ))
    }
}
