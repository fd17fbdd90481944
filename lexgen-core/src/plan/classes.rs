//! The trie that maps a code point to its class, in the format of the runtime's `ClassTrie`.

use crate::automaton::Alphabet;
use crate::pattern::Unit;
use crate::util::hash::Map;
use crate::util::lean::CollectVec;

const BLOCK: usize = 1 << crate::util::contract::TRIE_BITS;

/// Blocks of one level of the trie. Equal blocks are stored once.
#[derive(Default)]
struct Level {
    entries: Vec<u16>,
    known: Map<Vec<u16>, u16>,
    /// A cache of the blocks that repeat a single value, keyed by that value. Most blocks are like
    /// that.
    uniform: Map<u16, u16>,
}

impl Level {
    fn add(&mut self, block: Vec<u16>) -> u16 {
        *self.known.entry(block).or_insert_with_key(|block| {
            self.entries.extend(block);
            (self.entries.len() / BLOCK - 1) as u16
        })
    }

    fn add_uniform(&mut self, value: u16) -> u16 {
        if let Some(&block) = self.uniform.get(&value) {
            return block;
        }
        let block = self.add(vec![value; BLOCK]);
        self.uniform.insert(value, block);
        block
    }
}

pub(crate) struct ClassTrie {
    pub(crate) top: Vec<u16>,
    pub(crate) middle: Vec<u16>,
    pub(crate) leaves: Vec<u16>,
}

impl ClassTrie {
    pub(super) fn new(alphabet: &Alphabet) -> Self {
        let mut builder = TrieBuilder {
            stretches: &alphabet.stretches,
            middle: Level::default(),
            leaves: Level::default(),
        };
        let mut top = Vec::new();
        for first in (0..).step_by(BLOCK * BLOCK) {
            builder.seek(first);
            let is_last = builder.stretches.len() == 1;
            top.push(builder.middle_block(first));
            if is_last {
                break;
            }
        }
        Self {
            top,
            middle: builder.middle.entries,
            leaves: builder.leaves.entries,
        }
    }
}

struct TrieBuilder<'a> {
    /// The alphabet's remaining ranges, starting with the one that holds the unit last passed to
    /// `seek`.
    stretches: &'a [(Unit, crate::automaton::ClassId)],
    middle: Level,
    leaves: Level,
}

impl TrieBuilder<'_> {
    /// Returns the class of `unit`, which must not be less than in the previous call.
    fn seek(&mut self, unit: usize) -> u16 {
        while self.stretches.len() > 1 && self.stretches[1].0 as usize <= unit {
            self.stretches = &self.stretches[1..];
        }
        self.stretches[0].1.index() as u16
    }

    /// If the `count` units starting at `first` all have one class, returns the leaf filled with it.
    fn uniform_leaf(&mut self, first: usize, count: usize) -> Option<u16> {
        let class = self.seek(first);
        let is_uniform = self
            .stretches
            .get(1)
            .is_none_or(|&(next, _)| next as usize >= first + count);
        is_uniform.then(|| self.leaves.add_uniform(class))
    }

    fn middle_block(&mut self, first: usize) -> u16 {
        if let Some(leaf) = self.uniform_leaf(first, BLOCK * BLOCK) {
            return self.middle.add_uniform(leaf);
        }
        let block = (0..BLOCK)
            .map(|index| self.leaf(first + index * BLOCK))
            .collect_vec();
        self.middle.add(block)
    }

    fn leaf(&mut self, first: usize) -> u16 {
        self.uniform_leaf(first, BLOCK).unwrap_or_else(|| {
            let block = (first..first + BLOCK)
                .map(|unit| self.seek(unit))
                .collect_vec();
            self.leaves.add(block)
        })
    }
}
