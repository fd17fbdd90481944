//! Perfect hash tables of keywords, in the format of the runtime's `Keywords`.
//!
//! One multiplication gives a bucket and a slot. Each bucket has a displacement that moves its
//! keywords to free slots, which lets the table be nearly full.

use std::cmp::Reverse;

use super::keywords::KeywordSet;
use super::Actions;
use crate::automaton::Automata;
use crate::grammar::RuleId;
use crate::hash::Map;
use crate::pattern::Literal;
use crate::sort;

/// How many bytes of a text are hashed.
const WINDOW: usize = 16;
const SEEDS_PER_SIZE: usize = 24;
const MAX_SLOT_BITS: u32 = 16;

/// The start of a text as the hash sees it.
fn window(bytes: &[u8], folds: bool) -> [u64; 2] {
    let mut window = [0; WINDOW];
    let length = bytes.len().min(WINDOW);
    window[..length].copy_from_slice(&bytes[..length]);
    let fold = if folds {
        u128::from_le_bytes([0x20; WINDOW])
    } else {
        0
    };
    let words = u128::from_le_bytes(window) | fold;
    [words as u64, (words >> 64) as u64]
}

/// The two words as one. Folding clears the case bits of their `xor`, so they are set again.
fn merged(bytes: &[u8], folds: bool) -> u64 {
    let [low, high] = window(bytes, folds);
    low ^ high | window(&[], folds)[0]
}

/// For each literal, whether a table can tell it from all others that share a mode with it.
pub(super) fn distinct(automata: &Automata, literals: &[(RuleId, &Literal)]) -> Vec<bool> {
    let folds = literals.iter().any(|(_, literal)| literal.ignores_case());
    let has_rare_forms = literals
        .iter()
        .any(|(_, literal)| !literal.rare_forms.is_empty());
    let keys = |&(id, literal): &(RuleId, &Literal)| {
        let ([low, high], length) = (window(&literal.bytes, folds), literal.bytes.len());
        let modes = automata.rules[id].modes.iter();
        modes.map(move |&mode| (low, high, length.max(WINDOW), mode))
    };
    let mut counts: Map<_, usize> = Map::default();
    for key in literals.iter().flat_map(keys) {
        *counts.entry(key).or_default() += 1;
    }
    let is_distinct = |entry: &(RuleId, &Literal)| {
        let bytes = &entry.1.bytes;
        keys(entry).all(|key| counts[&key] == 1)
            && u16::try_from(bytes.len()).is_ok()
            && (bytes.is_ascii() || !has_rare_forms)
    };
    literals.iter().map(is_distinct).collect()
}

#[derive(Clone)]
pub(crate) struct PerfectHash {
    pub(crate) words: usize,
    pub(crate) merges_words: bool,
    pub(crate) folds: bool,
    pub(crate) has_tails: bool,
    pub(crate) seeds: [u64; 2],
    pub(crate) bucket_bits: u32,
    pub(crate) slot_bits: u32,
    pub(crate) displacements: Vec<u16>,
    /// The slot of each keyword.
    slots: Vec<usize>,
}

impl PerfectHash {
    pub(super) fn find(keywords: &[&Literal]) -> Option<Self> {
        let longest = keywords.iter().map(|literal| literal.bytes.len()).max()?;
        let tails = keywords
            .iter()
            .map(|literal| literal.bytes.len().saturating_sub(WINDOW));
        u16::try_from(tails.sum::<usize>()).ok()?;
        let roomy = keywords.len() + keywords.len() / 8;
        let least_bits = roomy.next_power_of_two().ilog2().max(1);
        let folds = keywords.iter().any(|literal| literal.ignores_case());
        let merged: Map<u64, ()> = keywords
            .iter()
            .map(|literal| (merged(&literal.bytes, folds), ()))
            .collect();
        let mut hash = Self {
            words: if longest <= 8 { 1 } else { 2 },
            merges_words: merged.len() == keywords.len(),
            folds,
            has_tails: longest > WINDOW,
            seeds: [0; 2],
            bucket_bits: 0,
            slot_bits: 0,
            displacements: Vec::new(),
            slots: Vec::new(),
        };
        let mut random = 0;
        for slot_bits in least_bits..=MAX_SLOT_BITS.min(least_bits + 3) {
            (hash.slot_bits, hash.bucket_bits) = (slot_bits, (slot_bits - 1).max(1));
            for _ in 0..SEEDS_PER_SIZE {
                hash.seeds = [0; 2].map(|_| next_random(&mut random) | 1);
                if hash.place(keywords).is_some() {
                    return Some(hash);
                }
            }
        }
        None
    }

    /// The bucket of a text, and its slot before displacement.
    fn hash(&self, bytes: &[u8]) -> (usize, usize) {
        let ([low, high], [first, second]) = (window(bytes, self.folds), self.seeds);
        let hash = if self.words == 1 || self.merges_words {
            merged(bytes, self.folds).wrapping_mul(first)
        } else {
            let length = if self.has_tails {
                bytes.len() as u64
            } else {
                0
            };
            let left = (low ^ first).wrapping_add(second.wrapping_mul(length));
            let product = u128::from(left) * u128::from(high ^ second);
            product as u64 ^ (product >> 64) as u64
        };
        let bits = (hash >> (64 - self.bucket_bits - self.slot_bits)) as usize;
        (bits >> self.slot_bits, bits % (1 << self.slot_bits))
    }

    /// Finds displacements for the current seeds, for the fullest buckets first.
    fn place(&mut self, keywords: &[&Literal]) -> Option<()> {
        let hashes: Vec<_> = keywords
            .iter()
            .map(|literal| self.hash(&literal.bytes))
            .collect();
        let mut buckets = vec![Vec::new(); 1 << self.bucket_bits];
        for &(bucket, slot) in &hashes {
            if buckets[bucket].contains(&slot) {
                return None;
            }
            buckets[bucket].push(slot);
        }
        let mut order: Vec<usize> = (0..buckets.len()).collect();
        sort::sort_by_key(&mut order, &|&bucket| Reverse(buckets[bucket].len()));
        let mut taken = vec![false; 1 << self.slot_bits];
        self.displacements = vec![0; buckets.len()];
        for bucket in order {
            let slots = &buckets[bucket];
            let shift =
                (0..taken.len()).find(|shift| slots.iter().all(|slot| !taken[slot ^ shift]))?;
            slots.iter().for_each(|slot| taken[slot ^ shift] = true);
            self.displacements[bucket] = shift as u16;
        }
        let displaced =
            |&(bucket, slot): &(usize, usize)| slot ^ usize::from(self.displacements[bucket]);
        self.slots = hashes.iter().map(displaced).collect();
        Some(())
    }
}

/// A fixed sequence, so that a definition always expands to the same code.
fn next_random(state: &mut u64) -> u64 {
    *state = state.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let product = u128::from(*state) * u128::from(*state ^ 0xD6E8_FEB8_6659_FD93);
    product as u64 ^ (product >> 64) as u64
}

pub(crate) struct KeywordTable {
    pub(crate) hash: PerfectHash,
    pub(crate) slots: Vec<u8>,
    pub(crate) tails: Vec<u8>,
}

impl KeywordTable {
    pub(super) fn new(set: &KeywordSet, automata: &Automata, actions: &Actions) -> Self {
        let hash = set.hash.clone();
        let text_size = 8 * hash.words;
        let facts_at = text_size * (1 + usize::from(hash.folds));
        let slot_size = facts_at + 8;
        let number = |rule: RuleId| (actions.of_rule[rule].index() as u16).to_le_bytes();
        // A vacant slot has the length 0, which no text has.
        let mut vacant = vec![0; slot_size];
        vacant[facts_at..][..2].copy_from_slice(&number(set.host));
        let (mut slots, mut tails) = (vacant.repeat(1 << hash.slot_bits), Vec::new());
        for (&rule, &slot) in set.keywords.iter().zip(&hash.slots) {
            let Some(Literal {
                bytes,
                ignored_bits,
                ..
            }) = &automata.rules[rule].literal
            else {
                continue;
            };
            let mut row = bytes.clone();
            row.resize(text_size, 0);
            if hash.folds {
                row.extend(ignored_bits);
                row.resize(2 * text_size, 0);
            }
            row.extend(number(set.host));
            row.extend(number(rule));
            row.extend((bytes.len() as u16).to_le_bytes());
            row.extend(((tails.len() / 2) as u16).to_le_bytes());
            let pairs = bytes.iter().zip(ignored_bits).skip(WINDOW);
            tails.extend(pairs.flat_map(|(&byte, &bits)| [byte, bits]));
            slots[slot * slot_size..][..slot_size].copy_from_slice(&row);
        }
        Self { hash, slots, tails }
    }
}
