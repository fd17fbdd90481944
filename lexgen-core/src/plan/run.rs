//! Planning runs. A *run* is a sequence of bytes on which a state loops, such as the letters of a
//! name.
//!
//! Generated code finds the end of a run a vector at a time. This module turns the run's set of bytes
//! into a few range tests that vector instructions can perform.

use crate::util::id::id;
use crate::util::lean::CollectVec;

/// With more tests than this, reading a byte at a time is just as fast for runs of typical length.
const MAX_TESTS: usize = 6;

/// The bits that a test may ignore. Ignoring the top bit would let a run stop inside a character.
const FOLDS: [u8; 8] = [0, 0x20, 0x01, 0x02, 0x04, 0x08, 0x10, 0x40];

id! {
    pub(crate) struct RunId;
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct ByteSet([u128; 2]);

impl ByteSet {
    #[inline(always)]
    pub(crate) fn contains(&self, byte: u8) -> bool {
        self.0[(byte >> 7) as usize] >> (byte & 127) & 1 != 0
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, byte: u8) {
        self.0[(byte >> 7) as usize] |= 1 << (byte & 127);
    }

    pub(super) fn count(&self) -> u32 {
        self.0[0].count_ones() + self.0[1].count_ones()
    }

    /// Returns the set as 256 bits, starting with the bit for byte 0.
    pub(crate) fn to_bytes(self) -> Vec<u8> {
        self.0.map(u128::to_le_bytes).concat()
    }

    fn without(self, other: Self) -> Self {
        Self([self.0[0] & !other.0[0], self.0[1] & !other.0[1]])
    }

    pub(super) fn complement(self) -> Self {
        Self([!self.0[0], !self.0[1]])
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = Self::default();
        bytes.into_iter().for_each(|byte| set.insert(byte));
        set
    }
}

/// A test that a byte passes if `byte | fold` is in `low..=high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ByteTest {
    pub(crate) fold: u8,
    pub(crate) low: u8,
    pub(crate) high: u8,
}

impl ByteTest {
    /// Counts the test's vector instructions, including the one that combines it with the other tests.
    fn cost(&self) -> usize {
        2 + usize::from(self.fold != 0) + usize::from(self.low != self.high)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Run {
    pub(crate) tests: Vec<ByteTest>,
    /// Whether the tests describe the bytes that end the run, rather than those in it.
    pub(crate) tests_stop: bool,
    pub(crate) members: ByteSet,
}

impl Run {
    /// Whether the run is over whitespace, digits or a single byte value. These often occur singly, so
    /// it pays to test one byte before loading a vector.
    pub(crate) fn is_mostly_empty(&self) -> bool {
        let has = |byte| self.members.contains(byte);
        ((has(b' ') || has(b'0')) && !has(b'a')) || self.members.count() == 1
    }

    /// Whether the run stops at a line feed. Whitespace within a line is usually a single separator,
    /// whereas a line feed is usually followed by indentation.
    pub(crate) fn stays_in_line(&self) -> bool {
        !self.members.contains(b'\n')
    }

    /// Returns a run over `members`, or over most of them if covering all would take too many tests.
    /// If `members` has all non-ASCII bytes or none, then so does the run.
    pub(super) fn over(mut members: ByteSet) -> Option<Self> {
        if members.count() == 0 {
            return None;
        }
        // No test can pass all 256 bytes, so a full set loses byte 0.
        members.0[0] &= !u128::from(members.count() == 256);
        let (inside, missed) = cover(members);
        let (outside, missed_stops) = cover(members.complement());
        let cost = |tests: &[ByteTest]| tests.iter().map(ByteTest::cost).sum::<usize>();
        let tests_stop =
            missed_stops.count() == 0 && (missed.count() > 0 || cost(&outside) <= cost(&inside));
        let (tests, members) = if tests_stop {
            (outside, members)
        } else {
            (inside, members.without(missed))
        };
        Some(Self {
            tests,
            tests_stop,
            members,
        })
    }
}

/// Greedily chooses tests that pass only bytes of `set`, the widest first. Returns the tests, and the
/// bytes of `set` that none of them passes.
fn cover(set: ByteSet) -> (Vec<ByteTest>, ByteSet) {
    let candidates: Vec<(ByteTest, ByteSet)> = FOLDS
        .into_iter()
        .flat_map(|fold| ranges(set, fold))
        .collect_vec();
    let (mut tests, mut missed) = (Vec::new(), set);
    while missed.count() > 0 && tests.len() < MAX_TESTS {
        let merit =
            |(test, passed): &&(ByteTest, ByteSet)| (missed.without(*passed).count(), test.cost());
        let Some(&(test, passed)) = candidates.iter().min_by_key(merit) else {
            break;
        };
        tests.push(test);
        missed = missed.without(passed);
    }
    (tests, missed)
}

/// Returns the widest tests with this `fold` that pass only bytes of `set`, each with the bytes that
/// it passes.
fn ranges(set: ByteSet, fold: u8) -> Vec<(ByteTest, ByteSet)> {
    let mut found: Vec<(ByteTest, ByteSet)> = Vec::new();
    let mut is_open = false;
    for byte in 0..=u8::MAX {
        if byte & fold != fold {
            continue;
        }
        let passes = set.contains(byte) && set.contains(byte ^ fold);
        if passes && !is_open {
            found.push((
                ByteTest {
                    fold,
                    low: byte,
                    high: byte,
                },
                ByteSet::default(),
            ));
        }
        if let (true, Some((test, passed))) = (passes, found.last_mut()) {
            test.high = byte;
            passed.insert(byte);
            passed.insert(byte ^ fold);
        }
        is_open = passes;
    }
    found
}
