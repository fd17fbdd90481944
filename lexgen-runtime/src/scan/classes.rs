//! Decodes UTF-8 characters, and finds the equivalence class of a character.

use core::ops::Range;

use super::bytes::u16_at;
use crate::contract::TRIE_BITS;

/// Returns the length of the UTF-8 character that starts with the byte `lead`.
#[inline(always)]
pub fn char_width(lead: u8) -> usize {
    1 + (lead >= 0x80) as usize + (lead >= 0xE0) as usize + (lead >= 0xF0) as usize
}

/// Returns the code point at `pos`. This cannot panic, so the optimizer can remove a call whose result
/// is not used.
#[inline]
pub(crate) fn decode(bytes: &[u8], pos: usize) -> u32 {
    let byte = |index| {
        bytes
            .get(pos.wrapping_add(index))
            .map_or(0, |&byte| u32::from(byte))
    };
    let append = |code: u32, index| code << 6 | byte(index) & 0x3F;
    match byte(0) {
        lead @ ..0x80 => lead,
        lead @ ..0xE0 => append(lead & 0x1F, 1),
        lead @ ..0xF0 => append(append(lead & 0xF, 1), 2),
        lead => append(append(append(lead & 7, 1), 2), 3),
    }
}

/// A three-level trie that maps a code point to its class. Each block has 64 entries.
pub struct ClassTrie {
    /// For each 4,096 code points, the `u16` index of a block of `middle`. The last entry also covers
    /// all later code points.
    pub top: &'static [u8],
    /// For each 64 code points, the `u16` index of a block of `leaves`.
    pub middle: &'static [u8],
    pub leaves: &'static [u8],
    /// Whether `leaves` holds `u16`s rather than bytes.
    pub wide_leaves: bool,
}

impl ClassTrie {
    /// Returns the class of the code point `top << 12 | middle << 6 | leaf`. UTF-8 splits a code point
    /// at the same bits, so the character need not be decoded first.
    #[inline(always)]
    fn look_up(&self, top: usize, middle: u8, leaf: u8) -> u16 {
        let last = self.top.len() / 2 - 1;
        let block = u16_at(self.top, if top < last { top } else { last }) as usize;
        let block = u16_at(self.middle, block << TRIE_BITS | (middle & 63) as usize) as usize;
        let leaf = block << TRIE_BITS | (leaf & 63) as usize;
        if self.wide_leaves {
            u16_at(self.leaves, leaf)
        } else {
            self.leaves[leaf] as u16
        }
    }

    /// Returns the class of a byte or of an ASCII character.
    #[inline(always)]
    pub(crate) fn of(&self, byte: u8) -> u16 {
        self.look_up(0, byte >> 6, byte)
    }

    /// Returns the class and the length of the character at `pos`.
    #[inline(always)]
    pub fn at(&self, bytes: &[u8], pos: usize) -> (u16, usize) {
        let lead = bytes[pos];
        if lead < 0x80 {
            (self.of(lead), 1)
        } else if lead < 0xE0 {
            (self.look_up(0, lead & 0x1F, bytes[pos + 1]), 2)
        } else if lead < 0xF0 {
            let leaf = bytes[pos + 2];
            (self.look_up((lead & 0xF) as usize, bytes[pos + 1], leaf), 3)
        } else {
            let top = ((lead & 7) as usize) << 6 | (bytes[pos + 1] & 0x3F) as usize;
            (self.look_up(top, bytes[pos + 2], bytes[pos + 3]), 4)
        }
    }

    /// Advances past the characters whose class has a nonzero entry in `members`, and returns the new
    /// offset. It stops early in a long stretch of ASCII, which vectors scan much faster.
    #[inline(always)]
    pub fn find_end(&self, bytes: &[u8], mut pos: usize, members: &[u8]) -> usize {
        const LONGEST_ASCII_STRETCH: usize = 12;
        let mut latest_wide = pos;
        while pos < bytes.len() {
            let (class, width) = self.at(bytes, pos);
            if width > 1 {
                latest_wide = pos;
            }
            if members[class as usize] == 0 || pos - latest_wide > LONGEST_ASCII_STRETCH {
                break;
            }
            pos += width;
        }
        pos
    }

    /// Walks backwards from the end of `bytes[span]` over the characters whose class has a nonzero
    /// entry in `members`. Returns the offset at which those characters start.
    #[inline(always)]
    pub fn back_up(&self, bytes: &[u8], span: Range<usize>, members: &[u8], utf8: bool) -> usize {
        let mut end = span.end;
        while end > span.start {
            let mut last = end - 1;
            while utf8 && last > span.start && bytes[last] & 0xC0 == 0x80 {
                last -= 1;
            }
            let class = if utf8 {
                self.at(bytes, last).0
            } else {
                self.of(bytes[last])
            };
            if members[class as usize] == 0 {
                break;
            }
            end = last;
        }
        end
    }
}
