//! Equivalence classes: the automata treat units that no pattern distinguishes as one input symbol.
//!
//! With the sets `[a-z]` and `f`, the classes are `f`, the other letters, and everything else. The
//! boundaries of all the ranges cut the units into *pieces*, and two pieces are in the same class if
//! the same sets contain them.

use super::look::{adjacent_char, ADJACENT_SETS};
use super::AdjacentChar;
use crate::pattern::{SetId, Sets, Unit, UnitRange};
use crate::util::id::{id, Id, IdVec};
use crate::util::lean::{self, CollectVec};

const SURROGATES: UnitRange = (0xD800, 0xDFFF);

id! {
    /// Classes are numbered in order of their first unit. An extra class at the end stands for the end
    /// of the input.
    pub(crate) struct ClassId;
}

#[derive(Clone, Debug)]
pub(crate) struct Alphabet {
    pub(crate) utf8: bool,
    /// The first unit and the class of each *stretch*, in order. A stretch is a maximal range of units
    /// that are in the same class.
    pub(crate) stretches: Vec<(Unit, ClassId)>,
    /// The class of each of the first 256 units.
    low: Vec<ClassId>,
    adjacent_chars: IdVec<ClassId, AdjacentChar>,
    members: IdVec<SetId, Vec<ClassId>>,
}

impl Alphabet {
    pub(crate) fn new(sets: &Sets, utf8: bool, has_looks: bool) -> Self {
        let looks = if has_looks { &ADJACENT_SETS[..] } else { &[] };
        let patterns = sets.ranges.iter().map(Vec::as_slice);
        let all: Vec<&[UnitRange]> = patterns.chain(looks.iter().copied()).collect_vec();
        let cuts = cuts(&all, utf8);
        let covered: Vec<Vec<usize>> = all.iter().map(|set| pieces_of(set, &cuts)).collect_vec();
        let classes = partition(cuts.len(), &covered);

        let mut alphabet = Self {
            utf8,
            stretches: Vec::new(),
            low: Vec::new(),
            adjacent_chars: IdVec::default(),
            members: IdVec::default(),
        };
        for (&first, &class) in cuts.iter().zip(&classes) {
            alphabet.stretches.push((first, class));
            if class.index() == alphabet.adjacent_chars.len() {
                let seen = has_looks.then(|| adjacent_char(first));
                alphabet
                    .adjacent_chars
                    .push(seen.unwrap_or(AdjacentChar::Other));
            }
        }
        alphabet.adjacent_chars.push(AdjacentChar::Edge);
        alphabet.stretches.dedup_by_key(|&mut (_, class)| class);
        alphabet.low = (0..256).map(|unit| alphabet.search(unit)).collect_vec();
        for pieces in &covered[..sets.ranges.len()] {
            let mut seen = IdVec::filled(alphabet.adjacent_chars.len(), false);
            let mut members: Vec<ClassId> =
                pieces.iter().map(|&piece| classes[piece]).collect_vec();
            members.retain(|&class| !std::mem::replace(&mut seen[class], true));
            alphabet.members.push(members);
        }
        alphabet
    }

    /// Returns the last class, which stands for the end of the input.
    pub(crate) fn end(&self) -> ClassId {
        ClassId::new(self.adjacent_chars.len() - 1)
    }

    /// Returns all the classes, including the one for the end of the input.
    pub(crate) fn classes(&self) -> impl Iterator<Item = ClassId> + 'static {
        self.adjacent_chars.ids()
    }

    #[inline]
    pub(crate) fn class_of(&self, unit: Unit) -> ClassId {
        match self.low.get(unit as usize) {
            Some(&class) => class,
            None => self.search(unit),
        }
    }

    /// Returns the class and the byte length of the unit at `pos`. In UTF-8, each invalid byte counts
    /// as U+FFFD.
    #[inline]
    pub(crate) fn read(&self, source: &[u8], pos: usize) -> (ClassId, usize) {
        match source.get(pos) {
            None => (self.end(), 0),
            Some(&byte) if byte.is_ascii() || !self.utf8 => (self.class_of(byte.into()), 1),
            Some(_) => {
                let first = source[pos..source.len().min(pos + 4)].utf8_chunks().next();
                match first.and_then(|chunk| chunk.valid().chars().next()) {
                    Some(c) => (self.class_of(c.into()), c.len_utf8()),
                    None => (self.class_of(char::REPLACEMENT_CHARACTER.into()), 1),
                }
            }
        }
    }

    fn search(&self, unit: Unit) -> ClassId {
        self.stretches[self.stretches.partition_point(|&(first, _)| first <= unit) - 1].1
    }

    #[inline(always)]
    pub(crate) fn adjacent(&self, class: ClassId) -> AdjacentChar {
        self.adjacent_chars[class]
    }

    #[inline(always)]
    pub(crate) fn members(&self, set: SetId) -> &[ClassId] {
        &self.members[set]
    }

    /// Returns the range of each stretch, with its class.
    pub(crate) fn ranges(&self) -> impl Iterator<Item = (UnitRange, ClassId)> + '_ {
        let ends = self.stretches.iter().skip(1).map(|&(next, _)| next - 1);
        let stretches = self
            .stretches
            .iter()
            .zip(ends.chain([last_unit(self.utf8)]));
        stretches.map(|(&(first, class), last)| ((first, last), class))
    }
}

fn last_unit(utf8: bool) -> Unit {
    if utf8 {
        char::MAX.into()
    } else {
        u8::MAX.into()
    }
}

/// Returns the first unit of each piece, in order. A new piece starts wherever a range starts or ends.
fn cuts(sets: &[&[UnitRange]], utf8: bool) -> Vec<Unit> {
    let mut cuts = vec![0];
    for &(first, last) in sets.iter().copied().flatten() {
        // Surrogates are not characters, so they must not form a piece of their own.
        let next = if last + 1 == SURROGATES.0 {
            SURROGATES.1
        } else {
            last
        } + 1;
        cuts.extend([first, next]);
    }
    lean::sort(&mut cuts);
    cuts.dedup();
    cuts.retain(|&cut| cut <= last_unit(utf8));
    cuts
}

fn pieces_of(set: &[UnitRange], cuts: &[Unit]) -> Vec<usize> {
    let mut pieces = Vec::new();
    for &(first, last) in set {
        let mut piece = cuts.partition_point(|&cut| cut < first);
        while piece < cuts.len() && cuts[piece] <= last {
            pieces.push(piece);
            piece += 1;
        }
    }
    pieces
}

/// Returns the class of each piece. Two pieces are in the same class if the same sets contain them.
fn partition(piece_count: usize, sets: &[Vec<usize>]) -> Vec<ClassId> {
    let mut groups = vec![0; piece_count];
    // For each group, the newest group that has been split off it.
    let mut split_off = vec![0];
    for pieces in sets {
        let first_new = split_off.len();
        for &piece in pieces {
            let group = groups[piece];
            if split_off[group] < first_new {
                split_off[group] = split_off.len();
                split_off.push(0);
            }
            groups[piece] = split_off[group];
        }
    }
    let mut classes = vec![None; split_off.len()];
    let mut fresh = (0..).map(ClassId::new);
    let number = |group: usize| {
        classes[group] = classes[group].or_else(|| fresh.next());
        classes[group]
    };
    groups.into_iter().filter_map(number).collect_vec()
}
