//! Membership tables, which test whether a byte is in a scattered set such as the hexadecimal digits.
//!
//! As a `match` pattern, such a set takes a branch for each of its ranges, and it is hard to predict
//! whether the next hexadecimal digit is a letter. A membership table takes one branch for the whole
//! set.

use super::{ByteSet, CfgNode, Structure};
use crate::util::lean::CollectVec;

/// A membership table has one byte for each input byte, so it has bits for this many sets.
const SETS_PER_TABLE: usize = 8;

/// A smaller set is quick to test with comparisons, however scattered it is.
const MIN_MEMBERS: usize = 6;

#[derive(Default)]
pub(crate) struct Memberships {
    sets: Vec<ByteSet>,
}

/// The membership table and the bit that represent one set.
pub(crate) struct Membership {
    pub(crate) table: usize,
    pub(crate) mask: u8,
}

impl Memberships {
    /// Assigns a bit to each scattered set on which `code` branches.
    pub(super) fn add(&mut self, code: &Structure) {
        for node in code.nodes.iter() {
            let CfgNode::Read(read) = node else { continue };
            for set in read.arms.iter().filter_map(|arm| scattered(&arm.values)) {
                if !self.sets.contains(&set) {
                    self.sets.push(set);
                }
            }
        }
    }

    /// Returns the bit for the set `bytes`, if the set has one.
    pub(crate) fn find(&self, bytes: &[u8]) -> Option<Membership> {
        let set = scattered(bytes)?;
        let number = self.sets.iter().position(|&known| known == set)?;
        Some(Membership {
            table: number / SETS_PER_TABLE,
            mask: 1 << (number % SETS_PER_TABLE),
        })
    }

    /// Returns the 256 bytes of each membership table.
    pub(crate) fn tables(&self) -> Vec<Vec<u8>> {
        let table = |sets: &[ByteSet]| {
            let add = |bits: u8, set: &ByteSet, byte| bits << 1 | u8::from(set.contains(byte));
            let bits = |byte| sets.iter().rfold(0, |bits, set| add(bits, set, byte));
            (0..=u8::MAX).map(bits).collect_vec()
        };
        self.sets.chunks(SETS_PER_TABLE).map(table).collect_vec()
    }
}

/// Returns `bytes` as a set if there are enough of them and they have gaps. They must be sorted.
fn scattered(bytes: &[u8]) -> Option<ByteSet> {
    let has_gaps = usize::from(bytes.last()? - bytes[0]) >= bytes.len();
    (has_gaps && bytes.len() >= MIN_MEMBERS).then(|| bytes.iter().copied().collect())
}
