//! The values that tokens carry, and the callbacks that make them.

#![allow(dead_code)] // Not every grammar has every value.

use std::hash::{DefaultHasher, Hash, Hasher};

pub enum Value<'s> {
    None,
    Text(&'s str),
    Integer(u64),
    Float(f64),
}

impl Value<'_> {
    /// Returns a digest that is cheap enough for a timed loop, but still forces the engine
    /// to compute the value.
    #[inline(always)]
    pub fn bits(self) -> u64 {
        match self {
            Self::None => 0,
            Self::Text(text) => text.len() as u64,
            Self::Integer(integer) => integer,
            Self::Float(float) => float.to_bits(),
        }
    }

    /// Returns a hash of the whole value.
    pub fn hash(self) -> u64 {
        let Self::Text(text) = self else {
            return self.bits();
        };
        let mut hasher = DefaultHasher::new();
        text.hash(&mut hasher);
        hasher.finish()
    }
}

/// Implements the conversion to `Value` for each field type that the grammars use.
macro_rules! from_fields {
    ($($field:ident: $type:ty => $value:expr,)*) => {$(
        impl<'s> From<&$type> for Value<'s> {
            #[inline(always)]
            fn from($field: &$type) -> Self {
                $value
            }
        }
    )*};
}

from_fields! {
    text: &'s str => Self::Text(text),
    integer: u64 => Self::Integer(*integer),
    float: f64 => Self::Float(*float),
    flag: bool => Self::Integer(u64::from(*flag)),
    bytes: &'s [u8] => Self::Integer(bytes.len() as u64),
    // Without `black_box`, the compiler could remove the allocation.
    text: String => Self::Integer(std::hint::black_box(text).len() as u64),
}

/// Parses an integer. The result is correct only for plain decimals, but any literal is accepted, so
/// that one callback works for every grammar.
pub fn integer(literal: &str) -> u64 {
    literal.bytes().fold(0, |number: u64, digit| {
        number.wrapping_mul(10).wrapping_add(u64::from(digit & 0xF))
    })
}

/// Parses a float. The few literals that `parse` refuses, such as `1.0f`, become NaN.
pub fn float(literal: &str) -> f64 {
    literal.parse().unwrap_or(f64::NAN)
}
