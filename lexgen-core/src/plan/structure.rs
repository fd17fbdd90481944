//! Laying the graph of nodes out as nested blocks and loops, since Rust has no `goto`.
//!
//! A node with one way in is written at that place. Any other follows a labelled block around the
//! code that jumps to it, inside its immediate dominator. The head of a cycle is a labelled loop;
//! only a cycle with several entries needs a variable that says where to go on.

use super::{Jump, Node, NodeId, Step};
use crate::graph::{self, Graph};
use crate::id::IdVec;

/// Bounds the nesting of braces, which compilers and editors follow by recursion.
const MAX_DEPTH: usize = 320;
const MAX_LOOP_DEPTH: usize = 16;

/// The braces of an `if`, a `match` and an arm, around a node that is written in place.
const ARM_DEPTH: usize = 3;

/// Below this depth, a long path goes on after a block instead of nesting further.
const FLATTEN_DEPTH: usize = 48;

#[derive(Clone, Debug, Default)]
pub(crate) struct Placement {
    /// Its place in an order in which only the edges that close a cycle go back.
    pub(crate) order: usize,
    pub(crate) is_in_place: bool,
    pub(crate) is_loop: bool,
    /// The nodes that are written after it, the innermost block's first.
    pub(crate) followers: Vec<NodeId>,
}

pub(crate) struct Structure {
    pub(crate) nodes: IdVec<NodeId, Node>,
    pub(crate) placements: IdVec<NodeId, Placement>,
    pub(crate) root: NodeId,
}

impl Structure {
    /// `None` if the code would nest too deeply.
    pub(super) fn new(mut nodes: IdVec<NodeId, Node>, root: NodeId) -> Option<Self> {
        let is_used = graph::reachable(&graph_of(&mut nodes), [root]);
        for node in is_used.ids().filter(|&node| !is_used[node]) {
            nodes[node] = Node::Vacant;
        }
        give_cycles_one_entry(&mut nodes)?;
        let graph = graph_of(&mut nodes);
        let mut order = graph::postorder(&graph, [root]);
        order.reverse();
        let mut placements = IdVec::filled(nodes.len(), Placement::default());
        for (index, &node) in order.iter().enumerate() {
            placements[node].order = index;
        }

        let mut dominators: IdVec<NodeId, Option<NodeId>> = IdVec::filled(nodes.len(), None);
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
        // With no state coded there is nothing left to drop, and a lexer is better than none.
        let can_shrink = nodes
            .iter()
            .any(|node| matches!(node, Node::Read(_) | Node::Chain { .. }));
        let is_too_deep = can_shrink && depths.iter().any(|&depth| depth > MAX_DEPTH);
        (!is_too_deep).then_some(Self {
            nodes,
            placements,
            root,
        })
    }

    /// Whether it has a node that passes `test`.
    pub(crate) fn has_node(&self, test: impl Fn(&Node) -> bool) -> bool {
        self.nodes.iter().any(test)
    }
}

/// With an edge for each step, so that two steps to one node count as two ways in.
fn graph_of(nodes: &mut IdVec<NodeId, Node>) -> Graph<NodeId> {
    let targets = |node: &mut Node| {
        node.steps_mut()
            .into_iter()
            .filter_map(|s| s.target())
            .collect()
    };
    nodes.iter_mut().map(targets).collect()
}

/// Finds cycles from the outside in, and puts a dispatch before those with several entries.
fn give_cycles_one_entry(nodes: &mut IdVec<NodeId, Node>) -> Option<()> {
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
            let is_outside = |&source: &NodeId| cycles.component[source] != Some(cycle);
            let mut entries = members.clone();
            entries.retain(|&member| sources[member].iter().any(is_outside));
            if let [head] = entries[..] {
                is_head[head] = true;
                continue;
            }
            let steps = entries.iter().map(|&entry| Step::to(Jump::Node(entry)));
            let dispatch = nodes.push(Node::Dispatch(steps.collect()));
            is_head.push(true);
            for (number, &entry) in entries.iter().enumerate() {
                for &source in sources[entry].iter().filter(|&&source| source != entry) {
                    for step in nodes[source].steps_mut() {
                        if step.jump == Jump::Node(entry) {
                            step.jump = Jump::Entry(dispatch, number);
                        }
                    }
                }
            }
        }
    }
    None
}
