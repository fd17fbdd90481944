//! Decoding characters beyond ASCII, and finding their equivalence class.

use super::bytes::u16_at;
use crate::contract::TRIE_BITS;

/// The length of the UTF-8 character that starts with `lead`.
#[inline(always)]
pub fn char_width(lead: u8) -> usize {
    1 + (lead >= 0x80) as usize + (lead >= 0xE0) as usize + (lead >= 0xF0) as usize
}

/// The code point at `pos`.
pub(crate) fn decode(bytes: &[u8], pos: usize) -> u32 {
    let (lead, width) = (bytes[pos], char_width(bytes[pos]));
    let high_bits = if width == 1 {
        lead
    } else {
        lead & 0x7F >> width
    };
    let tail = bytes[pos + 1..pos + width].iter();
    tail.fold(high_bits.into(), |code, byte| {
        code << 6 | u32::from(byte & 0x3F)
    })
}

/// A three-level trie from code point to class, with 64 entries to a block.
pub struct ClassTrie {
    /// A `u16` block of `middle` for each 4,096 code points. The last stands for all later ones.
    pub top: &'static [u8],
    /// A `u16` block of `leaves` for each 64 code points.
    pub middle: &'static [u8],
    pub leaves: &'static [u8],
    /// Whether `leaves` holds `u16`s rather than bytes.
    pub wide_leaves: bool,
}

impl ClassTrie {
    /// The class of the code point `top << 12 | middle << 6 | leaf`. UTF-8 splits it just so.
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

    /// The class of a byte, or of an ASCII character.
    #[inline(always)]
    pub(crate) fn of(&self, byte: u8) -> u16 {
        self.look_up(0, byte >> 6, byte)
    }

    /// The class and the length of the character at `pos`.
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

    /// Passes over characters whose class has a byte other than 0 in `members`.
    #[inline(always)]
    pub fn skip(&self, bytes: &[u8], mut pos: usize, members: &[u8]) -> usize {
        while pos < bytes.len() {
            let (class, width) = self.at(bytes, pos);
            if members[class as usize] == 0 {
                break;
            }
            pos += width;
        }
        pos
    }
}
