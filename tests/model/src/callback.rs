//! The code that every callback of a random lexer runs before it returns its result.

use std::ops::Range;

use lexgen::{Error, ErrorKind, Lex, Lexer};

use crate::definition::{Shift, Variant};

/// No callback reads more bytes than this past its match.
pub const LOOKAHEAD: usize = 6;

/// The rule number and the span of each callback call.
pub type Log = Vec<(usize, Range<usize>)>;

/// The item that each callback call saw with `peek`.
pub type Peeks = Vec<Option<Result<Variant, ErrorKind>>>;

/// The log, and the peeked items if callbacks are to peek. Neither affects how the lexer continues, so
/// all values compare equal for the sake of `TokenList`.
#[derive(Clone, Default)]
pub struct Extras(pub Log, pub Option<Peeks>);

impl PartialEq for Extras {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// A field type that parses only from a text of even length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Even(usize);

impl std::str::FromStr for Even {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        (text.len() % 2 == 0).then_some(Self(text.len())).ok_or(())
    }
}

#[derive(Lexer)]
pub enum Letter {
    #[regex("[ab]")]
    Letter,
}

/// Returns a pseudo-random bit that depends only on the length of the match and the byte after it.
pub fn is_odd(matched: &str, rest: &str) -> bool {
    (matched.len() + usize::from(rest.bytes().next().unwrap_or(0))) % 2 == 1
}

/// Logs the call and applies `shift`. Returns whether the match [`is_odd`].
pub fn begin<'s, T: Lex<'s, Source = str, Extras = Extras>>(
    lexer: &mut Lexer<'s, T>,
    rule: usize,
    shift: Shift,
) -> bool {
    let (span, matched, rest) = (lexer.span(), lexer.slice(), lexer.remainder());
    lexer.extras.0.push((rule, span));
    if shift == Shift::Delegate {
        lexer.delegate(take_two_letters);
    } else {
        let length = shift.length(matched, rest);
        lexer.bump(length.saturating_sub(matched.len()));
        lexer.give_back(matched.len().saturating_sub(length));
    }
    is_odd(matched, rest)
}

pub fn take_two_letters(letters: &mut Lexer<'_, Letter>) {
    for _ in 0..2 {
        if let Some(Ok(_)) = letters.peek() {
            letters.next();
        }
    }
}

/// If callbacks are to peek, lexes ahead and rewinds, which must change nothing, and then peeks. The
/// callbacks that run in the meantime do not look ahead themselves.
pub fn look_ahead<'s, T>(lexer: &mut Lexer<'s, T>)
where
    T: Lex<'s, Source = str, Extras = Extras, Error = Error> + std::fmt::Debug,
{
    let Some(mut peeks) = lexer.extras.1.take() else {
        return;
    };
    let (checkpoint, log) = (lexer.checkpoint(), std::mem::take(&mut lexer.extras.0));
    lexer.nth(1);
    lexer.rewind(checkpoint);
    peeks.push(lexer.peek().map(numbered));
    lexer.extras = Extras(log, Some(peeks));
}

/// Returns the number in a variant's name, or the kind of an error.
pub fn numbered(item: Result<impl std::fmt::Debug, Error>) -> Result<Variant, ErrorKind> {
    let name = format!("{:?}", item.map_err(|error| error.kind())?);
    let digits = name[1..].split([' ', '(']).next();
    Ok(digits.unwrap().parse().unwrap())
}

/// Returns the last character boundary of `text` at or before `offset`.
pub fn boundary_before(text: &str, offset: usize) -> usize {
    (0..=offset)
        .rfind(|&at| text.is_char_boundary(at))
        .unwrap_or(0)
}

impl Shift {
    /// Returns the length of the match after this shift.
    pub fn length(self, matched: &str, rest: &str) -> usize {
        let seen = &rest[..boundary_before(rest, LOOKAHEAD)];
        let length = match self {
            Self::Stay => matched.len(),
            Self::BumpCharacter => matched.len() + seen.chars().next().map_or(0, char::len_utf8),
            Self::BumpWhitespace => matched.len() + seen.len() - seen.trim_start_matches(' ').len(),
            Self::BumpOverLineBreak => matched.len() + seen.find('\n').map_or(0, |at| at + 1),
            Self::Delegate => {
                matched.len()
                    + seen
                        .chars()
                        .take(2)
                        .take_while(|c| "ab".contains(*c))
                        .count()
            }
            Self::GiveBackCharacter => boundary_before(matched, matched.len() - 1),
            Self::GiveBackWhitespace => matched.trim_end_matches(' ').len(),
        };
        // A callback cannot give back its whole match.
        if length == 0 {
            matched.len()
        } else {
            length
        }
    }
}
