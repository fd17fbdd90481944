//! The branch on a token's first byte, which is the hardest for a processor to predict.
//!
//! One table entry decides it. One-byte tokens share one branch, as their entry is their action.
//! The likeliest other ways get a comparison each, and only the rest goes through a jump table.

use super::node::arms;
use super::{Advance, Arm, Jump, Step};

/// Entries of the likely ways are this far apart, so that the compiler keeps their comparisons
/// instead of folding them into the jump table.
const SPACING: u16 = 4;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FirstByte {
    pub(crate) entries: Vec<u16>,
    /// An entry below this is the action of a one-byte token.
    pub(crate) tokens_below: u16,
    /// Each is taken for entries from its number up, in this order.
    pub(crate) likely: Vec<(u16, Step)>,
    /// Each is taken for the entry of its number.
    pub(crate) others: Vec<(u16, Step)>,
    pub(crate) rest: Step,
}

impl FirstByte {
    /// `loops` tells whether a step leads to a state with a run.
    pub(super) fn new(by_byte: &[Step], loops: impl Fn(&Step) -> bool) -> Self {
        let one_byte_token = |step: &Step| match (step.advance, step.jump) {
            (Advance::Bytes(1), Jump::Yield(action)) => Some(action.index() as u16),
            _ => None,
        };
        let tokens = by_byte.iter().filter_map(one_byte_token);
        let tokens_below = tokens.max().map_or(0, |action| action + 1);
        let longer = (0..=u8::MAX).zip(by_byte.iter().copied());
        let (mut others, rest) = arms(
            longer.filter(|(_, step)| one_byte_token(step).is_none()),
            None,
        );

        let mut likely: Vec<Arm<u8>> = Vec::new();
        let ascii_width = |arm: &Arm<u8>| arm.values.iter().filter(|b| b.is_ascii()).count();
        let widest = (0..others.len())
            .filter(|&i| loops(&others[i].step))
            .max_by_key(|&i| ascii_width(&others[i]));
        likely.extend(widest.map(|index| others.remove(index)));
        let blank = others.iter().position(|arm| arm.values.contains(&b' '));
        likely.extend(blank.map(|index| others.remove(index)));

        let rest_entry = tokens_below + others.len() as u16;
        let mut entries: Vec<u16> = by_byte
            .iter()
            .map(|s| one_byte_token(s).unwrap_or(rest_entry))
            .collect();
        let mut number = |arm: &Arm<u8>, entry: u16| {
            arm.values
                .iter()
                .for_each(|&byte| entries[usize::from(byte)] = entry);
            (entry, arm.step)
        };
        let others = others
            .iter()
            .zip(tokens_below..)
            .map(|(arm, entry)| number(arm, entry))
            .collect();
        let places = (1..=likely.len() as u16).rev();
        let likely = likely
            .iter()
            .zip(places)
            .map(|(arm, place)| number(arm, rest_entry + place * SPACING))
            .collect();
        Self {
            entries,
            tokens_below,
            likely,
            others,
            rest,
        }
    }

    pub(super) fn steps_mut(&mut self) -> Vec<&mut Step> {
        let numbered = self.likely.iter_mut().chain(&mut self.others);
        numbered
            .map(|(_, step)| step)
            .chain([&mut self.rest])
            .collect()
    }
}
