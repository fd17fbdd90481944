//! Arranging the control-flow graph as nested blocks and loops, since Rust has no `goto`.
//!
//! **The idea** comes from Ramsey, "Beyond Relooper" (2022). Rust can jump forward by `break` from a
//! labelled block, and backward by `continue` of a labelled loop. Each node is written inside its
//! *immediate dominator*: the last node that all paths to it pass through.
//!
//! - A node with one incoming edge is written *in place*, right at that edge.
//! - A node with several incoming edges is written after a block that encloses the rest of its
//!   dominator's code. Each of those edges is a `break` from that block.
//! - The head of a cycle is a loop, and each edge back to it is a `continue`.
//!
//! **An example.** If A branches to B and C, and both go on to D, then D's dominator is A:
//!
//! ```text
//! 'to_d: { match byte { b'b' => { B; break 'to_d } _ => { C; break 'to_d } } }
//! D
//! ```
//!
//! That works only if each cycle has one entry. A cycle with several entries first gets a
//! [`CfgNode::Dispatch`] as its head, and a variable says which entry was meant. That is the only
//! case in which the DFA's state is kept in a variable.
//!
//! **The invariant.** In reverse postorder, only the edges that close a cycle go back. So every
//! `break` lies inside the block that its target follows, and every `continue` inside its loop.

use super::{CfgEdge, CfgNode, CfgNodeId, Jump};
use crate::util::graph::{self, Graph};
use crate::util::id::IdVec;
use crate::util::lean::CollectVec;

/// Limits the nesting of braces, because compilers and editors parse them recursively.
const MAX_DEPTH: usize = 320;
const MAX_LOOP_DEPTH: usize = 16;

/// The nesting that an `if`, a `match` and an arm add around a node that is written in place.
const ARM_DEPTH: usize = 3;

/// At this depth or deeper, a long path continues after a block instead of nesting further.
const FLATTEN_DEPTH: usize = 48;

#[derive(Clone, Debug, Default)]
pub(crate) struct Placement {
    /// The node's index in reverse postorder, in which only the edges that close a cycle go backward.
    pub(crate) order: usize,
    pub(crate) is_in_place: bool,
    pub(crate) is_loop: bool,
    /// The nodes that are written after the blocks around this node's code, innermost block first.
    pub(crate) followers: Vec<CfgNodeId>,
}

pub(crate) struct Structure {
    pub(crate) nodes: IdVec<CfgNodeId, CfgNode>,
    pub(crate) placements: IdVec<CfgNodeId, Placement>,
    pub(crate) root: CfgNodeId,
}

impl Structure {
    /// Whether a scan can come back to `node`, as it does after each escape in a string. The run of
    /// such a node is often empty.
    pub(crate) fn is_reentered(&self, node: CfgNodeId) -> bool {
        self.placements[node].is_loop
    }

    /// Arranges `nodes` as blocks and loops. Returns `None` if the code would nest too deeply.
    pub(super) fn new(mut nodes: IdVec<CfgNodeId, CfgNode>, root: CfgNodeId) -> Option<Self> {
        let is_used = graph::reachable(&graph_of(&mut nodes), [root]);
        for node in is_used.ids().filter(|&node| !is_used[node]) {
            nodes[node] = CfgNode::Vacant;
        }
        give_cycles_one_entry(&mut nodes)?;
        let graph = graph_of(&mut nodes);
        let mut order = graph::postorder(&graph, [root]);
        order.reverse();
        let mut placements = IdVec::filled(nodes.len(), Placement::default());
        for (index, &node) in order.iter().enumerate() {
            placements[node].order = index;
        }

        let mut dominators: IdVec<CfgNodeId, Option<CfgNodeId>> = IdVec::filled(nodes.len(), None);
        for &node in &order {
            for &target in &graph[node] {
                if placements[target].order <= placements[node].order {
                    placements[target].is_loop = true;
                    continue;
                }
                placements[target].is_in_place = dominators[target].is_none();
                let (mut a, mut b) = (node, dominators[target].unwrap_or(node));
                while a != b {
                    let later = if placements[a].order > placements[b].order {
                        &mut a
                    } else {
                        &mut b
                    };
                    *later = dominators[*later].unwrap_or(root);
                }
                dominators[target] = Some(a);
            }
        }

        let mut children = Graph::filled(nodes.len(), Vec::new());
        let mut sizes = IdVec::filled(nodes.len(), 1_usize);
        for &node in order.iter().rev() {
            if let Some(dominator) = dominators[node] {
                children[dominator].insert(0, node);
                sizes[dominator] += sizes[node];
            }
        }
        let mut depths = IdVec::filled(nodes.len(), 0);
        for &node in &order {
            let children = &children[node];
            let all_in_place = children.iter().all(|&child| placements[child].is_in_place);
            if let (Some(&largest), true) =
                (children.iter().max_by_key(|&&c| sizes[c]), all_in_place)
            {
                placements[largest].is_in_place = depths[node] < FLATTEN_DEPTH;
            }
            let (inner, followers): (Vec<_>, Vec<_>) =
                children.iter().partition(|&&c| placements[c].is_in_place);
            let mut depth = depths[node] + usize::from(placements[node].is_loop);
            for &follower in followers.iter().rev() {
                depths[follower] = depth;
                depth += 1;
            }
            inner
                .into_iter()
                .for_each(|child| depths[child] = depth + ARM_DEPTH);
            placements[node].followers = followers;
        }
        // If no state became code, a retry has nothing left to remove. Deep code is better than no
        // lexer.
        let can_shrink = nodes
            .iter()
            .any(|node| matches!(node, CfgNode::Read(_) | CfgNode::Chain { .. }));
        let is_too_deep = can_shrink && depths.iter().any(|&depth| depth > MAX_DEPTH);
        drop_unread_marks(&mut nodes);
        (!is_too_deep).then_some(Self {
            nodes,
            placements,
            root,
        })
    }

    /// Whether any node passes `test`.
    pub(crate) fn has_node(&self, test: impl Fn(&CfgNode) -> bool) -> bool {
        self.nodes.iter().any(test)
    }
}

/// Removes all marks if no node reads them. That happens if a longer match always follows a marked
/// one.
fn drop_unread_marks(nodes: &mut IdVec<CfgNodeId, CfgNode>) {
    if !nodes.iter().any(|node| matches!(node, CfgNode::Resolve(_))) {
        let edges = nodes.iter_mut().flat_map(CfgNode::edges_mut);
        edges.for_each(|edge| edge.mark = None);
    }
}

/// Returns the targets of each node. Duplicates are kept, so two edges to one node count as two ways
/// in.
fn graph_of(nodes: &mut IdVec<CfgNodeId, CfgNode>) -> Graph<CfgNodeId> {
    let targets = |node: &mut CfgNode| {
        node.edges_mut()
            .into_iter()
            .filter_map(|s| s.target())
            .collect_vec()
    };
    nodes.iter_mut().map(targets).collect()
}

/// Adds a `Dispatch` head to each cycle that has several entries, working from the outermost cycles
/// inward. Returns `None` if cycles nest deeper than `MAX_LOOP_DEPTH`.
fn give_cycles_one_entry(nodes: &mut IdVec<CfgNodeId, CfgNode>) -> Option<()> {
    let mut is_head = IdVec::filled(nodes.len(), false);
    for _ in 0..=MAX_LOOP_DEPTH {
        let mut graph = graph_of(nodes);
        let sources = graph::reversed(&graph);
        graph
            .iter_mut()
            .for_each(|targets| targets.retain(|&target| !is_head[target]));
        let cycles = graph::cycles(&graph);
        if cycles.members.is_empty() {
            return Some(());
        }
        for (cycle, members) in cycles.members.entries() {
            let is_outside = |&source: &CfgNodeId| cycles.component[source] != Some(cycle);
            let mut entries = members.clone();
            entries.retain(|&member| sources[member].iter().any(is_outside));
            if let [head] = entries[..] {
                is_head[head] = true;
                continue;
            }
            let edges = entries.iter().map(|&entry| CfgEdge::to(Jump::Node(entry)));
            let dispatch = nodes.push(CfgNode::Dispatch(edges.collect_vec()));
            is_head.push(true);
            for (number, &entry) in entries.iter().enumerate() {
                for &source in sources[entry].iter().filter(|&&source| source != entry) {
                    for edge in nodes[source].edges_mut() {
                        if edge.jump == Jump::Node(entry) {
                            edge.jump = Jump::Entry(dispatch, number);
                        }
                    }
                }
            }
        }
    }
    None
}
