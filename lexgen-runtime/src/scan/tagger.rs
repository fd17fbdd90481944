//! Finds a rule's capture groups in the text of a token, in one pass and without allocating.
//!
//! The compiler's `automaton::tagged` explains the method.
//! [`contract::tagged`](crate::contract::tagged) describes the format, and defines slots, threads and
//! programs.

use core::ops::Range;

use super::bytes::u32_at;
use super::classes::ClassTrie;
use crate::contract::tagged::{ABSENT, KEEP, SETTLED};

pub struct Tagger {
    pub utf8: bool,
    pub classes: &'static ClassTrie,
    pub starts: &'static [u8],
    pub columns: &'static [u8],
    pub column_count: usize,
    pub cells: &'static [u8],
    pub loops: &'static [u8],
    pub loop_sets: &'static [u8],
    pub finals: &'static [u8],
    pub programs: &'static [u8],
}

impl Tagger {
    /// Returns the offset in each slot for the match `bytes[span]`. `adjacent` is the look-behind at
    /// the start of the match.
    #[inline(always)]
    pub fn search<const THREADS: usize, const SLOTS: usize>(
        &self,
        bytes: &[u8],
        span: Range<usize>,
        adjacent: usize,
    ) -> [usize; SLOTS] {
        let [mut threads, mut spare] = [
            &mut [[ABSENT; SLOTS]; THREADS],
            &mut [[ABSENT; SLOTS]; THREADS],
        ];
        let mut run = |program: usize, pos: usize| {
            if program != KEEP {
                self.run(program, pos, threads, spare);
                core::mem::swap(&mut threads, &mut spare);
            }
        };
        let (mut state, mut pos) = (u32_at(self.starts, adjacent), span.start);
        let bytes = &bytes[..span.end];
        loop {
            let loop_set = match u32_at(self.loops, state) {
                SETTLED => break,
                offset => &self.loop_sets[offset..offset + 256],
            };
            while pos < bytes.len() && loop_set[bytes[pos] as usize] != 0 {
                pos += 1;
            }
            if pos >= bytes.len() {
                break;
            }
            let (class, width) = if self.utf8 {
                self.classes.at(bytes, pos)
            } else {
                (self.classes.of(bytes[pos]), 1)
            };
            let cell = 2 * (state * self.column_count + u32_at(self.columns, class.into()));
            run(u32_at(self.cells, cell + 1), pos);
            (state, pos) = (u32_at(self.cells, cell), pos + width);
        }
        run(u32_at(self.finals, state), pos);
        threads[0]
    }

    /// Runs `program`, which computes the threads in `new` from the threads in `old`.
    #[inline]
    fn run<const SLOTS: usize>(
        &self,
        program: usize,
        pos: usize,
        old: &[[usize; SLOTS]],
        new: &mut [[usize; SLOTS]],
    ) {
        let mut at = program;
        let mut next = || {
            at += 1;
            u32_at(self.programs, at - 1)
        };
        for thread in &mut new[..next()] {
            *thread = old[next()];
            for _ in 0..next() {
                thread[next()] = pos;
            }
        }
    }
}
