//! Operations on sets of characters or bytes.

use std::ops::RangeInclusive;

use lexgen_core::inspect::Units;
use regex_syntax::hir::{Class, HirKind};

pub const LAST_CHARACTER: u32 = char::MAX as u32;
pub const SURROGATES: RangeInclusive<u32> = 0xD800..=0xDFFF;

/// Returns the members of `set` that are not in `removed`.
pub fn difference(set: &Units, removed: &Units) -> Units {
    let mut rest = Units::new();
    for range in set {
        let mut first = *range.start();
        let overlapping = removed[removed.partition_point(|hole| *hole.end() < first)..].iter();
        for hole in overlapping.take_while(|hole| hole.start() <= range.end()) {
            if first < *hole.start() {
                rest.push(first..=hole.start() - 1);
            }
            first = hole.end() + 1;
        }
        if first <= *range.end() {
            rest.push(first..=*range.end());
        }
    }
    rest
}

pub fn count(set: &[RangeInclusive<u32>]) -> usize {
    let size = |range: &RangeInclusive<u32>| {
        let has_surrogates = range.contains(SURROGATES.start());
        range.clone().count()
            - if has_surrogates {
                SURROGATES.count()
            } else {
                0
            }
    };
    set.iter().map(size).sum()
}

/// Returns the characters of a regex class such as `\w`.
pub fn of_class(pattern: &str) -> Option<Units> {
    let HirKind::Class(Class::Unicode(class)) = regex_syntax::parse(pattern).ok()?.into_kind()
    else {
        return None;
    };
    let ranges = class.iter().map(|r| r.start().into()..=r.end().into());
    Some(ranges.collect())
}
