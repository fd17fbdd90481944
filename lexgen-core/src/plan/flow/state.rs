//! The node for one state, or for a chain of them.

use super::Builder;
use crate::automaton::{AcceptId, Accepts, ClassId, StateId};
use crate::id::IdVec;
use crate::plan::fallback::Fallback;
use crate::plan::node::arms;
use crate::plan::run::Bytes;
use crate::plan::{Advance, Jump, Node, NodeId, Read, Step};

/// A shorter text is matched a byte at a time.
const MIN_CHAIN: usize = 3;

impl Builder<'_> {
    pub(super) fn read(&mut self, state: StateId, node: NodeId) -> Node {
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
        let run = self.run_over(looping);
        let passed = run.map(|run| self.runs[run].members).unwrap_or_default();
        Node::Read(Read::new(run, &by_byte, passed, end))
    }

    /// One node for a row of states that each want one byte, and fail alike.
    pub(super) fn chain(&mut self, first: StateId) -> Option<Node> {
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
                self.failures[state],
            )
        };
        fate(a) == fate(b)
    }

    /// The step for each class, as if each were one byte wide. `at_start` replaces dead ends.
    pub(super) fn by_class(
        &mut self,
        state: StateId,
        at_start: Option<Step>,
    ) -> IdVec<ClassId, Step> {
        let mut steps = IdVec::default();
        let mut latest = None;
        for (class, &edge) in self.machine.states[state]
            .row(&self.automata.alphabet)
            .entries()
        {
            let step = match (edge, latest, at_start) {
                _ if self.split.rare_edges.contains_key(&(state, class)) => {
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
    pub(super) fn by_byte(
        &mut self,
        by_class: &IdVec<ClassId, Step>,
        passed: &[bool],
    ) -> Vec<Step> {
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
}

/// After a character beyond ASCII another is likely, so a state's wide run goes before its vectors.
pub(super) fn stay_wide(nodes: &mut IdVec<NodeId, Node>) {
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
