//! Counting how much of a text each kind of scan handles, for the benchmarks and the tests.

use super::iterator::{Lex, Lexer};
use crate::driver::next_item;
use crate::scan::input::{Input, ScanPath};

/// How many bytes of a text each kind of scan has matched.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PathCounts {
    /// The fast path, which is inlined into each caller. Builds with debug assertions do not use it.
    pub fast_path: usize,
    /// The full scan, which is the rest of the generated code.
    pub full_scan: usize,
    /// The table scanner.
    pub tables: usize,
}

impl Input for PathCounts {
    fn is_open(&self) -> bool {
        false
    }

    fn count(&mut self, path: ScanPath, bytes: usize) {
        match path {
            ScanPath::FastPath => self.fast_path += bytes,
            ScanPath::FullScan => self.full_scan += bytes,
            ScanPath::Tables => self.tables += bytes,
        }
    }
}

/// Runs `lexer` to the end of its text, and returns the counts. Text that a callback takes with
/// `bump` is not counted.
pub fn count_paths<'s, T: Lex<'s>>(mut lexer: Lexer<'s, T>) -> PathCounts {
    let mut counts = PathCounts::default();
    while next_item::<T::__Spec>(&mut lexer, &mut counts).is_some() {}
    counts.full_scan = counts.full_scan.saturating_sub(counts.tables);
    counts
}
