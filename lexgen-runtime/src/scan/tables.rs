//! The whole DFA as tables, for the rare tokens that generated code hands to the table scanner.
//!
//! [`contract::table`](crate::contract::table) describes the format. The states of trailing contexts
//! are in the same tables as those of tokens.

use core::ops::Range;

use super::bytes::{u16_at, u32_at};
use super::classes::ClassTrie;
use super::ActionId;
use crate::contract::table::{BYTE_SET_SIZE, CANDIDATE_FIELDS, EDGE_FIELDS, NONE, NO_MATCH};
use crate::contract::AdjacentChar;

pub type StateId = u16;

pub struct Tables {
    pub utf8: bool,
    pub classes: &'static ClassTrie,
    /// The class that stands for the end of the input.
    pub end_class: u16,
    pub starts: &'static [u8],
    pub rows: &'static [u8],
    pub edges: &'static [u8],
    pub candidates: &'static [u8],
    pub failures: &'static [u8],
    pub loops: &'static [u8],
    pub byte_sets: &'static [u8],
    /// The action for a character with which no rule starts.
    pub unexpected: ActionId,
    /// The actions of `otherwise`.
    pub retries: Range<ActionId>,
    /// The actions of `unmatched`.
    pub unmatched: Range<ActionId>,
    /// The number of tracked states, which are numbered first. The memo holds only these states,
    /// because no other state can keep a scan going for long.
    pub tracked: StateId,
}

/// The text that is available to a scan.
#[derive(Clone, Copy)]
pub(crate) struct Haystack<'a> {
    pub(crate) bytes: &'a [u8],
    /// Whether more input may follow.
    pub(crate) is_open: bool,
}

/// A character as the DFA sees it. The end of the input is also a symbol, with a width of 0.
#[derive(Clone, Copy)]
pub(crate) struct Symbol {
    class: u16,
    pub(crate) width: usize,
}

/// The rules whose match ends just before a symbol, as an index into the field `Tables::candidates`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Matches(u16);

impl Matches {
    /// For an edge that ends a trailing context, returns whether the context holds.
    pub(crate) fn holds(self) -> bool {
        self.0 != NO_MATCH
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Edge {
    /// `None` if the scan ends here.
    pub(crate) target: Option<StateId>,
    pub(crate) matches: Matches,
}

/// A set of bytes, with a bit for each.
#[derive(Clone, Copy)]
pub(crate) struct ByteSet([u8; BYTE_SET_SIZE]);

impl ByteSet {
    pub(crate) const ALL: Self = Self([u8::MAX; BYTE_SET_SIZE]);

    #[inline]
    pub(crate) fn intersect(mut self, other: Self) -> Self {
        for (own, other) in self.0.iter_mut().zip(other.0) {
            *own &= other;
        }
        self
    }

    /// Returns the offset of the first byte at or after `pos` that is not in the set, or the length of
    /// `bytes` if there is none.
    #[inline]
    pub(crate) fn find_end(&self, bytes: &[u8], pos: usize) -> usize {
        let contains = |&&byte: &&u8| self.0[usize::from(byte / 8)] >> (byte % 8) & 1 != 0;
        pos + bytes[pos..].iter().take_while(contains).count()
    }
}

impl Tables {
    #[inline]
    pub fn start(&self, condition: usize, adjacent: usize) -> StateId {
        u16_at(self.starts, AdjacentChar::ALL.len() * condition + adjacent)
    }

    /// Returns the symbol at `pos`, or `None` if it has not arrived yet.
    #[inline]
    pub(crate) fn read(&self, text: Haystack<'_>, pos: usize) -> Option<Symbol> {
        let (class, width) = match text.bytes.get(pos) {
            Some(_) if self.utf8 => self.classes.at(text.bytes, pos),
            Some(&byte) => (self.classes.of(byte), 1),
            None if text.is_open => return None,
            None => (self.end_class, 0),
        };
        Some(Symbol { class, width })
    }

    /// Like [`Self::read`], but does not wait for more input if a scan in `state` ends in the same way
    /// whatever comes next. It then returns the symbol for the end of the input.
    #[inline]
    pub(crate) fn read_in(&self, state: StateId, text: Haystack<'_>, pos: usize) -> Option<Symbol> {
        let end = Symbol {
            class: self.end_class,
            width: 0,
        };
        self.read(text, pos)
            .or_else(|| self.final_matches(state).map(|_| end))
    }

    pub(crate) fn edge(&self, state: StateId, symbol: Symbol) -> Edge {
        let mut index = u32_at(self.rows, usize::from(state));
        while u16_at(self.edges, EDGE_FIELDS * index) < symbol.class {
            index += 1;
        }
        self.edge_at(index)
    }

    fn edge_at(&self, index: usize) -> Edge {
        let target = u16_at(self.edges, EDGE_FIELDS * index + 1);
        Edge {
            target: if target == NONE { None } else { Some(target) },
            matches: Matches(u16_at(self.edges, EDGE_FIELDS * index + 2)),
        }
    }

    /// Returns the rules that match in `state`, if a scan ends there in the same way whatever comes
    /// next.
    pub(crate) fn final_matches(&self, state: StateId) -> Option<Matches> {
        let [first, next] = [0, 1].map(|offset| u32_at(self.rows, usize::from(state) + offset));
        let edge = self.edge_at(first);
        (next == first + 1 && edge.target.is_none()).then_some(edge.matches)
    }

    /// Returns whether `matches` includes a rule that has no trailing context and is not `unmatched`.
    #[cfg(feature = "alloc")]
    pub(crate) fn is_certain(&self, matches: Matches) -> bool {
        (self.candidates(matches))
            .any(|(action, context)| context.is_none() && !self.unmatched.contains(&action))
    }

    /// Returns whether `test` holds for the matches on every edge of `state`.
    #[cfg(feature = "alloc")]
    pub(crate) fn always(&self, state: StateId, test: impl Fn(Matches) -> bool) -> bool {
        let [first, next] = [0, 1].map(|offset| u32_at(self.rows, usize::from(state) + offset));
        (first..next).all(|index| test(self.edge_at(index).matches))
    }

    /// Returns the bytes that keep a scan in `state`, and that it can advance past without missing a
    /// match.
    pub(crate) fn loop_bytes(&self, state: StateId) -> ByteSet {
        let number = usize::from(u16_at(self.loops, usize::from(state)));
        let set = self.byte_sets[BYTE_SET_SIZE * number..].first_chunk();
        ByteSet(set.copied().unwrap_or_default())
    }

    pub(crate) fn failure(&self, state: StateId) -> ActionId {
        u16_at(self.failures, usize::from(state)).into()
    }

    /// Returns the actions in `matches`, best first, each with the start state of its trailing context.
    pub(crate) fn candidates(
        &self,
        Matches(list): Matches,
    ) -> impl Iterator<Item = (ActionId, Option<StateId>)> + '_ {
        let mut next = (list != NO_MATCH).then_some(usize::from(list));
        core::iter::from_fn(move || {
            let index = next?;
            let action = u16_at(self.candidates, CANDIDATE_FIELDS * index);
            let context = Some(u16_at(self.candidates, CANDIDATE_FIELDS * index + 1))
                .filter(|&state| state != NONE);
            next = context.map(|_| index + 1);
            (action != NONE).then_some((action.into(), context))
        })
    }
}
