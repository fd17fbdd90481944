//! Choosing the part of the scan that is copied into every caller of `next`.
//!
//! A call for each token costs about a quarter of the lexer's time, but the whole scan is too large
//! to inline at every call site. So callers get a *fast path*: the nodes that most tokens need.
//! Wherever it would go to a node that it lacks, it gives up, and the full scan lexes that token
//! from its start. For C, the fast path has blanks, names, keywords and the common operators, and
//! leaves a string with an escape to the full scan.
//!
//! Nodes are taken greedily, the likeliest first, until their estimated machine code fills a
//! budget. Likelihood comes from the graph and from a rough idea of which bytes are common in text.
//!
//! The fast path ends a scan only where the full scan would end it in the same way, and changes
//! nothing before that. So the choice can cost time, at most a second reading of each token, but
//! cannot change a token.

use super::{Actions, FirstByte, Jump, Node, NodeId, Pairs, Run, RunId, Step};
use crate::graph;
use crate::id::IdVec;

/// About how many bytes of machine code the fast path may add to each call of `next`.
const BUDGET: usize = 1800;

/// A node that a smaller share of all tokens reaches is not worth its code.
const MIN_SHARE: f32 = 0.002;

/// How much likelier the initial mode is than another with as many rules.
const INITIAL_MODE_WEIGHT: f32 = 4.0;

/// The nodes of the fast path. They keep the ids that they have in `nodes`.
pub(super) fn select(
    nodes: &IdVec<NodeId, Node>,
    root: NodeId,
    runs: &IdVec<RunId, Run>,
    actions: &Actions,
) -> IdVec<NodeId, Node> {
    let nodes = &with_pairs(nodes, actions);
    let mut is_useful = IdVec::filled(nodes.len(), true);
    drop_dead_ends(nodes, actions, &mut is_useful);
    let mut is_kept = likeliest_nodes(nodes, root, &is_useful, runs, actions);
    drop_dead_ends(nodes, actions, &mut is_kept);
    let restrict = |step: Step| match step.jump {
        Jump::Node(target) if !is_kept[target] => Step::to(Jump::GiveUp),
        Jump::Yield(action) if !actions.is_match(action) => Step::to(Jump::GiveUp),
        // Only the full scan falls back.
        _ => Step { mark: None, ..step },
    };
    let restricted = |(id, node): (NodeId, &Node)| match node {
        _ if !is_kept[id] && id != root => Node::Vacant,
        Node::First(first) => {
            let by_byte = first.by_byte.iter().copied().map(restrict).collect();
            Node::First(FirstByte::new(
                by_byte,
                first.drops_space,
                first.pairs.clone(),
                nodes,
            ))
        }
        _ => {
            let mut node = node.clone();
            for step in node.steps_mut() {
                *step = restrict(*step);
            }
            node
        }
    };
    nodes.entries().map(restricted).collect()
}

/// The nodes, with a table in place of the branches for short operators.
fn with_pairs(nodes: &IdVec<NodeId, Node>, actions: &Actions) -> IdVec<NodeId, Node> {
    let mut result = nodes.clone();
    for node in result.iter_mut() {
        let Node::First(first) = node else { continue };
        let pairs = Pairs::new(&first.by_byte, nodes, actions);
        let mut by_byte = first.by_byte.clone();
        for &byte in pairs.iter().flat_map(|pairs| &pairs.firsts) {
            by_byte[usize::from(byte)] = Step::to(Jump::GiveUp);
        }
        *first = FirstByte::new(by_byte, first.drops_space, pairs, nodes);
    }
    result
}

fn likeliest_nodes(
    nodes: &IdVec<NodeId, Node>,
    root: NodeId,
    is_useful: &IdVec<NodeId, bool>,
    runs: &IdVec<RunId, Run>,
    actions: &Actions,
) -> IdVec<NodeId, bool> {
    let mut is_kept = IdVec::filled(nodes.len(), false);
    // For each node, the share of all tokens that get to it through the nodes kept so far.
    let mut shares = IdVec::filled(nodes.len(), 0.0);
    shares[root] = 1.0;
    let mut room = BUDGET;
    let mut next = Some((root, code_size(&nodes[root], runs).unwrap_or(0)));
    while let Some((id, size)) = next {
        is_kept[id] = true;
        room = room.saturating_sub(size);
        for (step, share) in step_shares(id, nodes, runs, actions) {
            if let Some(target) = step.target() {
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

/// Drops the nodes from which the fast path could only give up.
fn drop_dead_ends(
    nodes: &IdVec<NodeId, Node>,
    actions: &Actions,
    is_kept: &mut IdVec<NodeId, bool>,
) {
    let mut successors = graph::Graph::filled(nodes.len(), Vec::new());
    let mut finishers = Vec::new();
    for id in nodes.ids().filter(|&id| is_kept[id]) {
        let mut node = nodes[id].clone();
        if matches!(node, Node::Lookup(_) | Node::First(_)) {
            finishers.push(id);
        }
        for step in node.steps_mut() {
            match step.jump {
                Jump::Node(target) | Jump::Entry(target, _) => successors[id].push(target),
                Jump::Yield(action) if !actions.is_match(action) => {}
                Jump::Yield(_) | Jump::Restart => finishers.push(id),
                Jump::GiveUp => {}
            }
        }
    }
    *is_kept = graph::reachable(&graph::reversed(&successors), finishers);
}

/// About how many bytes of machine code a node takes, or `None` if it belongs to the full scan.
fn code_size(node: &Node, runs: &IdVec<RunId, Run>) -> Option<usize> {
    let run_size = |run: RunId| 60 + 15 * runs[run].tests.len();
    match node {
        Node::Mode { arms, .. } => Some(10 * arms.len().min(3)),
        Node::Behind { .. } => Some(60),
        Node::First(first) => Some(if first.pairs.is_some() { 160 } else { 80 }),
        Node::Blanks { run, .. } => Some(run_size(*run)),
        Node::Read(read) => Some(25 + 15 * read.arms.len() + read.run.map_or(0, run_size)),
        Node::Chain { .. } => Some(50),
        Node::Guard { .. } => Some(10),
        Node::Lookup(_) => Some(150),
        _ => None,
    }
}

/// The steps of a node, each with the share of the node's visits that take it.
fn step_shares(
    id: NodeId,
    nodes: &IdVec<NodeId, Node>,
    runs: &IdVec<RunId, Run>,
    actions: &Actions,
) -> Vec<(Step, f32)> {
    let mut weights: Vec<(Step, f32)> = match &nodes[id] {
        Node::Mode { arms, rest } => {
            // Most tokens are lexed in the modes that have the most ways to start one.
            let weight = |step: Step| match step.target().map(|start| &nodes[start]) {
                Some(Node::First(first)) => (first.ways() as f32).powi(2),
                _ => 1.0,
            };
            let others = arms.iter().map(|arm| (arm.step, weight(arm.step)));
            others
                .chain([(*rest, INITIAL_MODE_WEIGHT * weight(*rest))])
                .collect()
        }
        Node::First(first) => (first.by_byte.iter().copied())
            .zip((0..=u8::MAX).map(byte_weight))
            .collect(),
        Node::Read(read) => {
            let is_passed = |byte| read.run.is_some_and(|run| runs[run].members.contains(byte));
            let bytes = (0..=u8::MAX).filter(|&byte| !is_passed(byte));
            bytes
                .map(|byte| (read.step_on(byte), byte_weight(byte)))
                .collect()
        }
        Node::Behind { rest: step, .. }
        | Node::Chain { matched: step, .. }
        | Node::Guard { fresh: step, .. } => vec![(*step, 1.0)],
        _ => Vec::new(),
    };
    // Most scans neither fail nor fall back.
    weights.retain(|(step, _)| match step.jump {
        Jump::Yield(action) => !actions.is_error(action),
        Jump::Node(next) => !matches!(nodes[next], Node::FallBack { .. } | Node::HasMark { .. }),
        _ => true,
    });
    let total: f32 = weights.iter().map(|&(_, weight)| weight).sum();
    let share = |(step, weight)| (step, weight / total);
    weights.into_iter().map(share).collect()
}

/// How common a byte is where a scan has a choice, beside a capital letter.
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
