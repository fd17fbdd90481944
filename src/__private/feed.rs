//! Whether more input may follow the text at hand.
//!
//! Generated code is generic over this, so a lexer of whole texts holds no trace of streaming.

use super::{Delimiters, Nesting, StateId, Tables};

pub trait Feed {
    /// Whether more input may follow.
    fn is_open(&self) -> bool;

    /// How many bytes must follow a match before its callback may run.
    #[inline(always)]
    fn lookahead(&self) -> usize {
        0
    }

    /// Told when the next item cannot be decided without more input.
    #[inline(always)]
    fn starve(&mut self, _hunger: Hunger) {}
}

/// What a starved lexer waits for. Distances count from the start of the undecided text.
#[derive(Clone, Copy)]
pub enum Hunger {
    /// For every scan that begins in this state to end.
    Scan(&'static Tables, StateId),
    /// For these delimiters to balance.
    Nested(&'static Delimiters, Nesting),
    /// For this many bytes.
    Bytes(usize),
}

/// The text at hand is all there is.
#[derive(Clone, Copy)]
pub struct Whole;

impl Feed for Whole {
    #[inline(always)]
    fn is_open(&self) -> bool {
        false
    }
}
