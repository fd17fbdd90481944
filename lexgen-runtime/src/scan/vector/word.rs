//! A vector of eight lanes in a `u64`. A test sets the top bit of each lane that passes.

use super::lanes::{ByteTest, Vector};
use crate::scan::bytes::VECTOR_BYTES;

const TOP: u64 = splat(0x80);

#[inline(always)]
const fn splat(byte: u8) -> u64 {
    u64::from_ne_bytes([byte; 8])
}

#[derive(Clone, Copy)]
pub struct Word(u64);

impl Vector for Word {
    const LANES: usize = 8;
    const LANE_BITS: usize = 8;

    #[inline(always)]
    fn load(vector_bytes: &[u8; VECTOR_BYTES]) -> Self {
        Self(u128::from_le_bytes(*vector_bytes) as u64)
    }

    #[inline(always)]
    fn test(self, ByteTest { fold, low, span }: ByteTest) -> Self {
        // The top bit of each lane is computed separately, so that no lane carries into the next.
        let (lanes, low) = (self.0 | splat(fold), splat(low));
        let above_low = ((lanes | TOP) - (low & !TOP)) ^ ((lanes ^ !low) & TOP);
        let seven_bits_exceed = (above_low & !TOP) + splat(!span & 0x7F);
        let exceeds = if span < 0x80 {
            seven_bits_exceed | above_low
        } else {
            seven_bits_exceed & above_low
        };
        Self(!exceeds)
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    fn bits(self, wanted: bool) -> u64 {
        TOP & if wanted { self.0 } else { !self.0 }
    }
}
