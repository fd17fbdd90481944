//! The trait [`Input`], which tells a scan whether more input may follow the available text.
//!
//! Generated code is generic over this trait, so a lexer for complete texts contains no streaming code.

use core::panic::{RefUnwindSafe, UnwindSafe};

use super::nested::{Delimiters, Nesting};
use super::tables::{StateId, Tables};

pub trait Input {
    /// Returns whether more input may follow.
    fn is_open(&self) -> bool;

    /// Returns the part of `source` that a scan from `pos` may read. Callbacks see all of `source`.
    #[inline(always)]
    fn visible<'a>(&mut self, source: &'a [u8], _pos: usize) -> &'a [u8] {
        source
    }

    /// Returns how many bytes must follow a match before its callback may run.
    #[inline(always)]
    fn lookahead(&self) -> usize {
        0
    }

    /// Returns whether the text before `end` includes the U+FFFD that a stream substitutes for invalid
    /// UTF-8. A scan may read that character, but it must not become part of an item.
    #[inline(always)]
    fn is_invalid_before(&self, _end: usize) -> bool {
        false
    }

    /// Called when the next item cannot be decided without more input.
    #[inline(always)]
    fn need_more(&mut self, _demand: Demand) {}

    /// Called after [`Self::need_more`] if the scan began after `gathered` bytes of gathered text. The
    /// demand's distances then count from the end of that text. If the gathered text is unmatched text,
    /// the demand is met as soon as any rule is certain to match.
    #[inline(always)]
    fn scan_began_after(&mut self, _gathered: usize, _is_unmatched: bool) {}

    /// Returns whether the scan that has just asked for more input is certain to match a rule other
    /// than `unmatched`, whatever follows. `undecided` is the text that the scan has read. An input
    /// that can simply make more text visible may always return `false`.
    #[inline(always)]
    fn has_certain_match(&mut self, _undecided: &[u8]) -> bool {
        false
    }

    /// Called when `path` has advanced the lexer by `bytes`. Only
    /// [`count_paths`](crate::__private::count_paths) uses these counts.
    #[inline(always)]
    fn count(&mut self, _path: ScanPath, _bytes: usize) {}
}

/// The three kinds of code that can find a match, from the fastest to the slowest.
#[derive(Clone, Copy)]
pub enum ScanPath {
    FastPath,
    /// The count for the full scan includes the bytes that it has handed to the table scanner.
    FullScan,
    Tables,
}

/// What a lexer is waiting for when it needs more input. Distances count from the start of the
/// undecided text.
#[derive(Clone, Copy)]
pub enum Demand {
    /// Enough input to decide the scan that starts in this state.
    Scan(&'static Tables, StateId),
    /// Enough input to balance these delimiters.
    Nested(&'static Delimiters, Nesting),
    /// This many bytes.
    Bytes(usize),
}

/// An input that is complete: nothing follows the available text.
#[derive(Clone, Copy)]
pub struct WholeText;

impl Input for WholeText {
    #[inline(always)]
    fn is_open(&self) -> bool {
        false
    }
}

/// The [`Input`] that a `Lexer` stores for its own source. In a partial lexer of the logos dialect, the
/// source may be only the start of the input. With `#[derive(Lexer)]` the source is always complete, so
/// the type is [`WholeText`], which takes no memory.
pub trait OwnInput:
    Input + Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static
{
    fn new(is_open: bool) -> Self;
}

impl OwnInput for WholeText {
    #[inline(always)]
    fn new(_: bool) -> Self {
        Self
    }
}

/// The source of a lexer in the logos dialect, which may be only the start of the input.
#[derive(Clone, Copy)]
pub struct MaybePartial {
    is_open: bool,
}

impl Input for MaybePartial {
    #[inline(always)]
    fn is_open(&self) -> bool {
        self.is_open
    }
}

impl OwnInput for MaybePartial {
    #[inline]
    fn new(is_open: bool) -> Self {
        Self { is_open }
    }
}
