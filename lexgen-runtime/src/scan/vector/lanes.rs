//! The operations that each vector type must provide.

use crate::scan::bytes::VECTOR_BYTES;

/// A vector with one byte in each lane. A lane holds either a byte of text or the result of a
/// [`ByteTest`] on that byte.
pub trait Vector: Copy {
    /// How many bytes one vector holds. [`Self::load`] ignores any further bytes.
    const LANES: usize;
    /// How many bits each lane takes in the result of [`Self::bits`].
    const LANE_BITS: usize;

    fn load(vector_bytes: &[u8; VECTOR_BYTES]) -> Self;

    fn test(self, test: ByteTest) -> Self;

    fn or(self, other: Self) -> Self;

    /// Returns a mask in which a lane has at least one bit set if its test result equals `wanted`. The
    /// first lane is in the lowest bits.
    fn bits(self, wanted: bool) -> u64;
}

/// A test that a byte passes if `byte | fold` lies in `low..=low + span`. The range must not cover all
/// 256 values.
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
