//! Finds the end of a *run*, a sequence of bytes from one set, by testing many bytes at a time. All of
//! the runtime's `unsafe` code is in this module, which is why `cut`, which slices a token's text, is
//! here too.
//!
//! The search is generic over [`Vector`]. SSE2 and NEON are part of their targets' baselines, so no
//! feature detection is needed at run time. Other targets use a `u64` as the vector, and so does the
//! feature `forbid_unsafe`.

#![cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]

use super::bytes::{short_text, VECTOR_BYTES};
use crate::text::Sealed;

mod lanes;
mod word;
pub use lanes::{ByteTest, Vector};
pub use word::Word;

macro_rules! native_vector {
    ($($module:ident if $target:meta;)*) => {
        $(
            #[cfg(all($target, not(feature = "forbid_unsafe")))]
            mod $module;
            #[cfg(all($target, not(feature = "forbid_unsafe")))]
            pub use $module::Native;
        )*
        #[cfg(any(not(any($($target),*)), feature = "forbid_unsafe"))]
        pub use word::Word as Native;
    };
}

native_vector! {
    sse2 if all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2");
    neon if all(target_arch = "aarch64", target_feature = "neon", target_endian = "little");
}

/// The set of bytes that a run consists of, described by `N` tests. `N` is at least 1.
pub struct Run<const N: usize> {
    tests: [ByteTest; N],
    /// Whether the tests describe the bytes that end the run, rather than those in it.
    tests_stop: bool,
}

impl<const N: usize> Run<N> {
    /// Returns a run of the bytes that pass any of `tests`.
    #[inline(always)]
    pub const fn over(tests: [ByteTest; N]) -> Self {
        Self {
            tests,
            tests_stop: false,
        }
    }

    /// Returns a run of the bytes that pass none of `tests`.
    #[inline(always)]
    pub const fn until(tests: [ByteTest; N]) -> Self {
        Self {
            tests,
            tests_stop: true,
        }
    }

    #[inline(always)]
    const fn contains(&self, byte: u8) -> bool {
        let (mut passes, mut index) = (false, 0);
        while index < N {
            let ByteTest { fold, low, span } = self.tests[index];
            passes |= (byte | fold).wrapping_sub(low) <= span;
            index += 1;
        }
        passes != self.tests_stop
    }

    /// Returns for each byte value whether it belongs to the run.
    pub const fn members(&self) -> [bool; 256] {
        let (mut members, mut byte) = ([false; 256], 0);
        while byte < 256 {
            members[byte] = self.contains(byte as u8);
            byte += 1;
        }
        members
    }

    /// Returns the offset of the first byte at or after `pos` that is not in the run, or the length of
    /// `bytes` if there is none.
    #[inline(always)]
    pub fn find_end(&self, bytes: &[u8], pos: usize) -> usize {
        self.find_end_with::<Native>(bytes, pos)
    }

    #[inline(always)]
    pub fn find_end_with<V: Vector>(&self, bytes: &[u8], pos: usize) -> usize {
        match self.find_end_by_vectors::<V>(bytes, pos) {
            Ok(end) => end,
            Err(pos) => self.find_end_in_tail::<V>(bytes, pos),
        }
    }

    /// Returns `Ok` with the end of the run, or `Err` with the offset reached once fewer than
    /// [`VECTOR_BYTES`] bytes remain.
    #[inline(always)]
    fn find_end_by_vectors<V: Vector>(&self, bytes: &[u8], mut pos: usize) -> Result<usize, usize> {
        while let Some(vector_bytes) = vector_at(bytes, pos) {
            let stops = self.stops::<V>(vector_bytes);
            if stops != 0 {
                return Ok(pos + stops.trailing_zeros() as usize / V::LANE_BITS);
            }
            pos += V::LANES;
        }
        Err(pos)
    }

    /// Finds the end of the run when fewer than [`VECTOR_BYTES`] bytes remain. It loads the last vector
    /// of the text, and ignores the lanes before `pos`. With a narrower vector type, it tests one byte
    /// at a time.
    #[inline(always)]
    fn find_end_in_tail<V: Vector>(&self, bytes: &[u8], mut pos: usize) -> usize {
        let len = bytes.len();
        if V::LANES < VECTOR_BYTES {
            while pos < len && self.contains(bytes[pos]) {
                pos += 1;
            }
            return pos;
        }
        let (vector_bytes, passed) = match bytes.last_chunk() {
            Some(&last) => (last, pos.wrapping_sub(len - VECTOR_BYTES)),
            None => (short_text(bytes).to_le_bytes(), pos),
        };
        let stops = self.stops::<V>(&vector_bytes) >> (passed % VECTOR_BYTES * V::LANE_BITS);
        let lane = if stops == 0 {
            VECTOR_BYTES
        } else {
            stops.trailing_zeros() as usize / V::LANE_BITS
        };
        pos + lane.min(len.saturating_sub(pos))
    }

    #[inline(always)]
    fn stops<V: Vector>(&self, vector_bytes: &[u8; VECTOR_BYTES]) -> u64 {
        let lanes = V::load(vector_bytes);
        let mut verdicts = lanes.test(self.tests[0]);
        let mut index = 1;
        while index < N {
            verdicts = verdicts.or(lanes.test(self.tests[index]));
            index += 1;
        }
        verdicts.bits(self.tests_stop)
    }
}

/// A [`Run`] that is a constant in generated code.
pub trait ConstRun<const N: usize> {
    const RUN: Run<N>;
    const MEMBERS: &'static [bool; 256] = &Self::RUN.members();

    /// Like [`Run::find_end`]. This is not `inline(always)`, because each run would then enlarge the
    /// stack frame of an unoptimized scan.
    #[inline]
    fn find_end(bytes: &[u8], mut pos: usize) -> usize {
        // A build with debug assertions is probably unoptimized. Each vector operation is then a call,
        // which pays off only in a long run.
        const LONG_RUN: usize = 3 * VECTOR_BYTES;
        if cfg!(debug_assertions) {
            let (members, len) = (Self::MEMBERS, bytes.len());
            let limit = if pos < len && len - pos > LONG_RUN {
                pos + LONG_RUN
            } else {
                len
            };
            while pos < limit && members[bytes[pos] as usize] {
                pos += 1;
            }
            if pos < limit {
                return pos;
            }
        }
        match Self::RUN.find_end_by_vectors::<Native>(bytes, pos) {
            Ok(end) => end,
            Err(pos) => Self::find_end_in_tail(bytes, pos),
        }
    }

    /// Like [`Self::find_end`], but calls no other function, which suits the fast path. Returns `None`
    /// near the end of `bytes`.
    #[inline]
    fn try_find_end(bytes: &[u8], pos: usize) -> Option<usize> {
        Self::RUN.find_end_by_vectors::<Native>(bytes, pos).ok()
    }

    /// Returns whether the byte at `pos` is in the run. If a run is often empty, this well-predicted
    /// branch is faster than testing a vector.
    #[inline(always)]
    fn starts_at(bytes: &[u8], pos: usize) -> bool {
        pos < bytes.len() && Self::MEMBERS[bytes[pos] as usize]
    }

    #[cold]
    #[inline(never)]
    fn find_end_in_tail(bytes: &[u8], pos: usize) -> usize {
        Self::RUN.find_end_in_tail::<Native>(bytes, pos)
    }
}

/// Returns the [`VECTOR_BYTES`] bytes that start at `pos`, or `None` if fewer remain.
#[inline(always)]
pub(crate) fn vector_at(bytes: &[u8], pos: usize) -> Option<&[u8; VECTOR_BYTES]> {
    #[cfg(feature = "forbid_unsafe")]
    return bytes.get(pos..)?.first_chunk();

    // The first test rules out an overflow. The optimizer can usually prove it, and then removes it.
    #[cfg(not(feature = "forbid_unsafe"))]
    if pos <= isize::MAX as usize && pos + VECTOR_BYTES <= bytes.len() {
        // SAFETY: all the bytes lie within `bytes`, and an array of bytes needs no alignment.
        Some(unsafe { &*bytes.as_ptr().add(pos).cast() })
    } else {
        None
    }
}

/// Returns `&text[start..end]`.
#[inline(always)]
pub(crate) fn cut<S: Sealed + ?Sized>(text: &S, start: usize, end: usize) -> &S {
    S::cut_by(text, start, end, substring)
}

/// Returns `&text[start..end]`. If more text follows the slice, this takes half as many instructions as
/// ordinary slicing.
#[inline(always)]
fn substring(text: &str, start: usize, end: usize) -> &str {
    #[cfg(not(feature = "forbid_unsafe"))]
    {
        let starts_character = |offset: usize| text.as_bytes()[offset] as i8 >= -0x40;
        if start < end && end < text.len() && starts_character(start) && starts_character(end) {
            // SAFETY: both offsets are in `text`, in order, and at the start of a character.
            return unsafe { text.get_unchecked(start..end) };
        }
        #[cold]
        #[inline(never)]
        fn at_edge(text: &str, start: usize, end: usize) -> &str {
            &text[start..end]
        }
        at_edge(text, start, end)
    }
    #[cfg(feature = "forbid_unsafe")]
    &text[start..end]
}
