//! Decoding characters beyond ASCII, and finding their equivalence class.

use super::window::u16_at;

/// The length of the UTF-8 character that starts with `lead`.
#[inline(always)]
pub fn char_width(lead: u8) -> usize {
    1 + (lead >= 0x80) as usize + (lead >= 0xE0) as usize + (lead >= 0xF0) as usize
}

/// The code point at `pos`, and its length.
#[inline(always)]
pub(crate) fn decode(bytes: &[u8], pos: usize) -> (usize, usize) {
    let lead = bytes[pos] as usize;
    macro_rules! tail {
        ($index:literal) => {
            (bytes[pos + $index] & 0x3F) as usize
        };
    }
    if lead < 0x80 {
        (lead, 1)
    } else if lead < 0xE0 {
        ((lead & 0x1F) << 6 | tail!(1), 2)
    } else if lead < 0xF0 {
        ((lead & 0xF) << 12 | tail!(1) << 6 | tail!(2), 3)
    } else {
        let low = tail!(1) << 12 | tail!(2) << 6 | tail!(3);
        ((lead & 7) << 18 | low, 4)
    }
}

/// A three-level trie from code point to class, with 64 entries to a block.
pub struct Classes {
    /// A `u16` block of `middle` for each 4,096 code points. The last stands for all later ones.
    pub top: &'static [u8],
    /// A `u16` block of `leaves` for each 64 code points.
    pub middle: &'static [u8],
    pub leaves: &'static [u8],
    /// Whether `leaves` holds `u16`s rather than bytes.
    pub wide_leaves: bool,
}

impl Classes {
    #[inline(always)]
    pub(crate) fn of(&self, code: usize) -> u16 {
        let last = self.top.len() / 2 - 1;
        let top = if code >> 12 < last { code >> 12 } else { last };
        let middle = (u16_at(self.top, top) as usize) << 6 | (code >> 6) & 63;
        let leaf = (u16_at(self.middle, middle) as usize) << 6 | code & 63;
        if self.wide_leaves {
            u16_at(self.leaves, leaf)
        } else {
            self.leaves[leaf] as u16
        }
    }

    /// The class and the length of the character at `pos`.
    #[inline(always)]
    pub fn at(&self, bytes: &[u8], pos: usize) -> (u16, usize) {
        // With a look-up for each width, the optimizer drops what that width does not need.
        match decode(bytes, pos) {
            (code, 1) => (self.of(code), 1),
            (code, 2) => (self.of(code), 2),
            (code, 3) => (self.of(code), 3),
            (code, width) => (self.of(code), width),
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
