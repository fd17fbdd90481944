//! What every callback of a random lexer does first.

use std::ops::Range;

use lexgen::{Lex, Lexer};

use crate::definition::Shift;

/// No callback reads more bytes than this past its match.
pub const LOOKAHEAD: usize = 6;

/// The rule and the match of each call.
pub type Log = Vec<(usize, Range<usize>)>;

pub fn begin<'s, T: Lex<'s, Source = str, Extras = Log>>(
    lexer: &mut Lexer<'s, T>,
    rule: usize,
    shift: Shift,
) {
    lexer.extras.push((rule, lexer.span()));
    let (old, new) = (
        lexer.slice().len(),
        shift.length(lexer.slice(), lexer.remainder()),
    );
    lexer.bump(new.saturating_sub(old));
    lexer.give_back(old.saturating_sub(new));
}

impl Shift {
    /// The length that it gives a match.
    pub fn length(self, matched: &str, rest: &str) -> usize {
        let seen = &rest[..rest.floor_char_boundary(LOOKAHEAD)];
        let length = match self {
            Self::Stay => matched.len(),
            Self::BumpCharacter => matched.len() + seen.chars().next().map_or(0, char::len_utf8),
            Self::BumpBlanks => matched.len() + seen.len() - seen.trim_start_matches(' ').len(),
            Self::BumpOverLineBreak => matched.len() + seen.find('\n').map_or(0, |at| at + 1),
            Self::GiveBackCharacter => matched.floor_char_boundary(matched.len() - 1),
            Self::GiveBackBlanks => matched.trim_end_matches(' ').len(),
        };
        // Something must be left.
        if length == 0 {
            matched.len()
        } else {
            length
        }
    }
}
