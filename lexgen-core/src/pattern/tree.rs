//! The tree of a pattern, and the sets of units at its leaves.
//!
//! A *fixed character* is a set that is no larger than one character in all its cases, such as `a` or
//! `(?i:a)`.

use std::hash::{Hash, Hasher};

use regex_syntax::hir::Look;

use crate::util::hash::Map;
use crate::util::id::{id, IdVec};

id! {
    pub(crate) struct SetId;
}

/// No character has more forms than this under case folding.
const MAX_CASE_FORMS: usize = 4;

/// A code point or a byte.
pub(crate) type Unit = u32;

/// The first and the last unit of a range.
pub(crate) type UnitRange = (Unit, Unit);

/// The distinct sets of a grammar, each as sorted ranges.
#[derive(Default)]
pub(crate) struct Sets {
    pub(crate) ranges: IdVec<SetId, Vec<UnitRange>>,
    ids: Map<Vec<UnitRange>, SetId>,
}

impl Sets {
    /// Returns whether `set` is small enough to count as a fixed character.
    fn is_fixed(&self, set: SetId) -> bool {
        let ranges = &self.ranges[set];
        let sizes = ranges
            .iter()
            .map(|&(first, last)| (last - first) as usize + 1);
        ranges.len() <= MAX_CASE_FORMS && sizes.sum::<usize>() <= MAX_CASE_FORMS
    }

    pub(super) fn intern(&mut self, ranges: &[UnitRange]) -> SetId {
        if let Some(&id) = self.ids.get(ranges) {
            return id;
        }
        let id = self.ranges.push(ranges.to_vec());
        self.ids.insert(ranges.to_vec(), id);
        id
    }
}

/// A regular expression over units. The parser's nesting limit bounds its depth, so recursion is safe.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Pattern {
    Set(SetId),
    Look(Look),
    /// Matches the empty string, and records the offset.
    Tag(Tag),
    Sequence(Vec<Pattern>),
    /// Alternatives, in order of preference. An empty list matches nothing.
    Choice(Vec<Pattern>),
    Repeat(Box<Repeat>),
}

/// The start or the end of the group that fills a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Tag {
    /// The index of the field in its variant.
    pub(crate) field: usize,
    pub(crate) is_end: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Repeat {
    pub(crate) body: Pattern,
    pub(crate) min: u32,
    pub(crate) max: Option<u32>,
    pub(crate) greedy: bool,
}

impl Pattern {
    pub(super) const NOTHING: Self = Self::Choice(Vec::new());

    pub(crate) fn can_be_empty(&self) -> bool {
        match self {
            Self::Set(_) => false,
            Self::Look(_) | Self::Tag(_) => true,
            Self::Sequence(parts) => parts.iter().all(Self::can_be_empty),
            Self::Choice(options) => options.iter().any(Self::can_be_empty),
            Self::Repeat(repeat) => repeat.min == 0 || repeat.body.can_be_empty(),
        }
    }

    pub(super) fn is_lazy(&self) -> bool {
        match self {
            Self::Set(_) | Self::Look(_) | Self::Tag(_) => false,
            Self::Sequence(parts) | Self::Choice(parts) => parts.iter().any(Self::is_lazy),
            Self::Repeat(repeat) => !repeat.greedy || repeat.body.is_lazy(),
        }
    }

    pub(crate) fn has_repetition(&self) -> bool {
        match self {
            Self::Set(_) | Self::Look(_) | Self::Tag(_) => false,
            Self::Sequence(parts) | Self::Choice(parts) => parts.iter().any(Self::has_repetition),
            Self::Repeat(_) => true,
        }
    }

    /// Returns the number of fixed characters outside repetitions.
    pub(super) fn fixed_characters(&self, sets: &Sets) -> usize {
        match self {
            Self::Set(set) => usize::from(sets.is_fixed(*set)),
            Self::Sequence(parts) | Self::Choice(parts) => {
                parts.iter().map(|part| part.fixed_characters(sets)).sum()
            }
            Self::Look(_) | Self::Tag(_) | Self::Repeat(_) => 0,
        }
    }

    /// Returns whether each alternative starts with a fixed character.
    pub(super) fn starts_fixed(&self, sets: &Sets) -> bool {
        match self {
            Self::Set(set) => sets.is_fixed(*set),
            Self::Sequence(parts) => (parts.iter())
                .find(|part| !matches!(part, Self::Look(_) | Self::Tag(_)))
                .is_some_and(|first| first.starts_fixed(sets)),
            Self::Choice(options) => options.iter().all(|option| option.starts_fixed(sets)),
            Self::Look(_) | Self::Tag(_) | Self::Repeat(_) => false,
        }
    }

    /// Estimates the number of NFA states that the pattern needs, with counted repetitions written out.
    pub(crate) fn size(&self) -> usize {
        match self {
            Self::Set(_) | Self::Look(_) | Self::Tag(_) => 1,
            Self::Sequence(parts) | Self::Choice(parts) => {
                parts.iter().map(Self::size).fold(1, usize::saturating_add)
            }
            Self::Repeat(repeat) => {
                let copies = repeat.max.unwrap_or(repeat.min).max(1) as usize;
                repeat.body.size().saturating_add(1).saturating_mul(copies)
            }
        }
    }
}

// `Look` is not `Hash`, so this cannot be derived.
impl Hash for Pattern {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Self::Set(set) => set.hash(state),
            Self::Look(look) => look.as_repr().hash(state),
            Self::Tag(tag) => tag.hash(state),
            Self::Sequence(parts) | Self::Choice(parts) => parts.hash(state),
            Self::Repeat(repeat) => (&repeat.body, repeat.min, repeat.max).hash(state),
        }
    }
}
