//! Lowers literals and `regex-syntax`'s `Hir` to patterns over the lexer's units.

use regex_syntax::hir::{Capture, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use super::classes::{CostlyClasses, CostlyId};
use super::{Pattern, Repeat, Sets, Tag, Unit, UnitRange};
use crate::grammar::{Case, Spelling};
use crate::util::hash::Map;
use crate::util::lean::CollectVec;

/// The reason why a pattern cannot be lowered.
#[derive(Clone, Copy)]
pub(super) enum Unsupported {
    InvalidUtf8,
    UnicodeBoundary,
    /// This pattern's classes exceed what is left of the limit on pattern size.
    TooLarge,
    /// An earlier pattern has already exceeded that limit.
    NoRoomLeft,
}

pub(super) struct Lowering {
    pub(super) sets: Sets,
    /// The names of the groups that get tags, in the order of their fields.
    pub(super) tagged_groups: Vec<String>,
    utf8: bool,
    /// The pattern and size of each costly class. In a byte lexer, one class can have thousands of
    /// nodes.
    lowered: Map<CostlyId, (Pattern, usize)>,
    room: Option<usize>,
}

impl Lowering {
    pub(super) fn new(utf8: bool, room: usize) -> Self {
        Self {
            sets: Sets::default(),
            tagged_groups: Vec::new(),
            utf8,
            lowered: Map::default(),
            room: Some(room),
        }
    }

    pub(super) fn regex(
        &mut self,
        hir: &Hir,
        classes: &CostlyClasses,
    ) -> Result<Pattern, Unsupported> {
        if hir.properties().look_set().contains_word_unicode() {
            return Err(Unsupported::UnicodeBoundary);
        }
        self.tree(hir, classes)
    }

    fn tree(&mut self, hir: &Hir, classes: &CostlyClasses) -> Result<Pattern, Unsupported> {
        Ok(match hir.kind() {
            HirKind::Empty => Pattern::Sequence(Vec::new()),
            HirKind::Literal(literal) => self.literal(&literal.0[..].into(), Case::Exact)?,
            HirKind::Class(Class::Unicode(class)) => self.characters(class),
            HirKind::Class(Class::Bytes(class)) if self.utf8 && !class.is_ascii() => {
                return Err(Unsupported::InvalidUtf8);
            }
            HirKind::Class(Class::Bytes(class)) => {
                let ranges = class.iter().map(|r| (r.start().into(), r.end().into()));
                self.set(&ranges.collect_vec())
            }
            HirKind::Look(look) => Pattern::Look(*look),
            HirKind::Capture(capture) => match CostlyId::of(capture) {
                Some(id) => self.costly(id, classes)?,
                None => self.group(capture, classes)?,
            },
            HirKind::Repetition(repetition) => Pattern::Repeat(Box::new(Repeat {
                body: self.tree(&repetition.sub, classes)?,
                min: repetition.min,
                max: repetition.max,
                greedy: repetition.greedy,
            })),
            HirKind::Concat(parts) => Pattern::Sequence(self.trees(parts, classes)?),
            HirKind::Alternation(options) => Pattern::Choice(self.trees(options, classes)?),
        })
    }

    fn group(&mut self, group: &Capture, classes: &CostlyClasses) -> Result<Pattern, Unsupported> {
        let body = self.tree(&group.sub, classes)?;
        let field = self
            .tagged_groups
            .iter()
            .position(|name| group.name.as_deref() == Some(name));
        let Some(field) = field else { return Ok(body) };
        let [start, end] = [false, true].map(|is_end| Pattern::Tag(Tag { field, is_end }));
        Ok(Pattern::Sequence(vec![start, body, end]))
    }

    fn trees(
        &mut self,
        hirs: &[Hir],
        classes: &CostlyClasses,
    ) -> Result<Vec<Pattern>, Unsupported> {
        let mut patterns = Vec::with_capacity(hirs.len());
        for hir in hirs {
            patterns.push(self.tree(hir, classes)?);
        }
        Ok(patterns)
    }

    fn costly(&mut self, id: CostlyId, classes: &CostlyClasses) -> Result<Pattern, Unsupported> {
        if !self.lowered.contains_key(&id) {
            let pattern = self.characters(&classes.members[id]);
            let size = pattern.size();
            self.lowered.insert(id, (pattern, size));
        }
        let (pattern, size) = &self.lowered[&id];
        if *size > 1 {
            self.room = self.room.ok_or(Unsupported::NoRoomLeft)?.checked_sub(*size);
            self.room.ok_or(Unsupported::TooLarge)?;
        }
        Ok(pattern.clone())
    }

    pub(super) fn literal(&mut self, text: &Spelling, case: Case) -> Result<Pattern, Unsupported> {
        let folds_unicode = case == Case::Ignore && text.unicode;
        let parts = match text.as_str() {
            Some(text) if self.utf8 || folds_unicode => {
                let parts = text.chars().map(|c| {
                    if c.is_ascii() || !folds_unicode {
                        return self.unit(c.into(), case);
                    }
                    let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
                    class.case_fold_simple();
                    self.characters(&class)
                });
                parts.collect_vec()
            }
            None if self.utf8 => return Err(Unsupported::InvalidUtf8),
            _ => (text.bytes.iter())
                .map(|&byte| self.unit(byte.into(), case))
                .collect_vec(),
        };
        Ok(Pattern::Sequence(parts))
    }

    fn unit(&mut self, unit: Unit, case: Case) -> Pattern {
        let (upper, lower) = (unit & !0x20, unit | 0x20);
        if case != Case::Exact && (Unit::from('a')..=Unit::from('z')).contains(&lower) {
            self.set(&[(upper, upper), (lower, lower)])
        } else {
            self.set(&[(unit, unit)])
        }
    }

    fn set(&mut self, ranges: &[UnitRange]) -> Pattern {
        Pattern::Set(self.sets.intern(ranges))
    }

    fn characters(&mut self, class: &ClassUnicode) -> Pattern {
        if self.utf8 || class.is_ascii() {
            let ranges = class.iter().map(|r| (r.start().into(), r.end().into()));
            return self.set(&ranges.collect_vec());
        }
        let encodings = class
            .iter()
            .flat_map(|r| Utf8Sequences::new(r.start(), r.end()));
        self.encodings(&encodings.collect_vec(), 0)
    }

    /// Builds a trie from sorted UTF-8 sequences whose first `depth` bytes are the same.
    fn encodings(&mut self, sequences: &[Utf8Sequence], depth: usize) -> Pattern {
        let (mut options, mut last_bytes) = (Vec::new(), Vec::new());
        for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
            let bytes = group[0].as_slice()[depth];
            let range = (bytes.start.into(), bytes.end.into());
            if group[0].len() == depth + 1 {
                last_bytes.push(range);
            } else {
                let parts = vec![self.set(&[range]), self.encodings(group, depth + 1)];
                options.push(Pattern::Sequence(parts));
            }
        }
        if !last_bytes.is_empty() {
            options.push(self.set(&last_bytes));
        }
        Pattern::Choice(options)
    }
}

/// Returns the number of characters in the shortest match.
pub(super) fn shortest_length(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => {
            std::str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
        }
        HirKind::Class(_) => 1,
        HirKind::Capture(capture) => shortest_length(&capture.sub),
        HirKind::Repetition(repetition) => {
            shortest_length(&repetition.sub).saturating_mul(repetition.min as usize)
        }
        HirKind::Concat(parts) => {
            (parts.iter().map(shortest_length)).fold(0, usize::saturating_add)
        }
        HirKind::Alternation(options) => options.iter().map(shortest_length).min().unwrap_or(0),
    }
}
