//! Skipping a run of like bytes, many at a time. All of the runtime's `unsafe` is in this module.
//!
//! The scan is written once, over [`Vector`]. SSE2 and NEON are part of their targets' baselines,
//! so nothing is detected at run time; other targets, and `forbid_unsafe`, use a machine word.

#![cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]

use super::window::{last_window, WINDOW};

mod word;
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

/// A row of bytes, or of the verdicts of a [`Test`] on them.
pub trait Vector: Copy {
    /// How many bytes of a window it takes.
    const LANES: usize;

    fn load(window: &[u8; WINDOW]) -> Self;

    fn test(self, test: Test) -> Self;

    fn or(self, other: Self) -> Self;

    /// The first lane whose verdict is `wanted`.
    fn first(self, wanted: bool) -> Option<usize>;
}

/// Holds for a byte if `byte | fold` lies in `low..=low + span`, which is not all 256 values.
#[derive(Clone, Copy)]
pub struct Test {
    fold: u8,
    low: u8,
    span: u8,
}

impl Test {
    #[inline(always)]
    pub const fn new(fold: u8, low: u8, high: u8) -> Self {
        Self {
            fold,
            low,
            span: high - low,
        }
    }
}

/// A set of bytes to skip. `N` is at least 1.
pub struct Run<const N: usize> {
    tests: [Test; N],
    /// Whether the tests describe the bytes that end the run, rather than those in it.
    tests_stop: bool,
    /// A byte that ends the run, to fill the last window with.
    stop: u8,
}

impl<const N: usize> Run<N> {
    /// The bytes that pass any of `tests`; `stop` passes none.
    #[inline(always)]
    pub const fn over(tests: [Test; N], stop: u8) -> Self {
        Self {
            tests,
            tests_stop: false,
            stop,
        }
    }

    /// The bytes that pass none of `tests`; `stop` passes one.
    #[inline(always)]
    pub const fn until(tests: [Test; N], stop: u8) -> Self {
        Self {
            tests,
            tests_stop: true,
            stop,
        }
    }

    /// For each byte, whether it is in the run.
    pub const fn members(&self) -> [bool; 256] {
        let mut members = [self.tests_stop; 256];
        let mut index = 0;
        while index < N {
            let Test { fold, low, span } = self.tests[index];
            let mut byte = 0;
            while byte < 256 {
                if (byte as u8 | fold).wrapping_sub(low) <= span {
                    members[byte] = !self.tests_stop;
                }
                byte += 1;
            }
            index += 1;
        }
        members
    }

    /// The offset of the first byte from `pos` that is not in the run, or the length of `bytes`.
    #[inline(always)]
    pub fn skip(&self, bytes: &[u8], pos: usize) -> usize {
        self.skip_with::<Native>(bytes, pos)
    }

    #[inline(always)]
    pub fn skip_with<V: Vector>(&self, bytes: &[u8], mut pos: usize) -> usize {
        loop {
            let lanes = match window_at(bytes, pos) {
                Some(window) => V::load(window),
                None => V::load(&last_window(bytes, pos, self.stop).to_le_bytes()),
            };
            let mut verdicts = lanes.test(self.tests[0]);
            let mut index = 1;
            while index < N {
                verdicts = verdicts.or(lanes.test(self.tests[index]));
                index += 1;
            }
            if let Some(lane) = verdicts.first(self.tests_stop) {
                return pos + lane;
            }
            pos += V::LANES;
        }
    }
}

/// A [`Run`] as a constant of generated code.
pub trait ConstRun<const N: usize> {
    const RUN: Run<N>;
    const MEMBERS: &'static [bool; 256] = &Self::RUN.members();

    /// [`Run::skip`]; but without optimization each vector operation is a call, and a table wins.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip(bytes: &[u8], mut pos: usize) -> usize {
        if cfg!(debug_assertions) {
            let (members, len) = (Self::MEMBERS, bytes.len());
            while pos < len && members[bytes[pos] as usize] {
                pos += 1;
            }
            pos
        } else {
            Self::RUN.skip(bytes, pos)
        }
    }
}

/// The window that starts at `pos`, if `bytes` holds all of it.
#[inline(always)]
pub(crate) fn window_at(bytes: &[u8], pos: usize) -> Option<&[u8; WINDOW]> {
    #[cfg(feature = "forbid_unsafe")]
    return bytes.get(pos..)?.first_chunk();

    #[cfg(not(feature = "forbid_unsafe"))]
    if pos < bytes.len().saturating_sub(WINDOW - 1) {
        // SAFETY: `pos + WINDOW <= bytes.len()`, and an array of bytes needs no alignment.
        Some(unsafe { &*bytes.as_ptr().add(pos).cast() })
    } else {
        None
    }
}
