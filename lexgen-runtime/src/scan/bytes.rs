//! Small reads from the source and from generated tables.

use crate::contract::AdjacentChar;
use crate::text::bom_length;

/// How many bytes a vector or a keyword look-up reads at once.
pub const VECTOR_BYTES: usize = 16;

/// Loads a text that is shorter than a vector, padded with zeros. A text of four or more bytes takes
/// two reads, which may overlap.
#[inline(never)]
pub(crate) fn short_text(bytes: &[u8]) -> u128 {
    let join = |first: u64, last: u64, width: usize| {
        u128::from(first) | u128::from(last) << (8 * (bytes.len() - width))
    };
    if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        join(u64::from_le_bytes(first), u64::from_le_bytes(last), 8)
    } else if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let widen = |word| u64::from(u32::from_le_bytes(word));
        join(widen(first), widen(last), 4)
    } else {
        let push = |text: u128, &byte: &u8| text << 8 | u128::from(byte);
        bytes.iter().rev().fold(0, push)
    }
}

/// Returns whether `bytes` contains `text` at `pos`.
#[inline(always)]
pub fn has_at<const N: usize>(bytes: &[u8], pos: usize, text: &[u8; N]) -> bool {
    pos <= bytes.len() && bytes.split_at(pos).1.starts_with(text)
}

/// Returns the length of the common prefix of `text` and `bytes[pos..]`.
#[inline(never)]
pub fn shared_length(bytes: &[u8], pos: usize, text: &[u8]) -> usize {
    let pairs = bytes.iter().skip(pos).zip(text);
    pairs.take_while(|(found, wanted)| found == wanted).count()
}

/// Returns the look-behind at `pos`, as the discriminant of an `AdjacentChar`.
#[inline]
pub fn look_behind(bytes: &[u8], pos: usize, skips_bom: bool) -> usize {
    let is_first = pos == 0 || (skips_bom && pos == bom_length(bytes));
    (if is_first {
        AdjacentChar::Edge
    } else {
        AdjacentChar::of(bytes[pos - 1])
    }) as usize
}

/// Returns element `index` of a byte string of little-endian `u16`s.
#[inline(always)]
pub fn u16_at(table: &[u8], index: usize) -> u16 {
    // In an unoptimized build, each slice operation is a call, so plain indexing is faster. In an
    // optimized build, the copy below becomes one load.
    if cfg!(debug_assertions) {
        return table[2 * index] as u16 | (table[2 * index + 1] as u16) << 8;
    }
    let mut entry = [0; 2];
    entry.copy_from_slice(&table[2 * index..2 * index + 2]);
    u16::from_le_bytes(entry)
}

/// Returns element `index` of a byte string of little-endian `u32`s.
#[inline(always)]
pub fn u32_at(table: &[u8], index: usize) -> usize {
    let at = 4 * index;
    let low = table[at] as u32 | (table[at + 1] as u32) << 8;
    (low | (table[at + 2] as u32) << 16 | (table[at + 3] as u32) << 24) as usize
}
