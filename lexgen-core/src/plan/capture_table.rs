//! Encoding a rule's tagged DFA as a capture table, in the format of
//! [`contract::tagged`](crate::util::contract::tagged).

use crate::automaton::tagged::{TaggedDfa, TaggedEdge, TaggedId, TaggedState, ThreadOrigin};
use crate::automaton::Alphabet;
use crate::compile::captures::{Captures, GroupOffset};
use crate::util::contract::tagged::{KEEP, SETTLED};
use crate::util::graph::{self, Graph};
use crate::util::hash::Map;
use crate::util::id::IdVec;
use crate::util::lean::CollectVec;

pub(crate) struct GroupSearch {
    pub(crate) offsets: Vec<[GroupOffset; 2]>,
    pub(crate) table: Option<CaptureTable>,
}

#[derive(Default)]
pub(crate) struct CaptureTable {
    pub(crate) threads: usize,
    pub(crate) slots: usize,
    pub(crate) starts: Vec<usize>,
    pub(crate) columns: Vec<usize>,
    pub(crate) column_count: usize,
    pub(crate) cells: Vec<usize>,
    pub(crate) loops: Vec<usize>,
    pub(crate) loop_sets: Vec<[u8; 256]>,
    pub(crate) finals: Vec<usize>,
    pub(crate) programs: Vec<usize>,
    known_programs: Map<Vec<ThreadOrigin>, usize>,
}

impl GroupSearch {
    pub(super) fn new(captures: &Captures, alphabet: &Alphabet) -> Self {
        Self {
            offsets: captures.offsets.clone(),
            table: captures
                .tagged
                .as_ref()
                .map(|dfa| CaptureTable::new(dfa, alphabet)),
        }
    }
}

impl CaptureTable {
    fn new(dfa: &TaggedDfa, alphabet: &Alphabet) -> Self {
        let mut table = Self {
            threads: dfa.most_threads,
            slots: dfa.slot_count,
            starts: dfa.starts.iter().map(|start| start.index()).collect_vec(),
            programs: vec![0; KEEP + 1],
            ..Self::default()
        };
        // Classes that this rule treats alike share a column. `samples` has the first class of each
        // column.
        let mut known: Map<Vec<&Option<TaggedEdge>>, usize> = Map::default();
        let mut samples = Vec::new();
        for class in alphabet.classes() {
            let column = dfa
                .states
                .iter()
                .map(|state| &state.edges[class])
                .collect_vec();
            table.columns.push(*known.entry(column).or_insert_with(|| {
                samples.push(class);
                samples.len() - 1
            }));
        }
        table.column_count = samples.len();
        let can_change = can_change(dfa);
        for (id, state) in dfa.states.entries() {
            let loop_set = can_change[id].then(|| table.loop_set(id, state, alphabet));
            table.loops.push(loop_set.unwrap_or(SETTLED));
            for &class in &samples {
                // The text is known to match, so a missing edge is never taken and its cell can hold
                // anything.
                let cell = (state.edges[class].as_ref()).map_or([0, KEEP], |edge| {
                    [edge.target.index(), table.program(&edge.threads)]
                });
                table.cells.extend(cell);
            }
            let finish = table.program(state.finish.as_slice());
            table.finals.push(finish);
        }
        table
    }

    /// Returns the offset of the set of bytes on which `state` stays and changes nothing.
    fn loop_set(&mut self, id: TaggedId, state: &TaggedState, alphabet: &Alphabet) -> usize {
        let mut set = [0; 256];
        for byte in 0..if alphabet.utf8 { 128 } else { 256 } {
            let edge = state.edges[alphabet.class_of(byte)].as_ref();
            set[byte as usize] =
                u8::from(edge.is_some_and(|edge| edge.target == id && keeps(&edge.threads)));
        }
        let known = self.loop_sets.iter().position(|known| *known == set);
        256 * known.unwrap_or_else(|| {
            self.loop_sets.push(set);
            self.loop_sets.len() - 1
        })
    }

    fn program(&mut self, threads: &[ThreadOrigin]) -> usize {
        if keeps(threads) {
            return KEEP;
        }
        *self
            .known_programs
            .entry(threads.to_vec())
            .or_insert_with(|| {
                let start = self.programs.len();
                self.programs.push(threads.len());
                for thread in threads {
                    self.programs.extend([thread.parent, thread.sets.len()]);
                    self.programs.extend(&thread.sets);
                }
                start
            })
    }
}

/// Whether each thread stays as it is.
fn keeps(threads: &[ThreadOrigin]) -> bool {
    (threads.iter().enumerate())
        .all(|(index, thread)| thread.parent == index && thread.sets.is_empty())
}

/// For each state, whether a program can still change a thread on some path from there.
fn can_change(dfa: &TaggedDfa) -> IdVec<TaggedId, bool> {
    let (mut sources, mut changing) = (Graph::filled(dfa.states.len(), Vec::new()), Vec::new());
    for (id, state) in dfa.states.entries() {
        let mut changes = !keeps(state.finish.as_slice());
        for edge in state.edges.iter().flatten() {
            changes |= !keeps(&edge.threads);
            sources[edge.target].push(id);
        }
        changing.extend(changes.then_some(id));
    }
    graph::reachable(&sources, changing)
}
