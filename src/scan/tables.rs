//! The automaton as data, for the rare scans that generated code hands over.
//!
//! [`contract::table`](crate::contract::table) describes the format. The states of trailing contexts
//! are in the same tables as those of tokens.

use core::ops::Range;

use super::bytes::{u16_at, u32_at};
use super::classes::ClassTrie;
use super::ActionId;
use crate::contract::table::{CANDIDATE_FIELDS, EDGE_FIELDS, NONE, NO_MATCH};
use crate::contract::Neighbour;

pub type StateId = u16;

/// How many characters generated code lets a trailing context read before it hands over.
const PROBE_LIMIT: usize = 32;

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
    /// The action that reports a character that starts no rule.
    pub unexpected: ActionId,
    /// The actions of `otherwise`.
    pub retries: Range<ActionId>,
    /// The memo holds the states below this one only. No other can keep a scan going for long.
    pub tracked: StateId,
}

/// The text at hand.
#[derive(Clone, Copy)]
pub(crate) struct Haystack<'a> {
    pub(crate) bytes: &'a [u8],
    /// Whether more may follow.
    pub(crate) is_open: bool,
}

/// A character as the automaton reads it. The end of the input is one too, of width 0.
#[derive(Clone, Copy)]
pub(crate) struct Symbol {
    class: u16,
    pub(crate) width: usize,
}

/// The rules that match before a symbol, as an index into the table of candidates.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Matches(u16);

impl Matches {
    /// Where a context ends: whether it holds.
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

/// What is known of a trailing context.
#[derive(Clone, Copy, PartialEq)]
pub enum Verdict {
    Holds,
    Fails,
    /// It runs into input that has not arrived, or further than it was let.
    Undecided,
}

/// Goes along with the check of a trailing context, and may cut it short.
pub(crate) trait Shortcut {
    /// The verdict on a context that is in `state` here, if that needs no more reading.
    fn verdict(&self, state: StateId) -> Option<Verdict>;

    fn advance(&mut self, tables: &Tables, symbol: Symbol);
}

/// How many more characters a check may read.
struct ReadLimit(usize);

impl Shortcut for ReadLimit {
    fn verdict(&self, _: StateId) -> Option<Verdict> {
        (self.0 == 0).then_some(Verdict::Undecided)
    }

    fn advance(&mut self, _: &Tables, _: Symbol) {
        self.0 -= 1;
    }
}

impl Tables {
    #[inline]
    pub fn start(&self, condition: usize, neighbour: usize) -> StateId {
        u16_at(self.starts, Neighbour::ALL.len() * condition + neighbour)
    }

    /// The symbol at `pos`, or `None` if it has not arrived yet.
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

    /// [`Self::read`] for a scan in `state`, which need not wait for a symbol that changes nothing.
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

    /// What matches in `state`, if a scan ends there in the same way whatever comes next.
    pub(crate) fn final_matches(&self, state: StateId) -> Option<Matches> {
        let [first, next] = [0, 1].map(|offset| u32_at(self.rows, usize::from(state) + offset));
        let edge = self.edge_at(first);
        (next == first + 1 && edge.target.is_none()).then_some(edge.matches)
    }

    pub(crate) fn failure(&self, state: StateId) -> ActionId {
        u16_at(self.failures, usize::from(state)).into()
    }

    /// The actions of `matches`, best first, each with the context that it needs.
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

    /// Whether the trailing context that is in `state` at `pos` holds.
    pub(crate) fn check_context(
        &self,
        mut state: StateId,
        text: Haystack<'_>,
        mut pos: usize,
        shortcut: &mut impl Shortcut,
    ) -> Verdict {
        loop {
            if let Some(verdict) = shortcut.verdict(state) {
                return verdict;
            }
            let Some(symbol) = self.read_in(state, text, pos) else {
                return Verdict::Undecided;
            };
            let edge = self.edge(state, symbol);
            match edge.target {
                Some(target) => (state, pos) = (target, pos + symbol.width),
                None if edge.matches.holds() => return Verdict::Holds,
                None => return Verdict::Fails,
            }
            shortcut.advance(self, symbol);
        }
    }

    /// [`Self::check_context`] for generated code, which takes only a short look.
    pub fn probe(&self, state: StateId, bytes: &[u8], pos: usize, is_open: bool) -> Verdict {
        self.check_context(
            state,
            Haystack { bytes, is_open },
            pos,
            &mut ReadLimit(PROBE_LIMIT),
        )
    }
}
