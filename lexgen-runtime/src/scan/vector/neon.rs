//! A vector of sixteen lanes in a NEON register. A test sets all the bits of each lane that passes.

use core::arch::aarch64::{
    uint8x16_t, vceqq_u8, vcleq_u8, vdupq_n_u8, vget_lane_u64, vld1q_u8, vorrq_u8,
    vreinterpret_u64_u8, vreinterpretq_u16_u8, vshrn_n_u16, vsubq_u8,
};

use super::lanes::{ByteTest, Vector};
use crate::scan::bytes::VECTOR_BYTES;

#[derive(Clone, Copy)]
pub struct Native(uint8x16_t);

impl Vector for Native {
    const LANES: usize = 16;
    const LANE_BITS: usize = 4;

    #[inline(always)]
    fn load(vector_bytes: &[u8; VECTOR_BYTES]) -> Self {
        // SAFETY: this module is built only with NEON, and the load reads just `vector_bytes`.
        Self(unsafe { vld1q_u8(vector_bytes.as_ptr()) })
    }

    #[inline(always)]
    fn test(self, ByteTest { fold, low, span }: ByteTest) -> Self {
        // SAFETY: this module is built only with NEON, and these touch no memory.
        Self(unsafe {
            let lanes = vorrq_u8(self.0, vdupq_n_u8(fold));
            if span == 0 {
                vceqq_u8(lanes, vdupq_n_u8(low))
            } else {
                vcleq_u8(vsubq_u8(lanes, vdupq_n_u8(low)), vdupq_n_u8(span))
            }
        })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: this module is built only with NEON, and this touches no memory.
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn bits(self, wanted: bool) -> u64 {
        // NEON cannot extract one bit from each lane, but a narrowing shift extracts four.
        // SAFETY: this module is built only with NEON, and these touch no memory.
        let passed = unsafe {
            let nibbles = vshrn_n_u16::<4>(vreinterpretq_u16_u8(self.0));
            vget_lane_u64::<0>(vreinterpret_u64_u8(nibbles))
        };
        if wanted { passed } else { !passed }
    }
}
