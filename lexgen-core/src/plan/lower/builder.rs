//! The builder that lowers a DFA, and the code that turns DFA transitions into edges.

use std::collections::VecDeque;

use crate::automaton::{AcceptId, Accepts, Automata, ClassId, Machine, ScanFailure, StateId};
use crate::compile::keywords::RareForms;
use crate::compile::Compiled;
use crate::plan::byte_classes::ByteClasses;
use crate::plan::fallback::Fallback;
use crate::plan::{
    ActionId, Actions, Advance, AnalysedDfa, ByteSet, CfgEdge, CfgNode, CfgNodeId, ContextId, Jump,
    Run, RunId, SpaceSkip,
};
use crate::util::hash::Map;
use crate::util::id::IdVec;

/// The runs of one lexer, which all of its graphs share.
#[derive(Default)]
pub(in crate::plan) struct Runs {
    pub(in crate::plan) list: IdVec<RunId, Run>,
    known: Map<ByteSet, Option<RunId>>,
}

/// The start of a mode. Its node is built last, because it depends on the nodes that it leads to.
pub(super) struct ModeStart {
    pub(super) node: CfgNodeId,
    pub(super) by_byte: Vec<CfgEdge>,
    pub(super) space: Option<SpaceSkip>,
}

/// What a graph computes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    Token,
    /// Whether a trailing context holds.
    Verdict,
}

pub(super) struct CfgBuilder<'a> {
    pub(super) automata: &'a Automata,
    pub(super) goal: Goal,
    pub(super) rare_forms: Option<&'a RareForms>,
    pub(super) machine: &'a Machine,
    pub(super) actions: &'a mut Actions,
    pub(super) byte_classes: ByteClasses,
    pub(super) fallback: &'a Fallback,
    pub(super) failures: &'a IdVec<StateId, ScanFailure>,
    /// How many transitions lead to each state.
    pub(super) incoming: IdVec<StateId, usize>,
    pub(super) budget: usize,
    pub(super) nodes: IdVec<CfgNodeId, CfgNode>,
    pub(super) state_nodes: Map<StateId, CfgNodeId>,
    shared_nodes: Map<CfgNode, CfgNodeId>,
    /// The states whose nodes are reserved but not yet filled in.
    pub(super) queue: VecDeque<(StateId, CfgNodeId)>,
    pub(super) runs: &'a mut Runs,
    pub(super) contexts: IdVec<ContextId, StateId>,
    pub(super) left_out: Vec<StateId>,
    /// The edge to the graph's only `Resolve` node, once that node exists.
    pub(super) resolved: Option<CfgEdge>,
    pub(super) starts: Vec<ModeStart>,
}

impl<'a> CfgBuilder<'a> {
    pub(super) fn new(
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

    /// Whether reading `class` in `state` may be a rare form of a keyword, such as the Kelvin sign for
    /// `k`. Only the tables handle those.
    pub(super) fn is_rare_form(&self, state: StateId, class: ClassId) -> bool {
        self.rare_forms
            .is_some_and(|rare| rare.edges.contains_key(&(state, class)))
    }

    /// Adds a vacant node, to be filled in later.
    pub(super) fn reserve(&mut self) -> CfgNodeId {
        self.nodes.push(CfgNode::Vacant)
    }

    /// Returns the edge for the DFA transition from `source` to `target`. `accept` is what `source`
    /// matches before that transition. The edge marks that match, unless `target` always has a match
    /// of its own.
    pub(super) fn enter(&mut self, source: StateId, accept: AcceptId, target: StateId) -> CfgEdge {
        let candidates = &self.machine.candidates[accept];
        let best = candidates
            .first()
            .filter(|_| !self.machine.always_accepts(target));
        if best.is_none_or(|best| best.context.is_none()) {
            let mark = best.map(|best| self.actions.after_match[best.rule]);
            return self.cross(source, mark, target);
        }
        // The edges inside a context check are shared by characters of every width.
        let width = if self.automata.alphabet.utf8 {
            Advance::Character
        } else {
            Advance::Bytes(1)
        };
        self.choose(accept, |this, mark| {
            this.cross(source, mark, target).after(width)
        })
    }

    /// Returns an edge that checks the trailing contexts of the candidates in `accept`, best first. It
    /// continues with `edge_for` of the winner's action, or of `None` if no candidate wins.
    pub(super) fn choose(
        &mut self,
        accept: AcceptId,
        edge_for: impl Fn(&mut Self, Option<ActionId>) -> CfgEdge,
    ) -> CfgEdge {
        let mut worse = None;
        for candidate in self.machine.candidates[accept].iter().rev() {
            let holds = edge_for(self, Some(self.actions.after_match[candidate.rule]));
            worse = Some(match candidate.context {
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

    /// Returns the edge that advances one byte to `target`. If that enters a risky cycle, the edge
    /// checks the detour budget first.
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

    /// Returns the edge to the code for `state`, and queues the state if it needs a new node.
    pub(super) fn reach(&mut self, state: StateId) -> CfgEdge {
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

    pub(super) fn run_over(&mut self, members: ByteSet) -> Option<RunId> {
        let Runs { list, known } = self.runs;
        let new = || Run::over(members).map(|run| list.intern(run));
        *known.entry(members).or_insert_with(new)
    }

    pub(super) fn is_decided(&self, accepts: &Accepts) -> bool {
        matches!(*accepts, Accepts::Always(accept) if self.goal == Goal::Verdict || self.machine.is_certain(accept))
    }

    /// Returns an edge to `node`. An equal node is reused if one was added before.
    pub(super) fn share(&mut self, node: CfgNode) -> CfgEdge {
        let entry = self.shared_nodes.entry(node);
        CfgEdge::to(Jump::Node(
            *entry.or_insert_with_key(|node| self.nodes.push(node.clone())),
        ))
    }
}
