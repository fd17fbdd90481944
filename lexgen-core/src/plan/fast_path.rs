//! Choosing the part of the scan that is inlined into every caller of `next`.
//!
//! A function call for each token is a large part of the cost of a short token, but the whole scan is too
//! large to inline at every call site. So callers get a *fast path*, which has only the nodes that
//! most tokens need. Where the fast path would go to a node that it lacks, it gives up, and the full
//! scan lexes that token from its start. For C, the fast path handles whitespace, names, keywords and
//! the common operators, and leaves a string with an escape to the full scan.
//!
//! Nodes are chosen greedily, by likelihood per byte of code, until their estimated machine code fills
//! a budget. The likelihood comes from the graph and from a rough idea of which bytes are common in
//! text.
//!
//! The fast path ends a scan only where the full scan would end it in the same way. Before that, its
//! only side effect is to charge the budget for reading text again. So a poor choice can cost time, at
//! most a second reading of each token, but cannot change a token.

use super::{
    Action, ActionId, Actions, CfgEdge, CfgNode, CfgNodeId, FirstByte, Jump, Run, RunId,
    ShortTokens, StartKey,
};
use crate::util::graph;
use crate::util::id::IdVec;
use crate::util::lean::CollectVec;

/// About how many bytes of machine code the fast path may add to each call of `next`.
const BUDGET: usize = 1800;

/// A node is not worth inlining if less than this share of all tokens reaches it.
const MIN_SHARE: f32 = 0.002;

/// How much likelier the initial mode is than another mode with as many rules.
const INITIAL_MODE_WEIGHT: f32 = 4.0;

/// Returns the nodes of the fast path, under the same ids as in `nodes`. The others become vacant.
pub(super) fn select(
    nodes: &IdVec<CfgNodeId, CfgNode>,
    root: CfgNodeId,
    runs: &IdVec<RunId, Run>,
    actions: &Actions,
) -> IdVec<CfgNodeId, CfgNode> {
    let nodes = &with_short_tokens(nodes, actions);
    let mut is_useful = IdVec::filled(nodes.len(), true);
    drop_dead_ends(nodes, actions, &mut is_useful);
    let mut is_kept = likeliest_nodes(nodes, root, &is_useful, runs, actions);
    drop_dead_ends(nodes, actions, &mut is_kept);
    let restrict = |edge: CfgEdge| match edge.jump {
        Jump::Node(target) if !is_kept[target] => CfgEdge::to(Jump::GiveUp),
        Jump::Yield(action) if !is_finished(action, actions) => CfgEdge::to(Jump::GiveUp),
        Jump::Yield(action) if actions.list[action] == Action::Skip => {
            CfgEdge::to(Jump::Restart).after(edge.advance)
        }
        // Only the full scan falls back.
        _ => CfgEdge { mark: None, ..edge },
    };
    let restricted = |(id, node): (CfgNodeId, &CfgNode)| match node {
        _ if !is_kept[id] && id != root => CfgNode::Vacant,
        CfgNode::First(first) => {
            let by_byte = first.by_byte.iter().copied().map(restrict).collect_vec();
            let (space, short_tokens) = (first.space.clone(), first.short_tokens.clone());
            CfgNode::First(Box::new(FirstByte::new(
                by_byte,
                space,
                short_tokens,
                nodes,
            )))
        }
        _ => {
            let mut node = node.clone();
            for edge in node.edges_mut() {
                *edge = restrict(*edge);
            }
            node
        }
    };
    nodes.entries().map(restricted).collect()
}

/// Whether the fast path may end a scan with `action`. Errors other than `Unexpected` are rare, so the
/// full scan is left to find where they end.
fn is_finished(action: ActionId, actions: &Actions) -> bool {
    actions.is_match(action) || matches!(actions.list[action], Action::Skip | Action::Unexpected)
}

/// Returns a copy of `nodes` in which a short-token table replaces the branches for short tokens.
fn with_short_tokens(
    nodes: &IdVec<CfgNodeId, CfgNode>,
    actions: &Actions,
) -> IdVec<CfgNodeId, CfgNode> {
    let mut result = nodes.clone();
    for node in result.iter_mut() {
        let CfgNode::First(first) = node else {
            continue;
        };
        let table = ShortTokens::new(&first.by_byte, nodes, actions);
        let mut by_byte = first.by_byte.clone();
        for &byte in table.iter().flat_map(|table| &table.first_bytes) {
            by_byte[usize::from(byte)] = CfgEdge::to(Jump::GiveUp);
        }
        **first = FirstByte::new(by_byte, first.space.take(), table, nodes);
    }
    result
}

fn likeliest_nodes(
    nodes: &IdVec<CfgNodeId, CfgNode>,
    root: CfgNodeId,
    is_useful: &IdVec<CfgNodeId, bool>,
    runs: &IdVec<RunId, Run>,
    actions: &Actions,
) -> IdVec<CfgNodeId, bool> {
    let mut is_kept = IdVec::filled(nodes.len(), false);
    // For each node, the share of all tokens that reach it through the nodes kept so far.
    let mut shares = IdVec::filled(nodes.len(), 0.0);
    shares[root] = 1.0;
    let mut room = BUDGET;
    let mut next = Some((root, code_size(&nodes[root], runs).unwrap_or(0)));
    while let Some((id, size)) = next {
        is_kept[id] = true;
        room = room.saturating_sub(size);
        for (edge, share) in edge_shares(id, nodes, runs, actions) {
            if let Some(target) = edge.target() {
                shares[target] += shares[id] * share;
            }
        }
        next = (nodes.ids())
            .filter(|&id| is_useful[id] && !is_kept[id] && shares[id] >= MIN_SHARE)
            .filter_map(|id| Some((id, code_size(&nodes[id], runs)?)))
            .filter(|&(_, size)| size <= room)
            .max_by(|&(a, a_size), &(b, b_size)| {
                (shares[a] / a_size as f32).total_cmp(&(shares[b] / b_size as f32))
            });
    }
    is_kept
}

/// Removes from `is_kept` the nodes from which the fast path could only give up.
fn drop_dead_ends(
    nodes: &IdVec<CfgNodeId, CfgNode>,
    actions: &Actions,
    is_kept: &mut IdVec<CfgNodeId, bool>,
) {
    let mut successors = graph::Graph::filled(nodes.len(), Vec::new());
    let mut finishers = Vec::new();
    for id in nodes.ids().filter(|&id| is_kept[id]) {
        let mut node = nodes[id].clone();
        if matches!(
            node,
            CfgNode::Lookup(_) | CfgNode::First(_) | CfgNode::Whitespace(_)
        ) {
            finishers.push(id);
        }
        for edge in node.edges_mut() {
            match edge.jump {
                Jump::Node(target) | Jump::Entry(target, _) => successors[id].push(target),
                Jump::Yield(action) if !is_finished(action, actions) => {}
                Jump::Yield(_) => finishers.push(id),
                Jump::Restart | Jump::Verdict(_) | Jump::GiveUp => {}
            }
        }
    }
    *is_kept = graph::reachable(&graph::reversed(&successors), finishers);
}

/// Estimates a node's machine code in bytes. Returns `None` if only the full scan may have the node.
fn code_size(node: &CfgNode, runs: &IdVec<RunId, Run>) -> Option<usize> {
    let run_size = |run: RunId| 60 + 15 * runs[run].tests.len();
    match node {
        CfgNode::Mode { arms, .. } => Some(10 * arms.len().min(3)),
        CfgNode::Behind {
            key: StartKey::LookBehind,
            ..
        } => Some(60),
        CfgNode::Behind { .. } => Some(20),
        CfgNode::First(first) => Some(if first.short_tokens.is_some() {
            160
        } else {
            80
        }),
        CfgNode::Whitespace(run) => Some(run_size(*run)),
        CfgNode::Read(read) => Some(25 + 15 * read.arms.len() + read.run.map_or(0, run_size)),
        CfgNode::Search { run, .. } => Some(40 + run_size(*run)),
        CfgNode::Chain { .. } => Some(50),
        CfgNode::MemoCheck { .. } => Some(10),
        CfgNode::Probe { .. } | CfgNode::Lookup(_) => Some(150),
        _ => None,
    }
}

/// Returns the edges of a node, each with the estimated share of the node's visits that take it.
fn edge_shares(
    id: CfgNodeId,
    nodes: &IdVec<CfgNodeId, CfgNode>,
    runs: &IdVec<RunId, Run>,
    actions: &Actions,
) -> Vec<(CfgEdge, f32)> {
    let mut weights: Vec<(CfgEdge, f32)> = match &nodes[id] {
        CfgNode::Mode { arms, rest } => {
            // Most tokens are lexed in the modes that have the most ways to start one.
            let weight = |edge: CfgEdge| match edge.target().map(|start| &nodes[start]) {
                Some(CfgNode::First(first)) => (first.ways() as f32).powi(2),
                _ => 1.0,
            };
            let others = arms.iter().map(|arm| (arm.edge, weight(arm.edge)));
            others
                .chain([(*rest, INITIAL_MODE_WEIGHT * weight(*rest))])
                .collect_vec()
        }
        CfgNode::First(first) => (first.by_byte.iter().copied())
            .zip((0..=u8::MAX).map(byte_weight))
            .collect_vec(),
        CfgNode::Read(read) => {
            let is_passed = |byte| read.run.is_some_and(|run| runs[run].members.contains(byte));
            let bytes = (0..=u8::MAX).filter(|&byte| !is_passed(byte));
            bytes
                .map(|byte| (read.edge_on(byte), byte_weight(byte)))
                .collect_vec()
        }
        CfgNode::Behind {
            key: StartKey::Previous,
            arms,
            rest,
        } => arms
            .iter()
            .map(|arm| arm.edge)
            .chain([*rest])
            .map(|edge| (edge, 1.0))
            .collect_vec(),
        CfgNode::Probe { holds, fails, .. } => vec![(*holds, 1.0), (*fails, 1.0)],
        CfgNode::Behind { rest: edge, .. }
        | CfgNode::Search { then: edge, .. }
        | CfgNode::Chain { matched: edge, .. }
        | CfgNode::MemoCheck { fresh: edge, .. } => vec![(*edge, 1.0)],
        _ => Vec::new(),
    };
    // Most scans neither fail nor fall back.
    weights.retain(|(edge, _)| match edge.jump {
        Jump::Yield(action) => !actions.is_error(action),
        Jump::Node(next) => !matches!(
            nodes[next],
            CfgNode::FallBack { .. } | CfgNode::HasMark { .. }
        ),
        _ => true,
    });
    let total: f32 = weights.iter().map(|&(_, weight)| weight).sum();
    let share = |(edge, weight)| (edge, weight / total);
    weights.into_iter().map(share).collect_vec()
}

/// Estimates how common `byte` is at a branch of a scan. A capital letter has the weight 1.
fn byte_weight(byte: u8) -> f32 {
    match byte {
        b' ' | b'\n' => 8.0,
        b'"' | b'.' | b'=' => 5.0,
        b'a'..=b'z' | b'0' | b'#' | b'\'' | b'-' | b'*' | b'/' | b':' | b'<' | b'>' | b'\r' => 2.0,
        b'\\' | b'`' | b'^' | b'~' | b'@' => 0.2,
        b'\t' | b'!'..=b'~' => 1.0,
        _ => 0.001,
    }
}
