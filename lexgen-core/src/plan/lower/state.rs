//! Building the node for one state, or for a chain of states.

use super::builder::CfgBuilder;
use super::search::Search;
use crate::automaton::{AcceptId, Accepts, ClassId, StateId};
use crate::plan::cfg::arms;
use crate::plan::fallback::Fallback;
use crate::plan::{Advance, ByteSet, CfgEdge, CfgNode, CfgNodeId, Jump, Read};
use crate::util::id::IdVec;
use crate::util::lean::CollectVec;

/// The minimum length of a chain. A shorter text is matched a byte at a time.
const MIN_CHAIN: usize = 3;

impl CfgBuilder<'_> {
    pub(super) fn read(&mut self, state: StateId, node: CfgNodeId) -> CfgNode {
        let by_class = self.by_class(state, None);
        let end = by_class[self.automata.alphabet.end()];
        let loops = |edge: &CfgEdge| edge.mark.is_none() && edge.jump == Jump::Node(node);
        let members: Vec<bool> = by_class.iter().map(loops).collect_vec();
        let wide_members = self
            .byte_classes
            .wide
            .iter()
            .filter(|class| members[class.index()])
            .count();
        let has_wide_run = (1..self.byte_classes.wide.len()).contains(&wide_members);
        let mut by_byte = self.by_byte(&by_class, if has_wide_run { &members } else { &[] });

        let looping: ByteSet = (0..=u8::MAX)
            .filter(|&byte| loops(&by_byte[usize::from(byte)]))
            .collect();
        if has_wide_run {
            let then = Read::new(None, &by_byte, ByteSet::default(), end);
            let (members, then) = (members.clone(), self.share(CfgNode::Read(then)));
            by_byte[0x80..].fill(self.share(CfgNode::WideRun { members, then }));
        }
        if let Some(Search { run, back_over }) = self.search(state, &members) {
            let then = Read::new(None, &by_byte, ByteSet::default(), end);
            return CfgNode::Search {
                run,
                back_over,
                then: self.share(CfgNode::Read(then)),
            };
        }
        // A loop on one byte in the middle of a rule, such as the stars in a comment, seldom repeats.
        let is_worth_a_run = looping.count() > 1
            || looping.contains(b' ')
            || self.machine.states[state].may_accept();
        let run = is_worth_a_run.then(|| self.run_over(looping)).flatten();
        let passed = run
            .map(|run| self.runs.list[run].members)
            .unwrap_or_default();
        CfgNode::Read(Read::new(run, &by_byte, passed, end))
    }

    /// Returns a single node for the chain that starts at `first`, if it is long enough. A chain is a
    /// sequence of states that each expect one particular byte and all fail in the same way.
    pub(super) fn chain(&mut self, first: StateId) -> Option<CfgNode> {
        let (mut text, mut state, mut last_edge) = (Vec::new(), first, None);
        while let (&[(class, target)], Accepts::Always(AcceptId::NONE)) = (
            &self.machine.states[state].edges[..],
            &self.machine.states[state].accepts,
        ) {
            let is_link =
                state == first || (self.incoming[state] == 1 && self.fail_alike(first, state));
            let is_rare = |&class: &ClassId| self.is_rare_form(state, class);
            match self.byte_classes.sole_byte[class] {
                Some(byte) if is_link && !self.byte_classes.wide.iter().any(is_rare) => {
                    text.push(byte)
                }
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
        Some(CfgNode::Chain {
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
        let way_to_fail = |state| {
            (
                may_have_match[state],
                may_lack_match[state],
                self.failures[state],
            )
        };
        way_to_fail(a) == way_to_fail(b)
    }

    /// Returns the edge out of `state` for each class, as if every character were one byte wide. For a
    /// start state, `at_start` is the edge for the classes that have no transition.
    pub(super) fn by_class(
        &mut self,
        state: StateId,
        at_start: Option<CfgEdge>,
    ) -> IdVec<ClassId, CfgEdge> {
        let mut edges = IdVec::default();
        let mut latest = None;
        for (class, &transition) in self.machine.states[state]
            .row(&self.automata.alphabet)
            .entries()
        {
            let edge = match (transition, latest, at_start) {
                _ if self.is_rare_form(state, class) => {
                    edges.push(self.table_scan());
                    continue;
                }
                (_, Some((same, edge)), _) if same == transition => edge,
                ((Some(target), _), _, Some(_)) => self.reach(target).after(Advance::Bytes(1)),
                ((Some(target), accept), _, None) => self.enter(state, accept, target),
                ((None, _), _, Some(unexpected)) => unexpected,
                ((None, accept), _, None) => self.stop(state, accept),
            };
            latest = Some((transition, edge));
            edges.push(edge);
        }
        edges
    }

    /// Converts the edge for each class into the edge for each byte. `passed` holds the non-ASCII
    /// classes that a run has consumed, which cannot come next.
    pub(super) fn by_byte(
        &mut self,
        by_class: &IdVec<ClassId, CfgEdge>,
        passed: &[bool],
    ) -> Vec<CfgEdge> {
        let mut edges: Vec<CfgEdge> = self
            .byte_classes
            .narrow
            .iter()
            .map(|&class| by_class[class])
            .collect_vec();
        let widen = |edge: CfgEdge| match edge.advance {
            Advance::Bytes(0) => edge,
            _ => edge.after(Advance::Character),
        };
        let classes = self
            .byte_classes
            .wide
            .iter()
            .filter(|class| passed.get(class.index()) != Some(&true));
        let (arms, mut wide) = arms(classes.map(|&class| (class, widen(by_class[class]))), None);
        if !arms.is_empty() {
            wide = self.share(CfgNode::Decode { arms, rest: wide });
        }
        edges.resize(256, wide);
        edges
    }
}

/// Redirects the edges of each `Decode` node straight to the `WideRun` of their target state, if it
/// has one. A non-ASCII character is usually followed by another, so that run is tried before the
/// vector run.
pub(super) fn stay_wide(nodes: &mut IdVec<CfgNodeId, CfgNode>) {
    let wide_run = |node: &CfgNode| {
        let CfgNode::Read(read) = node else {
            return None;
        };
        let mut targets = read
            .arms
            .iter()
            .map(|arm| arm.edge)
            .chain([read.rest])
            .filter_map(|edge| edge.target());
        targets.find(|&target| matches!(nodes[target], CfgNode::WideRun { .. }))
    };
    let wide_runs: IdVec<CfgNodeId, Option<CfgNodeId>> = nodes.iter().map(wide_run).collect();
    for node in nodes
        .iter_mut()
        .filter(|node| matches!(node, CfgNode::Decode { .. }))
    {
        for edge in node.edges_mut() {
            if let Some(run) = edge.target().and_then(|target| wide_runs[target]) {
                edge.jump = Jump::Node(run);
            }
        }
    }
}
