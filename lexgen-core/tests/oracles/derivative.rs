//! A reference matcher for regular expressions, based on Brzozowski derivatives.

use std::collections::BTreeSet;
use std::rc::Rc;

use fastrand::Rng;

use crate::pick;

/// The alphabet, which covers every UTF-8 width. The last letter represents all the characters that
/// patterns do not name.
pub const LETTERS: [char; 5] = ['a', 'b', 'é', '語', '🦀'];

/// A regular expression. The constructors keep it in a normal form, so it has finitely many derivatives,
/// and `Nothing` is the only expression that matches no text.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Regex {
    Nothing,
    Empty,
    /// A set with one bit for each of the `LETTERS`.
    Set(u8),
    Then(Rc<Regex>, Rc<Regex>),
    Or(BTreeSet<Regex>),
    Star(Rc<Regex>),
}

fn bit(letter: char) -> u8 {
    1 << LETTERS.iter().position(|&known| known == letter).unwrap()
}

impl Regex {
    pub fn literal(text: &str) -> Self {
        let sets = text.chars().map(|letter| Self::Set(bit(letter)));
        sets.fold(Self::Empty, Self::then)
    }

    fn then(self, next: Self) -> Self {
        match (self, next) {
            (Self::Nothing, _) | (_, Self::Nothing) => Self::Nothing,
            (Self::Empty, only) | (only, Self::Empty) => only,
            (first, next) => Self::Then(first.into(), next.into()),
        }
    }

    fn or(self, other: Self) -> Self {
        let mut options = BTreeSet::new();
        for option in [self, other] {
            match option {
                Self::Nothing => {}
                Self::Or(more) => options.extend(more),
                one => options.extend([one]),
            }
        }
        match options.len() {
            0 | 1 => options.pop_first().unwrap_or(Self::Nothing),
            _ => Self::Or(options),
        }
    }

    fn repeat(self, least: usize, most: Option<usize>) -> Self {
        let optional = |rest, _| self.clone().then(rest).or(Self::Empty);
        let tail = match most {
            Some(most) => (least..most).fold(Self::Empty, optional),
            None => Self::Star(self.clone().into()),
        };
        (0..least).fold(tail, |rest, _| self.clone().then(rest))
    }

    pub fn matches_empty(&self) -> bool {
        match self {
            Self::Nothing | Self::Set(_) => false,
            Self::Empty | Self::Star(_) => true,
            Self::Then(first, next) => first.matches_empty() && next.matches_empty(),
            Self::Or(options) => options.iter().any(Self::matches_empty),
        }
    }

    /// Returns the derivative by `letter`: what must follow `letter` for the whole expression to match.
    pub fn after(&self, letter: char) -> Self {
        self.after_then(letter, &Self::Empty)
    }

    /// Returns the derivative by `letter`, followed by `rest`. Passing `rest` down keeps the result a
    /// flat alternation of a few sequences.
    fn after_then(&self, letter: char, rest: &Self) -> Self {
        match self {
            Self::Set(bits) if bits & bit(letter) != 0 => rest.clone(),
            Self::Nothing | Self::Empty | Self::Set(_) => Self::Nothing,
            Self::Then(first, next) => {
                let inside = first.after_then(letter, &Self::clone(next).then(rest.clone()));
                if first.matches_empty() {
                    inside.or(next.after_then(letter, rest))
                } else {
                    inside
                }
            }
            Self::Or(options) => (options.iter())
                .map(|option| option.after_then(letter, rest))
                .fold(Self::Nothing, Self::or),
            Self::Star(body) => body.after_then(letter, &self.clone().then(rest.clone())),
        }
    }

    /// Returns whether the expression matches a prefix of `text`.
    pub fn starts(&self, text: &str) -> bool {
        let (mut rest, mut letters) = (self.clone(), text.chars());
        while !rest.matches_empty() {
            match letters.next() {
                Some(letter) if rest != Self::Nothing => rest = rest.after(letter),
                _ => return false,
            }
        }
        true
    }

    /// Returns a random expression with `size` character sets, and its pattern.
    pub fn random(rng: &mut Rng, size: usize) -> (Self, String) {
        let (regex, pattern) = if size == 1 {
            Self::random_set(rng)
        } else {
            let split = rng.usize(1..size);
            let (left, right) = (Self::random(rng, split), Self::random(rng, size - split));
            if rng.u8(..3) == 0 {
                (left.0.or(right.0), format!("({}|{})", left.1, right.1))
            } else {
                (left.0.then(right.0), left.1 + &right.1)
            }
        };
        let (quantifier, least, most) = match rng.u8(..24) {
            0 | 1 => ("*", 0, None),
            2 | 3 => ("+", 1, None),
            4 => ("?", 0, Some(1)),
            5 => ("{2}", 2, Some(2)),
            6 => ("{2,}", 2, None),
            7 => ("{0,2}", 0, Some(2)),
            8 => ("{1,3}", 1, Some(3)),
            _ => return (regex, pattern),
        };
        (
            regex.repeat(least, most),
            format!("({pattern}){quantifier}"),
        )
    }

    fn random_set(rng: &mut Rng) -> (Self, String) {
        let sets = [
            ("é", 0b00100),
            ("[ab]", 0b00011),
            ("[b語]", 0b01010),
            ("[^a]", 0b11110),
            ("[^bé]", 0b11001),
            ("(?s:.)", 0b11111),
        ];
        let (pattern, bits) = match rng.u8(..40) {
            0 => return (Self::Nothing, "[a&&b]".to_owned()),
            1 => return (Self::Empty, "()".to_owned()),
            2..=14 => ("a", 0b00001),
            15..=24 => ("b", 0b00010),
            _ => pick(rng, &sets),
        };
        (Self::Set(bits), pattern.to_owned())
    }
}
