//! Finding a perfect hash for a set of keywords, by "hash, displace" (Pagh, 1999).
//!
//! **The problem.** A lookup may probe only one slot, so no two keywords may share a slot. A random
//! hash function achieves that only in a table that is nearly empty.
//!
//! **The idea.** One multiplication produces two numbers, a *bucket* and a slot. Each bucket has a
//! *displacement*, which is `xor`ed into the slots of its keywords. Buckets are placed one by one, the
//! fullest first, each with the first displacement that leads only to free slots. If that fails, other
//! seeds are tried, and then a larger table.
//!
//! **An example.** Say `if` and `do` fall into bucket 0 with the slots 1 and 2, and `for` into bucket
//! 1 with slot 1. Bucket 0 keeps its slots. Bucket 1 gets the displacement 1, which moves `for` to 0.
//!
//! **The invariant.** The keywords of all placed buckets have different slots. Any other text also
//! gets some slot, so the runtime compares the text with that slot's keyword.

use std::cmp::Reverse;

use crate::automaton::Automata;
use crate::grammar::RuleId;
use crate::pattern::Literal;
use crate::util::contract::{KeywordHash, KEYWORD_HEAD_BYTES};
use crate::util::hash::Map;
use crate::util::id::IdVec;
use crate::util::lean::{self, CollectVec};

const SEEDS_PER_SIZE: usize = 24;
const MAX_SLOT_BITS: u32 = 16;

/// Returns the first `KEYWORD_HEAD_BYTES` of a text as the two words that the hash function reads.
fn head(bytes: &[u8], folds: bool) -> [u64; 2] {
    let mut head = [0; KEYWORD_HEAD_BYTES];
    let length = bytes.len().min(KEYWORD_HEAD_BYTES);
    head[..length].copy_from_slice(&bytes[..length]);
    let (words, fold) = (
        u128::from_le_bytes(head),
        if folds { KeywordHash::CASE_BITS } else { 0 },
    );
    [words as u64 | fold, (words >> 64) as u64 | fold]
}

/// Returns the `xor` of the two words. If case is folded, `xor` clears the case bits, so they are set
/// again.
fn merged(bytes: &[u8], folds: bool) -> u64 {
    let [low, high] = head(bytes, folds);
    low ^ high | head(&[], folds)[0]
}

/// Returns, for each literal, whether a keyword table can hold it and distinguish it from every other
/// literal that shares a start condition with it.
pub(super) fn distinct(automata: &Automata, literals: &[(RuleId, &Literal)]) -> Vec<bool> {
    let folds = literals.iter().any(|(_, literal)| literal.ignores_case());
    let has_rare_forms = literals
        .iter()
        .any(|(_, literal)| !literal.rare_forms.is_empty());
    let mut by_key: Map<_, Vec<RuleId>> = Map::default();
    for &(id, literal) in literals {
        let ([low, high], length) = (head(&literal.bytes, folds), literal.bytes.len());
        let key = (low, high, length.max(KEYWORD_HEAD_BYTES));
        by_key.entry(key).or_default().push(id);
    }
    let mut has_twin = IdVec::filled(automata.rules.len(), false);
    for alike in by_key.values().filter(|alike| alike.len() > 1) {
        let mut owners = IdVec::filled(automata.conditions.count(), None);
        for &id in alike {
            for &condition in automata.rules[id].conditions.iter() {
                if let Some(other) = owners[condition].replace(id) {
                    (has_twin[id], has_twin[other]) = (true, true);
                }
            }
        }
    }
    let is_distinct = |&(id, literal): &(RuleId, &Literal)| {
        let bytes = &literal.bytes;
        !has_twin[id] && u16::try_from(bytes.len()).is_ok() && (bytes.is_ascii() || !has_rare_forms)
    };
    literals.iter().map(is_distinct).collect_vec()
}

pub(crate) struct PerfectHash {
    pub(crate) function: KeywordHash,
    pub(crate) displacements: Vec<u16>,
    /// The slot of each keyword.
    pub(crate) slots: Vec<usize>,
}

impl PerfectHash {
    pub(super) fn find(keywords: &[&Literal]) -> Option<Self> {
        let longest = keywords.iter().map(|literal| literal.bytes.len()).max()?;
        let tails = keywords
            .iter()
            .map(|literal| literal.bytes.len().saturating_sub(KEYWORD_HEAD_BYTES));
        u16::try_from(tails.sum::<usize>()).ok()?;
        let roomy = keywords.len() + keywords.len() / 8;
        let least_bits = roomy.next_power_of_two().ilog2().max(1);
        let folds = keywords.iter().any(|literal| literal.ignores_case());
        let merged: Map<u64, ()> = keywords
            .iter()
            .map(|literal| (merged(&literal.bytes, folds), ()))
            .collect();
        let mut function = KeywordHash {
            words: if longest <= 8 { 1 } else { 2 },
            merges_words: merged.len() == keywords.len(),
            folds,
            has_tails: longest > KEYWORD_HEAD_BYTES,
            seeds: [0; 2],
            bucket_bits: 0,
            slot_bits: 0,
        };
        let mut random = 0;
        for slot_bits in least_bits..=MAX_SLOT_BITS.min(least_bits + 3) {
            (function.slot_bits, function.bucket_bits) = (slot_bits, (slot_bits - 1).max(1));
            for _ in 0..SEEDS_PER_SIZE {
                function.seeds = [0; 2].map(|_| next_random(&mut random) | 1);
                if let Some(hash) = Self::displace(function, keywords) {
                    return Some(hash);
                }
            }
        }
        None
    }

    /// Finds a displacement for each bucket of `function`, starting with the fullest bucket.
    fn displace(function: KeywordHash, keywords: &[&Literal]) -> Option<Self> {
        let hash = |literal: &&Literal| {
            let [low, high] = head(&literal.bytes, false);
            function.bucket_and_slot(low, high, literal.bytes.len())
        };
        let hashes = keywords.iter().map(hash).collect_vec();
        let mut buckets = vec![Vec::new(); 1 << function.bucket_bits];
        for &(bucket, slot) in &hashes {
            if buckets[bucket].contains(&slot) {
                return None;
            }
            buckets[bucket].push(slot);
        }
        let mut order: Vec<usize> = (0..buckets.len()).collect_vec();
        lean::sort_by_key(&mut order, &|&bucket| Reverse(buckets[bucket].len()));
        let mut taken = vec![false; 1 << function.slot_bits];
        let mut displacements = vec![0; buckets.len()];
        for bucket in order {
            let slots = &buckets[bucket];
            let shift =
                (0..taken.len()).find(|shift| slots.iter().all(|slot| !taken[slot ^ shift]))?;
            slots.iter().for_each(|slot| taken[slot ^ shift] = true);
            displacements[bucket] = shift as u16;
        }
        let displaced =
            |&(bucket, slot): &(usize, usize)| slot ^ usize::from(displacements[bucket]);
        let slots = hashes.iter().map(displaced).collect_vec();
        Some(Self {
            function,
            displacements,
            slots,
        })
    }
}

/// Returns the next number of a fixed pseudo-random sequence, so that an enum always expands to the
/// same code.
fn next_random(state: &mut u64) -> u64 {
    *state = state.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let product = u128::from(*state) * u128::from(*state ^ 0xD6E8_FEB8_6659_FD93);
    product as u64 ^ (product >> 64) as u64
}
