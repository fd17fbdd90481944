//! The nodes that begin a scan: they choose the start state, and skip whitespace before the token.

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
    /// Returns the node that branches on the mode, or the start node itself if all modes share one.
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

    /// Reserves the node that branches on a token's first byte in one mode. `starts` holds the start
    /// states for each of the mode's start conditions.
    fn start(&mut self, starts: &[Starts]) -> CfgNodeId {
        let mut by_byte = self.first_edges(starts);
        let whitespace = self.whitespace(starts.as_flattened());
        if let Some(run) = self.run_over(whitespace) {
            // The run may not cover all of the whitespace. The rest is skipped like any other match.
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

    /// Returns the edge for each first byte. Most bytes start the same rules whatever comes before the
    /// token, so only the other bytes get a branch on a `StartKey`.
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
        // `starts` is ordered by these keys, and the last key changes slowest. Each pass over the
        // edges branches on one key, and leaves one edge for each combination of the later keys.
        let start_keys = [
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
            for (key, count, usual) in start_keys {
                if edges.iter().any(|&edge| edge != edges[0]) {
                    edges = edges
                        .chunks(count)
                        .map(|edges| self.behind(key, edges, usual))
                        .collect_vec();
                }
            }
            edges[0]
        };
        // There may be thousands of start states, so the edge is computed only once for each class.
        let mut by_class = Map::default();
        (0..256)
            .map(|byte| {
                *by_class
                    .entry(narrow.get(byte))
                    .or_insert_with(|| edge_on(byte))
            })
            .collect_vec()
    }

    /// Returns an edge that branches on `key`, and takes `edges[n]` if the key's value is `n`.
    fn behind(&mut self, key: StartKey, edges: &[CfgEdge], usual: usize) -> CfgEdge {
        let (arms, rest) = arms(edges.iter().copied().enumerate(), Some(edges[usual]));
        if arms.is_empty() {
            return rest;
        }
        self.share(CfgNode::Behind { key, arms, rest })
    }

    /// Returns the bytes that can be skipped in any number before a token, whether the skip rule
    /// matches them one at a time or several at once. After such a byte, a new scan does exactly what
    /// the old scan would have done.
    fn whitespace(&self, starts: &[StateId]) -> ByteSet {
        let states = &self.machine.states;
        // An anchor can see the whitespace before a token, so all start states of the mode must agree.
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

    /// Works out when a single space before a token can be skipped without running the skip rule.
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
        // Either the skipped match ends after the space, or a new scan would continue the same match.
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
