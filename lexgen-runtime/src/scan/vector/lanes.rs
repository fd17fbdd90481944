//! What each kind of vector must be able to do.

use crate::scan::bytes::VECTOR_BYTES;

/// A row of bytes, or of the verdicts of a [`ByteTest`] on them.
pub trait Vector: Copy {
    /// How many bytes of a window it takes.
    const LANES: usize;
    /// How many bits [`Self::bits`] gives each lane.
    const LANE_BITS: usize;

    fn load(window: &[u8; VECTOR_BYTES]) -> Self;

    fn test(self, test: ByteTest) -> Self;

    fn or(self, other: Self) -> Self;

    /// Some bit for each lane whose verdict is `wanted`, with the first lane lowest.
    fn bits(self, wanted: bool) -> u64;
}

/// Holds for a byte if `byte | fold` lies in `low..=low + span`, which is not all 256 values.
#[derive(Clone, Copy)]
pub struct ByteTest {
    pub(super) fold: u8,
    pub(super) low: u8,
    pub(super) span: u8,
}

impl ByteTest {
    #[inline(always)]
    pub const fn new(fold: u8, low: u8, high: u8) -> Self {
        Self {
            fold,
            low,
            span: high - low,
        }
    }
}
