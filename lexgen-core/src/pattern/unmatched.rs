//! The pattern of a variant that is marked `unmatched`.
//!
//! The variant's rule matches one *piece* of the unmatched text, and the runtime joins the pieces. A
//! piece is either a run of characters that cannot start any other rule, or any single character. The
//! rule never takes a match from another rule: no other rule can match where such a run starts, and on
//! a single character this rule has the lowest rank.

use super::tree::{Pattern, Repeat, Sets, UnitRange};
use crate::util::lean;

/// Returns the pattern for a piece. `any` matches any one character, and `rivals` are the patterns of
/// the other rules.
pub(super) fn piece(any: &Pattern, rivals: &[&Pattern], sets: &mut Sets) -> Pattern {
    let (mut all, mut starts) = (Vec::new(), Vec::new());
    add_first_units(any, sets, &mut all);
    for rival in rivals {
        add_first_units(rival, sets, &mut starts);
    }
    lean::sort(&mut starts);
    let others = without(&all, &starts);
    if others.is_empty() {
        return any.clone();
    }
    let run = Repeat {
        body: Pattern::Set(sets.intern(&others)),
        min: 1,
        max: None,
        greedy: true,
    };
    Pattern::Choice(vec![Pattern::Repeat(Box::new(run)), any.clone()])
}

fn add_first_units(pattern: &Pattern, sets: &Sets, units: &mut Vec<UnitRange>) {
    match pattern {
        Pattern::Set(set) => units.extend(&sets.ranges[*set]),
        Pattern::Look(_) | Pattern::Tag(_) => {}
        Pattern::Sequence(parts) => {
            for part in parts {
                add_first_units(part, sets, units);
                if !part.can_be_empty() {
                    break;
                }
            }
        }
        Pattern::Choice(options) => {
            (options.iter()).for_each(|option| add_first_units(option, sets, units))
        }
        Pattern::Repeat(repeat) => add_first_units(&repeat.body, sets, units),
    }
}

/// Returns the units of `ranges` that are not in `holes`. Both must be sorted. The holes may overlap.
fn without(ranges: &[UnitRange], holes: &[UnitRange]) -> Vec<UnitRange> {
    let mut rest = Vec::new();
    for &(mut first, last) in ranges {
        for &(hole_first, hole_last) in holes {
            if first < hole_first && first <= last {
                rest.push((first, last.min(hole_first - 1)));
            }
            // A range must not start at a surrogate, which is not a character.
            first = first.max(if hole_last == 0xD7FF {
                0xE000
            } else {
                hole_last + 1
            });
        }
        if first <= last {
            rest.push((first, last));
        }
    }
    rest
}
