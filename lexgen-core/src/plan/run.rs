//! Turning the bytes on which a state loops into a few tests that vectors can make.

use crate::util::id::id;
use crate::util::lean::CollectVec;

/// With more tests than this, a byte at a time is as fast for runs of usual length.
const MAX_TESTS: usize = 6;

/// The bits that a test may ignore. The top one would let a run stop inside a character.
const FOLDS: [u8; 8] = [0, 0x20, 0x01, 0x02, 0x04, 0x08, 0x10, 0x40];

id! {
    pub(crate) struct RunId;
}

/// A set of bytes.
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

    /// The 256 bits, with that of byte 0 first.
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

/// Holds for a byte if `byte | fold` is in `low..=high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ByteTest {
    pub(crate) fold: u8,
    pub(crate) low: u8,
    pub(crate) high: u8,
}

impl ByteTest {
    /// How many vector instructions it takes, with the one that joins it to the others.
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
    /// Whether it is over whitespace, digits or one byte. These often come singly, so it pays to test
    /// one byte first.
    pub(crate) fn is_mostly_empty(&self) -> bool {
        let has = |byte| self.members.contains(byte);
        ((has(b' ') || has(b'0')) && !has(b'a')) || self.members.count() == 1
    }

    /// Whether it stops at a line feed. Whitespace of that kind is mostly a single separator, while a
    /// line feed is mostly followed by indentation.
    pub(crate) fn stays_in_line(&self) -> bool {
        !self.members.contains(b'\n')
    }

    /// A run over `members`; over most of them if that takes too many tests. All bytes beyond ASCII
    /// are in it or none, if that is so of `members`.
    pub(super) fn over(mut members: ByteSet) -> Option<Self> {
        if members.count() == 0 {
            return None;
        }
        // A test cannot pass every byte.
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

/// Tests that pass only bytes of `set`, the widest first; and the bytes that they miss.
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

/// The widest tests with `fold` that pass only bytes of `set`, each with the bytes that it passes.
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
