//! Short names for sets of characters or bytes: `0-9 a-f`, `not "`, `\p{XID_Start} _`.

use std::cell::OnceCell;
use std::ops::RangeInclusive;

use lexgen_core::inspect::Units;

use super::units::{self, difference, LAST_CHARACTER, SURROGATES};
use crate::escape;

/// A set with more non-ASCII ranges than this is described by a well-known class, or is truncated. Its
/// ASCII members are never truncated.
const MAX_WIDE_RANGES: usize = 6;

/// How many non-ASCII ranges are shown of a truncated set.
const SAMPLE_RANGES: usize = 2;

/// Large regex classes that are common in lexers.
const CLASSES: [&str; 21] = [
    r"\w",
    r"\d",
    r"\s",
    r"\p{XID_Start}",
    r"\p{XID_Continue}",
    r"\p{ID_Start}",
    r"\p{ID_Continue}",
    r"\p{Alphabetic}",
    r"\p{Uppercase}",
    r"\p{Lowercase}",
    r"\p{Emoji}",
    r"\p{L}",
    r"\p{Lu}",
    r"\p{Ll}",
    r"\p{M}",
    r"\p{N}",
    r"\p{P}",
    r"\p{S}",
    r"\p{Greek}",
    r"\p{Cyrillic}",
    r"\p{Han}",
];

pub struct SetNames {
    reads_bytes: bool,
    classes: OnceCell<Vec<(&'static str, Units)>>,
}

impl SetNames {
    pub fn new(reads_bytes: bool) -> Self {
        Self {
            reads_bytes,
            classes: OnceCell::new(),
        }
    }

    /// Returns the shortest exact name for `set`. If there is none, returns a sample and a count.
    pub fn name(&self, set: &Units) -> String {
        let last = if self.reads_bytes {
            0xFF
        } else {
            LAST_CHARACTER
        };
        let others = difference(&vec![0..=last], set);
        match (set.is_empty(), others.is_empty()) {
            (true, _) => return "nothing".to_owned(),
            (_, true) => return "any".to_owned(),
            _ if others == [0..=0x7F] => return "non-ASCII".to_owned(),
            _ => {}
        }
        // "not a except b" would be ambiguous.
        let negated = self.exact_names(&others).filter(|n| !n.contains("except"));
        let names = self
            .exact_names(set)
            .chain(negated.map(|n| format!("not {n}")));
        names
            .min_by_key(|name| name.chars().count())
            .unwrap_or_else(|| {
                if units::count(set) <= units::count(&others) {
                    self.sample(set)
                } else {
                    format!("not {}", self.sample(&others))
                }
            })
    }

    fn exact_names<'a>(&'a self, set: &'a Units) -> impl Iterator<Item = String> + 'a {
        let is_short = |set: &Units| self.reads_bytes || wide_ranges(set) <= MAX_WIDE_RANGES;
        let classes = if is_short(set) { &[] } else { self.classes() };
        let by_class = classes.iter().filter_map(move |(name, class)| {
            let (added, removed) = (difference(set, class), difference(class, set));
            (is_short(&added) && is_short(&removed)).then(|| {
                let mut words = vec![name.to_string()];
                words.extend(self.items(&added));
                words.extend((!removed.is_empty()).then(|| "except".to_owned()));
                words.extend(self.items(&removed));
                words.join(" ")
            })
        });
        let plain = is_short(set).then(|| self.items(set).join(" "));
        plain.into_iter().chain(by_class)
    }

    fn classes(&self) -> &[(&'static str, Units)] {
        let class = |&name: &&'static str| Some((name, units::of_class(name)?));
        (self.classes).get_or_init(|| CLASSES.iter().filter_map(class).collect())
    }

    fn sample(&self, set: &Units) -> String {
        let (shown, rest) = set.split_at(set.len() - wide_ranges(set) + SAMPLE_RANGES);
        let shown = self.items(shown).join(" ");
        format!("{shown} … ({} more)", units::count(rest))
    }

    fn items(&self, set: &[RangeInclusive<u32>]) -> Vec<String> {
        let mut items = Vec::new();
        for range in set.iter().flat_map(natural_parts) {
            let (first, mut last) = (*range.start(), *range.end());
            if last == *SURROGATES.end() {
                last = SURROGATES.start() - 1;
            }
            // `+ , -` is easier to read than `+--`.
            let is_word = char::from_u32(first).is_some_and(char::is_alphanumeric);
            if last - first < if is_word { 2 } else { 4 } {
                items.extend((first..=last).map(|unit| self.unit(unit)));
            } else {
                items.push(format!("{}-{}", self.unit(first), self.unit(last)));
            }
        }
        items
    }

    fn unit(&self, unit: u32) -> String {
        match char::from_u32(unit) {
            Some(' ') => "␣".to_owned(),
            Some(c @ ('\0' | '\t' | '\n' | '\r')) => c.escape_debug().to_string(),
            Some(c) if c.is_ascii_graphic() => c.to_string(),
            _ if self.reads_bytes || unit < 0x80 => format!("\\x{unit:02X}"),
            Some(c) if stands_alone(c) => c.to_string(),
            _ => format!("U+{unit:04X}"),
        }
    }
}

/// Splits a range where alphanumerics meet punctuation, so that `.-9` is shown as `. / 0-9`. A range
/// that would have more than three parts stays whole.
fn natural_parts(range: &RangeInclusive<u32>) -> Units {
    let graphic = |unit: &u32| u8::try_from(*unit).ok().filter(u8::is_ascii_graphic);
    if let (Some(first), Some(last)) = (graphic(range.start()), graphic(range.end())) {
        let bytes = Vec::from_iter(first..=last);
        let runs = bytes.chunk_by(|a, b| a.is_ascii_alphanumeric() == b.is_ascii_alphanumeric());
        let parts = Units::from_iter(runs.map(|run| run[0].into()..=run[run.len() - 1].into()));
        if parts.len() <= 3 {
            return parts;
        }
    }
    vec![range.clone()]
}

fn wide_ranges(set: &Units) -> usize {
    set.iter().filter(|range| *range.end() >= 0x80).count()
}

/// Whether `c` is visible without a letter before it, and is not a symbol with its own meaning in
/// labels.
fn stands_alone(c: char) -> bool {
    escape::is_visible(c) && c.escape_debug().len() == 1 && !matches!(c, '␣' | 'ε' | '…')
}
