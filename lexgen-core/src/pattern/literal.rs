//! Recognizes patterns that match only one text, apart from ASCII case. These are possible keywords.
//!
//! A *rare form* is a non-ASCII character that an ASCII letter matches under Unicode case folding.
//! There are two: `ſ` for `s`, and the Kelvin sign for `k`.

use super::{Pattern, SetId, Sets, Unit};

const LONG_S: Unit = 0x17F;
const KELVIN_SIGN: Unit = 0x212A;

#[derive(Clone, Debug, Default)]
pub(crate) struct Literal {
    /// The two units that match at each position, apart from rare forms. They are equal unless case is
    /// ignored.
    pub(crate) units: Vec<[Unit; 2]>,
    /// The text, with its case-insensitive letters in lower case.
    pub(crate) bytes: Vec<u8>,
    /// For each byte, the bits that a comparison must ignore.
    pub(crate) ignored_bits: Vec<u8>,
    /// Each index into `units` at which a rare form also matches, with that form.
    pub(crate) rare_forms: Vec<(usize, Unit)>,
}

impl Literal {
    pub(super) fn of(pattern: &Pattern, sets: &Sets, utf8: bool) -> Option<Self> {
        let mut literal = Self::default();
        literal.append(pattern, sets, utf8)?;
        (!literal.units.is_empty()).then_some(literal)
    }

    pub(crate) fn ignores_case(&self) -> bool {
        self.ignored_bits.iter().any(|&bits| bits != 0)
    }

    fn append(&mut self, pattern: &Pattern, sets: &Sets, utf8: bool) -> Option<()> {
        match pattern {
            Pattern::Set(set) => self.append_set(*set, sets, utf8),
            Pattern::Sequence(parts) => parts.iter().try_for_each(|p| self.append(p, sets, utf8)),
            _ => None,
        }
    }

    fn append_set(&mut self, set: SetId, sets: &Sets, utf8: bool) -> Option<()> {
        let ranges = &sets.ranges[set];
        if ranges.iter().any(|(first, last)| first != last) {
            return None;
        }
        match ranges[..] {
            [(unit, _)] => {
                if utf8 {
                    let c = char::from_u32(unit)?;
                    self.bytes.extend(c.encode_utf8(&mut [0; 4]).bytes());
                } else {
                    self.bytes.push(unit as u8);
                }
                self.ignored_bits.resize(self.bytes.len(), 0);
                self.units.push([unit; 2]);
            }
            [(upper @ 0x41..=0x5A, _), (lower, _), ref rare @ ..] if lower == upper | 0x20 => {
                match (lower as u8, rare) {
                    (_, []) => {}
                    (b's', &[(form @ LONG_S, _)]) | (b'k', &[(form @ KELVIN_SIGN, _)]) => {
                        self.rare_forms.push((self.units.len(), form));
                    }
                    _ => return None,
                }
                self.bytes.push(lower as u8);
                self.ignored_bits.push(0x20);
                self.units.push([upper, lower]);
            }
            _ => return None,
        }
        Some(())
    }
}
