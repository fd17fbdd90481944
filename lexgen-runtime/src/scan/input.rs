//! Whether more input may follow the text at hand.
//!
//! Generated code is generic over this, so a lexer of whole texts holds no trace of streaming.

use core::panic::{RefUnwindSafe, UnwindSafe};

use super::nested::{Delimiters, Nesting};
use super::tables::{StateId, Tables};

pub trait Input {
    /// Whether more input may follow.
    fn is_open(&self) -> bool;

    /// The part of the source that a scan from `pos` may read. Callbacks see all of it.
    #[inline(always)]
    fn visible<'a>(&mut self, source: &'a [u8], _pos: usize) -> &'a [u8] {
        source
    }

    /// How many bytes must follow a match before its callback may run.
    #[inline(always)]
    fn lookahead(&self) -> usize {
        0
    }

    /// Whether the text before `end` includes a stand-in for invalid UTF-8. A scan may read that, but it
    /// must not become part of an item.
    #[inline(always)]
    fn is_invalid_before(&self, _end: usize) -> bool {
        false
    }

    /// Told when the next item cannot be decided without more input.
    #[inline(always)]
    fn need_more(&mut self, _demand: Demand) {}

    /// Called after that, if the scan began after this many gathered bytes. The demand counts from
    /// there. After unmatched text, it is met as soon as any rule is certain to match.
    #[inline(always)]
    fn scan_began_after(&mut self, _gathered: usize, _is_unmatched: bool) {}

    /// Whether the scan that has just asked for more input will match a written rule whatever comes.
    /// `undecided` is the text that it has read. An input that can simply show more may return `false`.
    #[inline(always)]
    fn has_certain_match(&mut self, _undecided: &[u8]) -> bool {
        false
    }

    /// Called when `path` has moved the lexer forward by this many bytes. Only
    /// [`count_paths`](crate::__private::count_paths) uses it.
    #[inline(always)]
    fn count(&mut self, _path: ScanPath, _bytes: usize) {}
}

/// The three kinds of code that can find a match, from the fastest to the slowest.
#[derive(Clone, Copy)]
pub enum ScanPath {
    FastPath,
    /// This count includes the bytes that the full scan has handed to the tables.
    FullScan,
    Tables,
}

/// What a lexer that needs more input waits for. Distances count from the start of the undecided text.
#[derive(Clone, Copy)]
pub enum Demand {
    /// For every scan that begins in this state to end.
    Scan(&'static Tables, StateId),
    /// For these delimiters to balance.
    Nested(&'static Delimiters, Nesting),
    /// For this many bytes.
    Bytes(usize),
}

/// The text at hand is all there is.
#[derive(Clone, Copy)]
pub struct WholeText;

impl Input for WholeText {
    #[inline(always)]
    fn is_open(&self) -> bool {
        false
    }
}

/// The [`Input`] that a `Lexer` keeps for its own source. That may be only the start of the input in
/// logos's partial lexers. For `#[derive(Lexer)]` it never is, and that takes no memory.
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
