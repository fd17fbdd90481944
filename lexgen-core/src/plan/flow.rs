//! From the automaton's states to the nodes of the scan, breadth first from its starts.

use std::collections::VecDeque;

use super::fallback::Fallback;
use super::first_byte::Successors;
use super::keywords::Split;
use super::node::arms;
use super::run::Bytes;
use super::{
    Action, ActionId, Actions, Advance, FirstByte, Jump, Node, NodeId, Outline, Read, Run, RunId,
    Step, Tables,
};
use crate::automaton::{AcceptId, Accepts, Automata, ClassId, Machine, StateId};
use crate::grammar::RuleId;
use crate::hash::Map;
use crate::id::IdVec;

/// A shorter text is matched a byte at a time.
const MIN_CHAIN: usize = 3;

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
            sole_rules: machine.sole_rules(|a, b| outline.same_label(a, b)),
            incoming,
            budget,
            nodes: IdVec::default(),
            state_nodes: Map::default(),
            shared_nodes: Map::default(),
            queue: VecDeque::new(),
            runs: IdVec::default(),
            known_runs: Map::default(),
            resolved: None,
            firsts: Vec::new(),
        };
        let root = builder.root();
        while let Some((state, node)) = builder.queue.pop_front() {
            builder.nodes[node] = builder
                .chain(state)
                .unwrap_or_else(|| builder.read(state, node));
        }
        for (node, by_byte) in &builder.firsts {
            let successors = Successors {
                nodes: &builder.nodes,
                runs: &builder.runs,
            };
            builder.nodes[*node] =
                Node::First(FirstByte::new(by_byte, &successors, split.looks_behind()));
        }
        stay_wide(&mut builder.nodes);
        Self {
            coded_states: builder.state_nodes.len(),
            nodes: builder.nodes,
            runs: builder.runs,
            root,
        }
    }
}

/// After a character beyond ASCII another is likely, so a state's wide run goes before its vectors.
fn stay_wide(nodes: &mut IdVec<NodeId, Node>) {
    let wide_run = |node: &Node| {
        let Node::Read(read) = node else { return None };
        let mut targets = read
            .arms
            .iter()
            .map(|arm| arm.step)
            .chain([read.rest])
            .filter_map(|step| step.target());
        targets.find(|&target| matches!(nodes[target], Node::WideRun { .. }))
    };
    let wide_runs: IdVec<NodeId, Option<NodeId>> = nodes.iter().map(wide_run).collect();
    for node in nodes
        .iter_mut()
        .filter(|node| matches!(node, Node::Decode { .. }))
    {
        for step in node.steps_mut() {
            if let Some(run) = step.target().and_then(|target| wide_runs[target]) {
                step.jump = Jump::Node(run);
            }
        }
    }
}

/// How the alphabet's classes look to code that reads bytes.
struct Units {
    /// The class of each byte that is a unit by itself.
    narrow: Vec<ClassId>,
    /// The classes of characters beyond ASCII.
    wide: Vec<ClassId>,
    /// The byte that makes up each class, if it is just one.
    sole_byte: IdVec<ClassId, Option<u8>>,
}

impl Units {
    fn new(automata: &Automata) -> Self {
        let alphabet = &automata.alphabet;
        let narrow_end = if alphabet.utf8 { 0x80 } else { 0x100 };
        let mut sizes: IdVec<ClassId, u32> = alphabet.classes().map(|_| 0).collect();
        let mut wide = Vec::new();
        for ((first, last), class) in alphabet.ranges() {
            sizes[class] += last - first + 1;
            wide.extend((last >= narrow_end).then_some(class));
        }
        wide.sort();
        wide.dedup();
        let narrow: Vec<ClassId> = (0..narrow_end)
            .map(|unit| alphabet.class_of(unit))
            .collect();
        let mut sole_byte = IdVec::filled(sizes.len(), None);
        for (byte, &class) in (0..=u8::MAX).zip(&narrow) {
            sole_byte[class] = (sizes[class] == 1).then_some(byte);
        }
        Self {
            narrow,
            wide,
            sole_byte,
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
    sole_rules: IdVec<StateId, Option<RuleId>>,
    incoming: IdVec<StateId, usize>,
    budget: usize,
    nodes: IdVec<NodeId, Node>,
    state_nodes: Map<StateId, NodeId>,
    shared_nodes: Map<Node, NodeId>,
    queue: VecDeque<(StateId, NodeId)>,
    runs: IdVec<RunId, Run>,
    known_runs: Map<Bytes, Option<RunId>>,
    resolved: Option<Step>,
    /// The steps of each start state, whose node is made once those that they lead to are known.
    firsts: Vec<(NodeId, Vec<Step>)>,
}

impl Builder<'_> {
    /// The node that picks the first state; or the first state's, if there is only one.
    fn root(&mut self) -> NodeId {
        let mut firsts: Map<StateId, Step> = Map::default();
        let mut steps = Vec::new();
        for state in self.machine.start_states() {
            steps.push(*firsts.entry(state).or_insert_with(|| self.first(state)));
        }
        let (arms, rest) = arms(steps.into_iter().enumerate(), None);
        match rest.target() {
            Some(only) if arms.is_empty() => only,
            _ => self.nodes.push(Node::Enter { arms, rest }),
        }
    }

    /// A start state as a token's first, where a dead end is an unexpected character.
    fn first(&mut self, state: StateId) -> Step {
        let unexpected = Jump::Yield(self.actions.id(&Action::Unexpected));
        let unexpected = Step::to(unexpected).after(Advance::Bytes(1));
        let by_class = self.by_class(state, Some(unexpected));
        let by_byte = self.by_byte(&by_class, &[]);
        let node = self.reserve();
        self.firsts.push((node, by_byte));
        Step::to(Jump::Node(node))
    }

    /// A node that is filled in later.
    fn reserve(&mut self) -> NodeId {
        self.nodes.push(Node::Resolve(Vec::new()))
    }

    fn read(&mut self, state: StateId, node: NodeId) -> Node {
        let by_class = self.by_class(state, None);
        let end = by_class[self.automata.alphabet.end()];
        let loops = |step: &Step| step.mark.is_none() && step.jump == Jump::Node(node);
        let members: Vec<bool> = by_class.iter().map(loops).collect();
        let wide_members = self
            .units
            .wide
            .iter()
            .filter(|class| members[class.index()])
            .count();
        let has_wide_run = (1..self.units.wide.len()).contains(&wide_members);
        let mut by_byte = self.by_byte(&by_class, if has_wide_run { &members } else { &[] });

        let looping: Bytes = (0..=u8::MAX)
            .filter(|&byte| loops(&by_byte[usize::from(byte)]))
            .collect();
        if has_wide_run {
            let then = self.share(Node::Read(Read::new(None, &by_byte, looping, end)));
            by_byte[0x80..].fill(self.share(Node::WideRun { members, then }));
        }
        let run = *(self.known_runs.entry(looping))
            .or_insert_with(|| Run::over(looping).map(|run| self.runs.intern(run)));
        let passed = run.map(|run| self.runs[run].members).unwrap_or_default();
        Node::Read(Read::new(run, &by_byte, passed, end))
    }

    /// One node for a row of states that each want one byte, and fail alike.
    fn chain(&mut self, first: StateId) -> Option<Node> {
        let (mut text, mut state, mut last_edge) = (Vec::new(), first, None);
        while let (&[(class, target)], Accepts::Always(AcceptId::NONE)) = (
            &self.machine.states[state].edges[..],
            &self.machine.states[state].accepts,
        ) {
            let is_link =
                state == first || (self.incoming[state] == 1 && self.fail_alike(first, state));
            let is_rare = |&class: &ClassId| self.split.rare_edges.contains_key(&(state, class));
            match self.units.sole_byte[class] {
                Some(byte) if is_link && !self.units.wide.iter().any(is_rare) => text.push(byte),
                _ => break,
            }
            (last_edge, state) = (Some((state, target)), target);
            if state == first {
                break;
            }
        }
        let (last, target) = last_edge.filter(|_| text.len() >= MIN_CHAIN)?;
        let matched = self
            .enter(last, AcceptId::NONE, target)
            .after(Advance::Bytes(text.len()));
        Some(Node::Chain {
            text,
            matched,
            otherwise: self.fail(first),
        })
    }

    fn fail_alike(&self, a: StateId, b: StateId) -> bool {
        let Fallback {
            may_have_match,
            may_lack_match,
            ..
        } = &self.fallback;
        let fate = |state| {
            (
                may_have_match[state],
                may_lack_match[state],
                self.sole_rules[state],
            )
        };
        fate(a) == fate(b)
    }

    /// The step for each class, as if each were one byte wide. `at_start` replaces dead ends.
    fn by_class(&mut self, state: StateId, at_start: Option<Step>) -> IdVec<ClassId, Step> {
        let mut steps = IdVec::default();
        let mut latest = None;
        for (class, &edge) in self.machine.states[state]
            .row(&self.automata.alphabet)
            .entries()
        {
            let step = match (edge, latest, at_start) {
                _ if !self.split.rare_edges.is_empty()
                    && self.split.rare_edges.contains_key(&(state, class)) =>
                {
                    steps.push(self.settle());
                    continue;
                }
                (_, Some((same, step)), _) if same == edge => step,
                ((Some(target), _), _, Some(_)) => self.reach(target).after(Advance::Bytes(1)),
                ((Some(target), accept), _, None) => self.enter(state, accept, target),
                ((None, _), _, Some(unexpected)) => unexpected,
                ((None, accept), _, None) => self.stop(state, accept),
            };
            latest = Some((edge, step));
            steps.push(step);
        }
        steps
    }

    /// The step for each byte. Characters of the classes that have been `passed` cannot come.
    fn by_byte(&mut self, by_class: &IdVec<ClassId, Step>, passed: &[bool]) -> Vec<Step> {
        let mut steps: Vec<Step> = self
            .units
            .narrow
            .iter()
            .map(|&class| by_class[class])
            .collect();
        let widen = |step: Step| match step.advance {
            Advance::Bytes(0) => step,
            _ => step.after(Advance::Character),
        };
        let classes = self
            .units
            .wide
            .iter()
            .filter(|class| passed.get(class.index()) != Some(&true));
        let (arms, mut wide) = arms(classes.map(|&class| (class, widen(by_class[class]))), None);
        if !arms.is_empty() {
            wide = self.share(Node::Decode { arms, rest: wide });
        }
        steps.resize(256, wide);
        steps
    }

    /// The step over an edge that has `accept`.
    fn enter(&mut self, source: StateId, accept: AcceptId, target: StateId) -> Step {
        let mut mark = None;
        if !self.machine.always_accepts(target) {
            match self.machine.candidates[accept].first() {
                Some(best) if best.condition.is_some() => return self.settle(),
                best => mark = best.map(|best| self.actions.after_match[best.rule]),
            }
        }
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

    fn is_decided(&self, accepts: &Accepts) -> bool {
        matches!(*accepts, Accepts::Always(accept) if self.machine.is_certain(accept))
    }

    /// The step that ends a scan in `state`.
    fn stop(&mut self, state: StateId, accept: AcceptId) -> Step {
        let mut otherwise = None;
        for candidate in self.machine.candidates[accept].iter().rev() {
            let holds = self.finish(self.actions.after_match[candidate.rule]);
            otherwise = Some(match candidate.condition {
                None => holds,
                Some(condition) => {
                    let fails = otherwise.unwrap_or_else(|| self.fail(state));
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
        otherwise.unwrap_or_else(|| self.fail(state))
    }

    /// The step that ends a scan in `state`, where nothing matches.
    fn fail(&mut self, state: StateId) -> Step {
        let may_lack_match = self.fallback.may_lack_match[state];
        let failure =
            may_lack_match.then(|| self.actions.failure(self.sole_rules[state], self.outline));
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
        let has_risk = self.fallback.risky_cycle.iter().any(Option::is_some);
        let (near, far) = (self.resolve(), has_risk.then(|| self.settle()));
        self.share(Node::FallBack { near, far })
    }

    fn settle(&mut self) -> Step {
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
            Action::Skip => Step::to(Jump::Restart),
            Action::Lookup(table) => self.share(Node::Lookup(table)),
            Action::Nested(id) => {
                let closed = self.finish(self.actions.nested[id].closed);
                self.share(Node::Nested { id, closed })
            }
            _ => Step::to(Jump::Yield(action)),
        }
    }

    /// The step to a node that all who need an equal one share.
    fn share(&mut self, node: Node) -> Step {
        let entry = self.shared_nodes.entry(node);
        Step::to(Jump::Node(
            *entry.or_insert_with_key(|node| self.nodes.push(node.clone())),
        ))
    }
}
