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
    /// Cheap enough for a timed loop, and no engine can give it without making the value.
    #[inline(always)]
    pub fn bits(self) -> u64 {
        match self {
            Self::None => 0,
            Self::Text(text) => text.len() as u64,
            Self::Integer(integer) => integer,
            Self::Float(float) => float.to_bits(),
        }
    }

    /// Depends on all of the value.
    pub fn hash(self) -> u64 {
        let Self::Text(text) = self else {
            return self.bits();
        };
        let mut hasher = DefaultHasher::new();
        text.hash(&mut hasher);
        hasher.finish()
    }
}

/// Makes a `Value` of each type of field that the grammars have.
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
    // Opaque, or the compiler could leave out the allocation.
    text: String => Self::Integer(std::hint::black_box(text).len() as u64),
}

/// Right for plain decimals. It takes any other literal too, so one callback serves every grammar.
pub fn integer(literal: &str) -> u64 {
    literal.bytes().fold(0, |number: u64, digit| {
        number.wrapping_mul(10).wrapping_add(u64::from(digit & 0xF))
    })
}

/// The few literals that `parse` refuses, such as `1.0f`, become NaN.
pub fn float(literal: &str) -> f64 {
    literal.parse().unwrap_or(f64::NAN)
}
