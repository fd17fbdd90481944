//! Reading fixed widths from byte slices.

pub const WINDOW: usize = 16;

/// The bytes from `pos` to the end, of which there are fewer than a window, filled up with `pad`.
///
/// It shifts whole words into place: copying byte by byte would stall the load that follows.
#[inline(never)]
pub fn last_window(bytes: &[u8], pos: usize, pad: u8) -> u128 {
    let count = bytes.len().saturating_sub(pos).min(WINDOW - 1);
    let text = if let Some(last) = bytes.last_chunk::<WINDOW>() {
        u128::from_le_bytes(*last) >> 8 >> (8 * (WINDOW - 1 - count))
    } else {
        short_text(bytes) >> (8 * (bytes.len() - count))
    };
    text | u128::from_le_bytes([pad; WINDOW]) << (8 * count)
}

/// All of a text that is shorter than a window, as two reads that may overlap.
#[inline]
fn short_text(bytes: &[u8]) -> u128 {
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

/// Whether `text` stands at `pos`.
#[inline(always)]
pub fn has_at<const N: usize>(bytes: &[u8], pos: usize, text: &[u8; N]) -> bool {
    pos <= bytes.len() && bytes.split_at(pos).1.starts_with(text)
}

/// How much of the start of `text` stands at `pos`.
#[inline(never)]
pub fn shared_length(bytes: &[u8], pos: usize, text: &[u8]) -> usize {
    let pairs = bytes.iter().skip(pos).zip(text);
    pairs.take_while(|(found, wanted)| found == wanted).count()
}

/// Element `index` of a table of little-endian `u16`s.
#[inline(always)]
pub fn u16_at(table: &[u8], index: usize) -> u16 {
    table[2 * index] as u16 | (table[2 * index + 1] as u16) << 8
}

/// Element `index` of a table of little-endian `u32`s.
#[inline(always)]
pub fn u32_at(table: &[u8], index: usize) -> usize {
    (u16_at(table, 2 * index) as u32 | (u16_at(table, 2 * index + 1) as u32) << 16) as usize
}
