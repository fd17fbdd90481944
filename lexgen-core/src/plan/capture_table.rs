//! Encoding a rule's tagged DFA as a capture table, in the format of
//! [`contract::tagged`](crate::util::contract::tagged).

use crate::automaton::tagged::{TaggedDfa, TaggedEdge, ThreadOrigin};
use crate::automaton::Alphabet;
use crate::compile::captures::{Captures, GroupOffset};
use crate::util::contract::tagged::KEEP;
use crate::util::hash::Map;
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
        for state in dfa.states.iter() {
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

    fn program(&mut self, threads: &[ThreadOrigin]) -> usize {
        let is_unchanged = |(index, thread): (usize, &ThreadOrigin)| {
            thread.parent == index && thread.sets.is_empty()
        };
        if threads.iter().enumerate().all(is_unchanged) {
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
