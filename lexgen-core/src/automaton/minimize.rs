//! Hopcroft's minimization (1971), on the edges that exist rather than on a full table.
//!
//! **The problem.** The subset construction leaves states that no input can distinguish. For `ax|bx`
//! there is one after `a` and another after `b`, and each would become code.
//!
//! **The idea.** Start with one *block* of states for each way to accept, so that different tokens are
//! never merged. Then take a block as the *splitter*, and for each class find the states that have an
//! edge into it. A block that contains both such states and others is split in two. When no splitter
//! splits anything, each block becomes one state.
//!
//! **An example.** For `ax|bx`, the blocks start as {start, after `a`, after `b`} and {the end}. On
//! `x`, only the two middle states go to the end, so the start is split off. Nothing distinguishes the
//! two middle states, so they are merged.
//!
//! **The invariant.** States in different blocks behave differently. Each block is either waiting to be
//! a splitter, or is what remains of a block that has been one. A split makes only its smaller half a
//! new block, so a state is in a splitter O(log n) times.
//!
//! States from which nothing can match are dropped, so that an error ends where no rule can continue.

use super::machine::{State, StateId};
use super::{Accepts, ClassId, Machine};
use crate::grammar::RuleId;
use crate::util::graph;
use crate::util::hash::Map;
use crate::util::id::{id, Id, IdVec};
use crate::util::lean::CollectVec;

id! {
    struct BlockId;
}

pub(crate) fn minimize(machine: &Machine) -> Machine {
    let backward = graph::reversed(&machine.graph(|_| true));
    let accepting = machine
        .states
        .ids()
        .filter(|&id| machine.states[id].may_accept());
    let live = graph::reachable(&backward, accepting);

    let mut incoming = IdVec::filled(machine.states.len(), Vec::new());
    let mut class_count = 0;
    for (source, state) in machine.states.entries() {
        for &(class, target) in &state.edges {
            if live[target] {
                incoming[target].push((class, source));
                class_count = class_count.max(class.index() + 1);
            }
        }
    }

    let mut partition = Partition::by_accepts(machine);
    let mut sources: IdVec<ClassId, Vec<StateId>> = IdVec::filled(class_count, Vec::new());
    let mut classes = Vec::new();
    // A split appends its smaller half as a new block. So one pass over the blocks, in order, serves as
    // Hopcroft's worklist.
    let mut splitter = 0;
    while splitter < partition.blocks.len() {
        for &target in partition.members(BlockId::new(splitter)) {
            for &(class, source) in &incoming[target] {
                if sources[class].is_empty() {
                    classes.push(class);
                }
                sources[class].push(source);
            }
        }
        for class in classes.drain(..) {
            partition.split(&sources[class]);
            sources[class].clear();
        }
        splitter += 1;
    }
    merge(machine, &partition, &live)
}

/// Builds a DFA with one state for each block, numbered breadth first from the start states.
fn merge(machine: &Machine, partition: &Partition, live: &IdVec<StateId, bool>) -> Machine {
    let mut numbers: IdVec<BlockId, Option<StateId>> = IdVec::filled(partition.blocks.len(), None);
    let mut originals: IdVec<StateId, StateId> = IdVec::default();
    let mut number = |originals: &mut IdVec<StateId, StateId>, state| {
        *numbers[partition.block_of[state]].get_or_insert_with(|| originals.push(state))
    };
    let starts = machine.starts.iter();
    let starts = starts
        .map(|starts| starts.map(|state| number(&mut originals, state)))
        .collect_vec();
    let mut states: IdVec<StateId, State> = IdVec::default();
    while states.len() < originals.len() {
        let original = &machine.states[originals[StateId::new(states.len())]];
        let mut edges = Vec::with_capacity(original.edges.len());
        for &(class, target) in &original.edges {
            if live[target] {
                edges.push((class, number(&mut originals, target)));
            }
        }
        states.push(State {
            edges,
            accepts: original.accepts.clone(),
            refused: original.refused,
        });
    }
    let candidates = machine.candidates.clone();
    Machine {
        states,
        starts,
        candidates,
    }
}

/// A range of [`Partition::order`]. Its first `marked` states are about to be split off.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    end: usize,
    marked: usize,
}

struct Partition {
    order: Vec<StateId>,
    place: IdVec<StateId, usize>,
    block_of: IdVec<StateId, BlockId>,
    blocks: IdVec<BlockId, Block>,
}

impl Partition {
    fn by_accepts(machine: &Machine) -> Self {
        let mut groups: IdVec<BlockId, Vec<StateId>> = IdVec::default();
        let mut known: Map<(&Accepts, Option<RuleId>), BlockId> = Map::default();
        let mut block_of = IdVec::default();
        for (id, state) in machine.states.entries() {
            let block = *known
                .entry((&state.accepts, state.refused))
                .or_insert_with(|| groups.push(Vec::new()));
            groups[block].push(id);
            block_of.push(block);
        }
        let mut partition = Self {
            order: Vec::new(),
            place: IdVec::filled(machine.states.len(), 0),
            block_of,
            blocks: IdVec::default(),
        };
        for group in groups.iter() {
            let start = partition.order.len();
            for &state in group {
                partition.place[state] = partition.order.len();
                partition.order.push(state);
            }
            let end = partition.order.len();
            partition.blocks.push(Block {
                start,
                end,
                marked: 0,
            });
        }
        partition
    }

    fn members(&self, block: BlockId) -> &[StateId] {
        &self.order[self.blocks[block].start..self.blocks[block].end]
    }

    /// Splits `states` off from the other states in their blocks. `states` must have no duplicates.
    fn split(&mut self, states: &[StateId]) {
        let mut touched = Vec::new();
        for &state in states {
            let id = self.block_of[state];
            let block = &mut self.blocks[id];
            if block.marked == 0 {
                touched.push(id);
            }
            let (from, to) = (self.place[state], block.start + block.marked);
            block.marked += 1;
            let displaced = std::mem::replace(&mut self.order[to], state);
            self.order[from] = displaced;
            self.place[displaced] = from;
            self.place[state] = to;
        }
        for id in touched {
            let block = &mut self.blocks[id];
            let middle = block.start + std::mem::take(&mut block.marked);
            if middle == block.end {
                continue;
            }
            let mut smaller = *block;
            if middle - block.start <= block.end - middle {
                (smaller.end, block.start) = (middle, middle);
            } else {
                (smaller.start, block.end) = (middle, middle);
            }
            let new = self.blocks.push(smaller);
            for &state in &self.order[smaller.start..smaller.end] {
                self.block_of[state] = new;
            }
        }
    }
}
