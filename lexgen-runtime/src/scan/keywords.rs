//! The *keyword table*, a perfect hash table that checks whether a matched identifier is a keyword.
//!
//! A look-up reads the *head* of the text, its first 16 bytes, as two words. It masks the words to the
//! text's length, hashes them to one slot, and compares them with the keyword in that slot. None of
//! these steps branches on the text. Any bytes after the head are the *tail*, which is compared
//! separately. The compiler's `compile::perfect_hash` explains how the hash function is found.

use super::bytes::{short_text, u16_at, VECTOR_BYTES};
use super::vector::vector_at;
use super::ActionId;
use crate::contract::{KeywordHash, SlotField, KEYWORD_HEAD_BYTES};

const _: () = assert!(VECTOR_BYTES == KEYWORD_HEAD_BYTES);

/// For each length, the masks that keep that many bytes of two words. Index 0 is for a full head.
const LENGTH_MASKS: &[[u64; 2]; VECTOR_BYTES] = &{
    let (mut masks, mut length) = ([[u64::MAX; 2]; VECTOR_BYTES], 1);
    while length < VECTOR_BYTES {
        let mask = (1_u128 << (8 * length)) - 1;
        masks[length] = [mask as u64, (mask >> 64) as u64];
        length += 1;
    }
    masks
};

pub struct KeywordTable {
    pub hash: KeywordHash,
    /// A `u16` displacement for each bucket, which moves the bucket's keywords to free slots.
    pub displacements: &'static [u8],
    /// The slots, in the format that `SlotField` describes.
    pub slots: &'static [u8],
    /// The tails of long keywords. Each byte of a tail is followed by a byte with the bits to ignore.
    pub tails: &'static [u8],
}

/// A [`KeywordTable`] that is a constant in generated code. Each keyword table gets its own copy of
/// these functions. The optimizer first specializes them for the constant, and then finds them small
/// enough to inline.
pub trait ConstKeywords {
    const TABLE: KeywordTable;

    #[inline]
    fn find(bytes: &[u8], start: usize, end: usize) -> ActionId {
        Self::TABLE.find(bytes, start, end)
    }

    #[inline]
    fn try_find(bytes: &[u8], start: usize, end: usize) -> Option<ActionId> {
        Self::TABLE.try_find(bytes, start, end)
    }
}

impl KeywordTable {
    /// Returns the keyword's action if `bytes[start..end]` is a keyword. Otherwise returns the action
    /// of the rule that matched the text.
    #[inline(always)]
    fn find(&self, bytes: &[u8], start: usize, end: usize) -> ActionId {
        let words = self.words_of(bytes, start, end - start);
        self.look_up(words, bytes, start, end)
    }

    /// Like [`Self::find`], but calls no other function, which suits the fast path. Returns `None` near
    /// the end of `bytes`, and if a tail would have to be compared.
    #[inline(always)]
    fn try_find(&self, bytes: &[u8], start: usize, end: usize) -> Option<ActionId> {
        if self.hash.has_tails && end - start > VECTOR_BYTES {
            return None;
        }
        let head = vector_at(bytes, start)?;
        let words = self.masked(two_words(head), end - start);
        Some(self.look_up(words, bytes, start, end))
    }

    #[inline(always)]
    fn look_up(&self, (low, high): (u64, u64), bytes: &[u8], start: usize, end: usize) -> ActionId {
        let length = end - start;
        let (bucket, slot) = self.hash.bucket_and_slot(low, high, length);
        // The mask does not change the value, but lets the optimizer remove the bounds checks below.
        let slot =
            (slot ^ u16_at(self.displacements, bucket) as usize) & ((1 << self.hash.slot_bits) - 1);
        let at = slot * self.hash.slot_size();
        // The fields are `u16`s, in the order of `SlotField`.
        let fields = (at + self.hash.offset_of(SlotField::Miss)) / 2;

        let mut difference =
            (length ^ u16_at(self.slots, fields + SlotField::Length as usize) as usize) as u64;
        // In an unoptimized build, comparing the words costs more than a mispredicted branch.
        if cfg!(debug_assertions) && difference != 0 {
            return u16_at(self.slots, fields) as ActionId;
        }
        difference |= self.compare(low, at);
        if self.hash.words == 2 {
            difference |= self.compare(high, at + 8);
        }
        if self.hash.has_tails && difference | (length <= VECTOR_BYTES) as u64 == 0 {
            let pairs = u16_at(self.slots, fields + SlotField::Tail as usize);
            let tail = &self.tails[2 * usize::from(pairs)..];
            difference = !tail_matches(&bytes[start + VECTOR_BYTES..end], tail) as u64;
        }
        // A branch on whether the text is a keyword would often be mispredicted. The optimizer turns
        // any choice between two values into a branch, so the action is selected by an index instead.
        const { assert!(SlotField::Miss as usize == 0 && SlotField::Hit as usize == 1) };
        u16_at(self.slots, fields + (difference == 0) as usize) as ActionId
    }

    /// Returns the first two words of the text, padded with zeros.
    #[inline(always)]
    fn words_of(&self, bytes: &[u8], start: usize, length: usize) -> (u64, u64) {
        let words = match vector_at(bytes, start) {
            Some(head) => two_words(head),
            None => last_words(bytes, start),
        };
        self.masked(words, length)
    }

    #[inline(always)]
    fn masked(&self, (low, high): (u64, u64), length: usize) -> (u64, u64) {
        // If no keyword has a tail, a longer text fails the length check, so its mask does not matter.
        let kept = if self.hash.has_tails && length > VECTOR_BYTES {
            VECTOR_BYTES
        } else {
            length
        };
        let [low_mask, high_mask] = LENGTH_MASKS[kept % VECTOR_BYTES];
        (low & low_mask, high & high_mask)
    }

    /// Returns the bits in which `word` differs from the keyword's word at offset `at` of `slots`,
    /// apart from the bits to ignore.
    #[inline(always)]
    fn compare(&self, word: u64, at: usize) -> u64 {
        let ignored = if self.hash.folds {
            word_at(self.slots, at + 8 * self.hash.words)
        } else {
            0
        };
        (word | ignored) ^ word_at(self.slots, at)
    }
}

#[inline(always)]
fn two_words(head: &[u8; VECTOR_BYTES]) -> (u64, u64) {
    let words = u128::from_le_bytes(*head);
    (words as u64, (words >> 64) as u64)
}

#[inline(always)]
fn word_at(bytes: &[u8], at: usize) -> u64 {
    match bytes.split_at(at).1 {
        &[a, b, c, d, e, f, g, h, ..] => u64::from_le_bytes([a, b, c, d, e, f, g, h]),
        _ => 0,
    }
}

/// Returns the two words at `start` when fewer than 16 bytes remain. The bytes after the text are
/// arbitrary.
#[cold]
#[inline(never)]
fn last_words(bytes: &[u8], start: usize) -> (u64, u64) {
    let (head, passed) = match bytes.last_chunk() {
        Some(&last) => (
            u128::from_le_bytes(last),
            start.wrapping_sub(bytes.len() - VECTOR_BYTES),
        ),
        None => (short_text(bytes), start),
    };
    let words = head >> (passed % VECTOR_BYTES * 8);
    (words as u64, (words >> 64) as u64)
}

#[cold]
fn tail_matches(text: &[u8], tail: &[u8]) -> bool {
    let mut pairs = text.iter().zip(tail.chunks_exact(2));
    pairs.all(|(&byte, expected)| byte | expected[1] == expected[0])
}
