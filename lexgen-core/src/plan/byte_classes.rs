//! The alphabet's classes, as seen by code that reads one byte at a time.

use super::ByteSet;
use crate::automaton::{Automata, ClassId};
use crate::util::id::IdVec;
use crate::util::lean::{self, CollectVec};

pub(super) struct ByteClasses {
    /// The class of each byte that is a whole unit: the ASCII bytes in UTF-8, and otherwise all 256.
    pub(super) narrow: Vec<ClassId>,
    /// The classes that contain non-ASCII characters.
    pub(super) wide: Vec<ClassId>,
    /// For each class that consists of a single byte, that byte.
    pub(super) sole_byte: IdVec<ClassId, Option<u8>>,
}

impl ByteClasses {
    pub(super) fn new(automata: &Automata) -> Self {
        let alphabet = &automata.alphabet;
        let narrow_end = if alphabet.utf8 { 0x80 } else { 0x100 };
        let mut sizes: IdVec<ClassId, u32> = alphabet.classes().map(|_| 0).collect();
        let mut wide = Vec::new();
        for ((first, last), class) in alphabet.ranges() {
            sizes[class] += last - first + 1;
            wide.extend((last >= narrow_end).then_some(class));
        }
        lean::sort(&mut wide);
        wide.dedup();
        let narrow: Vec<ClassId> = (0..narrow_end)
            .map(|unit| alphabet.class_of(unit))
            .collect_vec();
        let mut sole_byte = IdVec::filled(sizes.len(), None);
        for (byte, &class) in (0..=u8::MAX).zip(&narrow) {
            sole_byte[class] = (sizes[class] == 1).then_some(byte);
        }
        Self {
            narrow,
            wide,
            sole_byte,
        }
    }

    /// Returns the bytes whose classes pass `test`. The bytes of multi-byte characters are included
    /// only if all such characters pass.
    pub(super) fn bytes_where(&self, test: &dyn Fn(ClassId) -> bool) -> ByteSet {
        let has_wide = self.wide.iter().all(|&class| test(class));
        let passes = |&byte: &u8| {
            (self.narrow.get(usize::from(byte))).map_or(has_wide, |&class| test(class))
        };
        (0..=u8::MAX).filter(passes).collect()
    }
}
