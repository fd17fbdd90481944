//! A vector of sixteen lanes in an SSE2 register. A test sets all the bits of each lane that passes.

#[cfg(target_arch = "x86")]
use core::arch::x86 as arch;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64 as arch;

use arch::{
    __m128i, _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmplt_epi8, _mm_loadu_si128, _mm_movemask_epi8,
    _mm_or_si128, _mm_set1_epi8,
};

use super::lanes::{ByteTest, Vector};
use crate::scan::bytes::VECTOR_BYTES;

#[derive(Clone, Copy)]
pub struct Native(__m128i);

impl Vector for Native {
    const LANES: usize = 16;
    const LANE_BITS: usize = 1;

    #[inline(always)]
    fn load(vector_bytes: &[u8; VECTOR_BYTES]) -> Self {
        // SAFETY: this module is built only with SSE2, and the unaligned load reads just `vector_bytes`.
        Self(unsafe { _mm_loadu_si128(vector_bytes.as_ptr().cast()) })
    }

    #[inline(always)]
    fn test(self, ByteTest { fold, low, span }: ByteTest) -> Self {
        // SAFETY: this module is built only with SSE2, and these touch no memory.
        Self(unsafe {
            let splat = |byte: u8| _mm_set1_epi8(byte as i8);
            let lanes = _mm_or_si128(self.0, splat(fold));
            if span == 0 {
                _mm_cmpeq_epi8(lanes, splat(low))
            } else {
                // SSE2 compares signed bytes, so shift the range to start at `i8::MIN`.
                let moved = _mm_add_epi8(lanes, splat(0x80u8.wrapping_sub(low)));
                _mm_cmplt_epi8(moved, splat(span.wrapping_add(0x81)))
            }
        })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: this module is built only with SSE2, and this touches no memory.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn bits(self, wanted: bool) -> u64 {
        // SAFETY: this module is built only with SSE2, and this touches no memory.
        let passed = unsafe { _mm_movemask_epi8(self.0) } as u32 as u64;
        if wanted { passed } else { passed ^ 0xFFFF }
    }
}
