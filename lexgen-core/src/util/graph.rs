//! Algorithms on directed graphs. None of them is recursive, because a path can be thousands of
//! vertices long.

use crate::util::id::{id, Id, IdVec};
use crate::util::lean::CollectVec;

/// The successors of each vertex.
pub(crate) type Graph<V> = IdVec<V, Vec<V>>;

id! {
    pub(crate) struct ComponentId;
}

pub(crate) fn reversed<V: Id>(graph: &Graph<V>) -> Graph<V> {
    let mut reversed = Graph::filled(graph.len(), Vec::new());
    for (source, targets) in graph.entries() {
        for &target in targets {
            reversed[target].push(source);
        }
    }
    reversed
}

/// Returns, for each vertex, whether it is reachable from `roots`. The roots count as reachable.
pub(crate) fn reachable<V: Id>(
    graph: &Graph<V>,
    roots: impl IntoIterator<Item = V>,
) -> IdVec<V, bool> {
    let mut seen = IdVec::filled(graph.len(), false);
    let mut stack: Vec<V> = roots.into_iter().collect_vec();
    while let Some(vertex) = stack.pop() {
        if !std::mem::replace(&mut seen[vertex], true) {
            stack.extend(&graph[vertex]);
        }
    }
    seen
}

/// Returns the vertices that are reachable from `roots`, in depth-first postorder. Each vertex comes
/// after its successors, except along an edge that closes a cycle.
pub(crate) fn postorder<V: Id>(graph: &Graph<V>, roots: impl IntoIterator<Item = V>) -> Vec<V> {
    let mut seen = IdVec::filled(graph.len(), false);
    let mut order = Vec::new();
    let mut stack = Vec::new();
    for root in roots {
        if !std::mem::replace(&mut seen[root], true) {
            stack.push((root, graph[root].iter()));
        }
        while let Some((vertex, successors)) = stack.last_mut() {
            match successors.next() {
                Some(&next) if !std::mem::replace(&mut seen[next], true) => {
                    stack.push((next, graph[next].iter()));
                }
                Some(_) => {}
                None => {
                    order.push(*vertex);
                    stack.pop();
                }
            }
        }
    }
    order
}

/// The strongly connected components that contain a cycle.
pub(crate) struct Cycles<V> {
    pub(crate) members: IdVec<ComponentId, Vec<V>>,
    pub(crate) component: IdVec<V, Option<ComponentId>>,
}

pub(crate) fn cycles<V: Id + PartialEq + 'static>(graph: &Graph<V>) -> Cycles<V> {
    let backward = reversed(graph);
    let mut seen = IdVec::filled(graph.len(), false);
    let mut cycles = Cycles {
        members: IdVec::default(),
        component: IdVec::filled(graph.len(), None),
    };
    for root in postorder(graph, graph.ids()).into_iter().rev() {
        let (mut members, mut stack) = (Vec::new(), vec![root]);
        while let Some(vertex) = stack.pop() {
            if !std::mem::replace(&mut seen[vertex], true) {
                members.push(vertex);
                stack.extend(&backward[vertex]);
            }
        }
        if members.len() > 1 || (members.len() == 1 && graph[root].contains(&root)) {
            let component = cycles.members.push(members);
            for &member in &cycles.members[component] {
                cycles.component[member] = Some(component);
            }
        }
    }
    cycles
}
