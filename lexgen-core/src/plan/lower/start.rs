//! How a scan begins: the choice of a start state, and the whitespace before a token.

use super::builder::{CfgBuilder, ModeStart};
use crate::automaton::{Accepts, AdjacentChar, Starts, StateId};
use crate::grammar::ModeId;
use crate::plan::cfg::arms;
use crate::plan::{
    Action, Advance, ByteSet, CfgEdge, CfgNode, CfgNodeId, FirstByte, Jump, SpaceSkip, StartKey,
};
use crate::util::hash::Map;
use crate::util::id::Id;
use crate::util::lean::CollectVec;

impl CfgBuilder<'_> {
    /// The node that picks the mode's start; or that start, if all modes have the same.
    pub(super) fn root(&mut self) -> CfgNodeId {
        let conditions = &self.automata.conditions;
        let mut nodes: Map<Vec<Starts>, CfgNodeId> = Map::default();
        let mut edges = Vec::new();
        for mode in (0..conditions.mode_count).map(ModeId::new) {
            let starts = conditions
                .of_mode(mode)
                .map(|condition| self.machine.starts[conditions.id(condition).index()]);
            let node = *nodes
                .entry(starts.collect_vec())
                .or_insert_with_key(|starts| self.start(starts));
            edges.push((mode, CfgEdge::to(Jump::Node(node))));
        }
        let initial = edges[ModeId::FIRST.index()].1;
        let (arms, rest) = arms(edges, Some(initial));
        match rest.target() {
            Some(only) if arms.is_empty() => only,
            _ => self.nodes.push(CfgNode::Mode { arms, rest }),
        }
    }

    /// The branch on a token's first byte, in the mode whose conditions have these start states.
    fn start(&mut self, starts: &[Starts]) -> CfgNodeId {
        let mut by_byte = self.first_edges(starts);
        let whitespace = self.whitespace(starts.as_flattened());
        if let Some(run) = self.run_over(whitespace) {
            // Whitespace that the run leaves out are skipped as any other match.
            let whitespace = self.runs.list[run].members;
            let edge = self
                .share(CfgNode::Whitespace(run))
                .after(Advance::Bytes(1));
            for byte in (0..=u8::MAX).filter(|&byte| whitespace.contains(byte)) {
                by_byte[usize::from(byte)] = edge;
            }
        }
        let node = self.reserve();
        self.starts.push(ModeStart {
            node,
            by_byte,
            space: self.space_skip(starts),
        });
        node
    }

    /// The edge for each first byte. Most start the same rules whatever comes before the token,
    /// so only the others look behind.
    fn first_edges(&mut self, starts: &[Starts]) -> Vec<CfgEdge> {
        let unexpected = Jump::Yield(self.actions.id(&Action::Unexpected));
        let unexpected = CfgEdge::to(unexpected).after(Advance::Bytes(1));
        let mut rows: Map<StateId, Vec<CfgEdge>> = Map::default();
        for &state in starts.as_flattened() {
            rows.entry(state).or_insert_with(|| {
                let by_class = self.by_class(state, Some(unexpected));
                self.by_byte(&by_class, &[])
            });
        }
        let rows: Vec<&Vec<CfgEdge>> = starts
            .as_flattened()
            .iter()
            .map(|state| &rows[state])
            .collect_vec();
        // `starts` is ordered by these, the last changing slowest. Each pass leaves one edge for
        // each combination of the later ones.
        let circumstances = [
            (
                StartKey::LookBehind,
                AdjacentChar::ALL.len(),
                AdjacentChar::Other as usize,
            ),
            (
                StartKey::Previous,
                self.automata.conditions.samples.len(),
                0,
            ),
            (StartKey::NothingPushed, 2, 0),
        ];
        let narrow = self.byte_classes.narrow.clone();
        let mut edge_on = |byte: usize| {
            let mut edges: Vec<CfgEdge> = rows.iter().map(|row| row[byte]).collect_vec();
            for (key, count, usual) in circumstances {
                if edges.iter().any(|&edge| edge != edges[0]) {
                    edges = edges
                        .chunks(count)
                        .map(|edges| self.behind(key, edges, usual))
                        .collect_vec();
                }
            }
            edges[0]
        };
        // There may be thousands of starts, so the bytes of one class share their edge.
        let mut by_class = Map::default();
        (0..256)
            .map(|byte| {
                *by_class
                    .entry(narrow.get(byte))
                    .or_insert_with(|| edge_on(byte))
            })
            .collect_vec()
    }

    /// The edge that takes `edges[n]` where `key` has the number `n`.
    fn behind(&mut self, key: StartKey, edges: &[CfgEdge], usual: usize) -> CfgEdge {
        let (arms, rest) = arms(edges.iter().copied().enumerate(), Some(edges[usual]));
        if arms.is_empty() {
            return rest;
        }
        self.share(CfgNode::Behind { key, arms, rest })
    }

    /// The bytes that can be dropped before a token in any number, whether the skip rule takes them
    /// singly or as a run: after one, a new scan does just what the old one would have done.
    fn whitespace(&self, starts: &[StateId]) -> ByteSet {
        let states = &self.machine.states;
        // An anchor sees the blank before a token, so every start of the mode must agree.
        let leads_to = |class, target| {
            starts
                .iter()
                .all(|&start| states[start].target(class) == Some(target))
        };
        let is_whitespace = |class| {
            let Some(target) = states[starts[0]].target(class) else {
                return false;
            };
            let mut edges = states[target].edges.iter();
            self.is_skip(&states[target].accepts)
                && leads_to(class, target)
                && edges.all(|&(class, next)| next == target && leads_to(class, target))
        };
        let bytes = (0..=u8::MAX).zip(&self.byte_classes.narrow);
        bytes
            .filter(|&(_, &class)| is_whitespace(class))
            .map(|(byte, _)| byte)
            .collect()
    }

    /// When a space before a token can be dropped by itself, without running the skip rule.
    fn space_skip(&self, starts: &[Starts]) -> Option<SpaceSkip> {
        let (states, space) = (
            &self.machine.states,
            self.byte_classes.narrow[usize::from(b' ')],
        );
        let target_after = |adjacent: AdjacentChar, class| {
            let mut targets = starts
                .iter()
                .map(|starts| states[starts[adjacent as usize]].target(class));
            let first = targets.next().flatten();
            first.filter(|_| targets.all(|target| target == first))
        };
        let id = target_after(AdjacentChar::Other, space)?;
        let skip = Some(&states[id]).filter(|state| self.is_skip(&state.accepts))?;
        let only_loops = skip.edges.iter().all(|&(_, target)| target == id);
        // The skip ends after the space, or a new scan would go on with the same skip.
        let may_follow = |class| match skip.target(class) {
            None => true,
            Some(_) => only_loops && target_after(AdjacentChar::Other, class) == Some(id),
        };
        let needs_scan = |&adjacent: &AdjacentChar| target_after(adjacent, space) != Some(id);
        Some(SpaceSkip {
            not_after: AdjacentChar::ALL
                .into_iter()
                .filter(needs_scan)
                .collect_vec(),
            not_before: self.byte_classes.bytes_where(&may_follow).complement(),
        })
    }

    fn is_skip(&self, accepts: &Accepts) -> bool {
        let best = self.machine.candidates[accepts.all()[0]].first();
        let action = best.map(|best| &self.actions.list[self.actions.after_match[best.rule]]);
        self.is_decided(accepts)
            && best.is_some_and(|best| best.context.is_none())
            && action == Some(&Action::Skip)
    }

    pub(super) fn finish_starts(&mut self) {
        for start in self.starts.drain(..) {
            let first = FirstByte::new(start.by_byte, start.space, None, &self.nodes);
            self.nodes[start.node] = CfgNode::First(Box::new(first));
        }
    }
}
