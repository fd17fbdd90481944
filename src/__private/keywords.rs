//! Telling keywords from the identifier that matched them, by a perfect hash.
//!
//! The compiler's `plan::hash` builds the tables, and must hash as this file does.

use super::vector::window_at;
use super::window::{short_text, u16_at, WINDOW};
use super::ActionId;

const CASE_BITS: u64 = 0x2020_2020_2020_2020;

/// What keeps a text of each length in two words. A whole window has the place of the length 0.
const LENGTH_MASKS: &[[u64; 2]; WINDOW] = &{
    let (mut masks, mut length) = ([[u64::MAX; 2]; WINDOW], 1);
    while length < WINDOW {
        let mask = (1_u128 << (8 * length)) - 1;
        masks[length] = [mask as u64, (mask >> 64) as u64];
        length += 1;
    }
    masks
};

pub struct Keywords {
    /// How many words of a text are compared at once: 1 or 2.
    pub words: usize,
    /// Whether the `xor` of the two words tells the keywords apart, which is quicker to hash.
    pub merges_words: bool,
    /// Whether any keyword is longer than two words.
    pub has_tails: bool,
    /// Whether any keyword ignores case.
    pub folds: bool,
    pub seeds: [u64; 2],
    pub bucket_bits: u32,
    pub slot_bits: u32,
    /// A `u16` for each bucket, which moves its keywords to free slots.
    pub displacements: &'static [u8],
    /// For each slot: the words of the text; if `folds`, as many words with the bits to ignore; four
    /// `u16`s: the action for any other text, the keyword's action, its length, and an offset into
    /// `tails`.
    pub slots: &'static [u8],
    /// What long keywords have past their first two words, as pairs of byte and bits to ignore.
    pub tails: &'static [u8],
}

/// [`Keywords`] as a constant of generated code. Each table gets functions of its own, which the
/// optimizer first fits to the constant and then finds small enough to inline.
pub trait ConstKeywords {
    const TABLE: Keywords;

    #[inline]
    fn find(bytes: &[u8], start: usize, end: usize) -> ActionId {
        Self::TABLE.find(bytes, start, end)
    }

    #[inline]
    fn try_find(bytes: &[u8], start: usize, end: usize) -> Option<ActionId> {
        Self::TABLE.try_find(bytes, start, end)
    }
}

impl Keywords {
    /// The action of the keyword that is `bytes[start..end]`, or else that of the rule that matched it.
    #[inline(always)]
    fn find(&self, bytes: &[u8], start: usize, end: usize) -> ActionId {
        let words = self.words_of(bytes, start, end - start);
        self.look_up(words, bytes, start, end)
    }

    /// [`Self::find`] without a call, or `None` near the end of `bytes` and where a tail must
    /// be compared.
    #[inline(always)]
    fn try_find(&self, bytes: &[u8], start: usize, end: usize) -> Option<ActionId> {
        if self.has_tails && end - start > WINDOW {
            return None;
        }
        let window = window_at(bytes, start)?;
        let words = self.masked(two_words(window), end - start);
        Some(self.look_up(words, bytes, start, end))
    }

    #[inline(always)]
    fn look_up(&self, (low, high): (u64, u64), bytes: &[u8], start: usize, end: usize) -> ActionId {
        let length = end - start;
        let text_size = 8 * self.words;
        let facts_at = if self.folds { 2 * text_size } else { text_size };
        let at = self.slot_of(low, high, length) * (facts_at + 8);
        let fact = |index: usize| u16_at(self.slots, (at + facts_at) / 2 + index);

        let mut difference = (length ^ fact(2) as usize) as u64;
        if cfg!(debug_assertions) && difference != 0 {
            return fact(0).into();
        }
        difference |= self.compare(low, at);
        if self.words == 2 {
            difference |= self.compare(high, at + 8);
        }
        if self.has_tails && difference | (length <= WINDOW) as u64 == 0 {
            let tail = &self.tails[2 * usize::from(fact(3))..];
            difference = !tail_matches(&bytes[start + WINDOW..end], tail) as u64;
        }
        // Whether a word is a keyword is too hard to predict for a branch, and the optimizer makes
        // a branch of any choice between two values. It cannot make one of an index.
        fact(usize::from(difference == 0)).into()
    }

    /// The first two words of the text, filled up with zeros.
    #[inline(always)]
    fn words_of(&self, bytes: &[u8], start: usize, length: usize) -> (u64, u64) {
        let words = match window_at(bytes, start) {
            Some(window) => two_words(window),
            None => last_words(bytes, start),
        };
        self.masked(words, length)
    }

    #[inline(always)]
    fn masked(&self, (low, high): (u64, u64), length: usize) -> (u64, u64) {
        // Without tails, a longer text fails by its length, however it is masked.
        let kept = if self.has_tails && length > WINDOW {
            WINDOW
        } else {
            length
        };
        let [low_mask, high_mask] = LENGTH_MASKS[kept % WINDOW];
        (low & low_mask, high & high_mask)
    }

    /// The bits in which `word` differs from the word of a slot that is `at` this offset.
    #[inline(always)]
    fn compare(&self, word: u64, at: usize) -> u64 {
        let ignored = if self.folds {
            word_at(self.slots, at + 8 * self.words)
        } else {
            0
        };
        (word | ignored) ^ word_at(self.slots, at)
    }

    #[inline(always)]
    fn slot_of(&self, low: u64, high: u64, length: usize) -> usize {
        let fold = if self.folds { CASE_BITS } else { 0 };
        let [first, second] = self.seeds;
        let hash = if self.words == 1 {
            (low | fold).wrapping_mul(first)
        } else if self.merges_words {
            (low ^ high | fold).wrapping_mul(first)
        } else {
            let length = if self.has_tails { length } else { 0 };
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
fn two_words(window: &[u8; WINDOW]) -> (u64, u64) {
    let words = u128::from_le_bytes(*window);
    (words as u64, (words >> 64) as u64)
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
