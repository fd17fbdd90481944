//! Telling keywords from the identifier that matched them, by a perfect hash.
//!
//! The compiler's `plan::hash` builds the tables, and must hash as this file does.

use super::vector::window_at;
use super::window::{short_text, u16_at, u32_at, WINDOW};
use super::ActionId;

const CASE_BITS: u64 = 0x2020_2020_2020_2020;

/// Sixteen set bytes, then sixteen clear ones: a window into it masks a text to its length.
const LENGTH_MASKS: &[u8; 2 * WINDOW] = &{
    let mut masks = [0; 2 * WINDOW];
    let mut index = 0;
    while index < WINDOW {
        masks[index] = 0xFF;
        index += 1;
    }
    masks
};

pub struct Keywords {
    /// How many words of a text are compared at once: 1 or 2.
    pub words: usize,
    /// Whether the first word alone tells the keywords apart.
    pub hashes_one_word: bool,
    /// Whether any keyword ignores case.
    pub folds: bool,
    pub seeds: [u64; 2],
    pub bucket_bits: u32,
    pub slot_bits: u32,
    /// A `u16` for each bucket, which moves its keywords to free slots.
    pub displacements: &'static [u8],
    /// For each slot: the words of the text; if `folds`, as many words with the bits to ignore; the
    /// length and the action as `u16`s; and if there are `tails`, a `u32` offset into them.
    pub slots: &'static [u8],
    /// What long keywords have past their first two words, as pairs of byte and bits to ignore.
    pub tails: &'static [u8],
}

impl Keywords {
    /// The action of the keyword that is `bytes[start..end]`, or else `otherwise`.
    #[inline(always)]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize, otherwise: ActionId) -> ActionId {
        let length = end - start;
        let (mut low, mut high) = match window_at(bytes, start) {
            Some(window) => (word_at(window, 0), word_at(window, 8)),
            None => last_words(bytes, start),
        };
        let has_tails = !self.tails.is_empty();
        // Without tails, a longer text fails by its length, however it is masked.
        let masks = if has_tails && length > WINDOW {
            0
        } else {
            WINDOW.wrapping_sub(length) % WINDOW
        };
        low &= word_at(LENGTH_MASKS, masks);
        high &= word_at(LENGTH_MASKS, masks + 8);

        let text_size = 8 * self.words;
        let facts_at = if self.folds { 2 * text_size } else { text_size };
        let slot_size = facts_at + if has_tails { 8 } else { 4 };
        let at = self.slot_of(low, high, length) * slot_size;

        if self.folds {
            low |= word_at(self.slots, at + text_size);
        }
        let mut difference = low ^ word_at(self.slots, at);
        if self.words == 2 {
            if self.folds {
                high |= word_at(self.slots, at + text_size + 8);
            }
            difference |= high ^ word_at(self.slots, at + 8);
        }
        // Loaded on its own, the action would be fetched behind a branch.
        let facts = u32_at(self.slots, (at + facts_at) / 4);
        difference |= (length ^ facts & 0xFFFF) as u64;
        let action = (facts >> 16) as ActionId;

        if has_tails && difference | (length <= WINDOW) as u64 == 0 {
            let tail = &self.tails[u32_at(self.slots, (at + facts_at) / 4 + 1)..];
            difference = !tail_matches(&bytes[start + WINDOW..end], tail) as u64;
        }
        // Whether a word is a keyword is too hard to predict for a branch.
        let hit = ((difference == 0) as ActionId).wrapping_neg();
        otherwise ^ (action ^ otherwise) & hit
    }

    #[inline(always)]
    fn slot_of(&self, low: u64, high: u64, length: usize) -> usize {
        let fold = if self.folds { CASE_BITS } else { 0 };
        let [first, second] = self.seeds;
        let hash = if self.hashes_one_word {
            (low | fold).wrapping_mul(first)
        } else {
            let length = if self.tails.is_empty() { 0 } else { length };
            let left = ((low | fold) ^ first).wrapping_add(second.wrapping_mul(length as u64));
            let product = left as u128 * ((high | fold) ^ second) as u128;
            product as u64 ^ (product >> 64) as u64
        };
        let bucket = (hash >> (64 - self.bucket_bits)) as usize;
        let slot = (hash >> (64 - self.bucket_bits - self.slot_bits)) as usize;
        (slot ^ u16_at(self.displacements, bucket) as usize) & ((1 << self.slot_bits) - 1)
    }
}

#[inline(always)]
fn word_at(bytes: &[u8], at: usize) -> u64 {
    match bytes.split_at(at).1 {
        &[a, b, c, d, e, f, g, h, ..] => u64::from_le_bytes([a, b, c, d, e, f, g, h]),
        _ => 0,
    }
}

/// The two words from `start`, where less than a window is left. What follows the text is arbitrary.
#[cold]
#[inline(never)]
fn last_words(bytes: &[u8], start: usize) -> (u64, u64) {
    let (window, passed) = match bytes.last_chunk() {
        Some(&last) => (
            u128::from_le_bytes(last),
            start.wrapping_sub(bytes.len() - WINDOW),
        ),
        None => (short_text(bytes), start),
    };
    let words = window >> (passed % WINDOW * 8);
    (words as u64, (words >> 64) as u64)
}

#[cold]
fn tail_matches(text: &[u8], tail: &[u8]) -> bool {
    let mut pairs = text.iter().zip(tail.chunks_exact(2));
    pairs.all(|(&byte, expected)| byte | expected[1] == expected[0])
}
