//! The *memo*, which records where scans have failed, so that longest-match lexing takes linear time.
//!
//! **The problem.** A scan keeps reading after a match in search of a longer one, and falls back if it
//! finds none. With the rules `z` and `z+!`, each scan of `zzzz` reads to the end and yields one `z`,
//! which takes quadratic time.
//!
//! **The idea** comes from Reps, "'Maximal-munch' tokenization in linear time" (1998). The DFA is
//! deterministic, so two scans that are in the same state at the same offset continue in the same way.
//! If the first found no further match, the second can stop. Reps stores all such pairs of state and
//! offset in a matrix, which grows with the input. We keep one column of it: the set of *failing*
//! states at a single offset. Advancing that set over one character produces the column for the next
//! offset, so a scan carries a copy of the set and advances it at each step. Trailing contexts are
//! remembered in the same way, with a second set for the *holding* states, whose context holds.
//!
//! Only the [table scanner](super::table_scan) uses the memo. Generated code simply reads text again,
//! until its [budget](super::budget) for that runs out. It then hands the table scanner each token
//! whose scan could read far past the token's end, until the lexer has passed the text that was read.
//!
//! **An example.** Let A be the state after one `z`, and B the state after two or more. The table
//! scanner lexes `zzzz` as follows:
//!
//! | Scan from | Memo before | What it does | Memo after |
//! |---|---|---|---|
//! | 0 | empty | Matches in A at 1, reads to the end in B, and falls back | B fails at 2 |
//! | 1 | B fails at 2 | Matches in A at 2. At 3 it is in B, which the advanced memo lists as failing, so it stops | B fails at 3 |
//! | 2 | B fails at 3 | The same, one character later | B fails at 4 |
//!
//! **The invariant.** If a token's scan is in a failing state at the memo's offset, it finds no match
//! from there on. A trailing context in a failing state fails, and one in a holding state holds.
//!
//! **Why it is linear.** Past the end of its token, a scan reads a character only in a state that is
//! not in the failing set at that offset. For all later scans, that state is in the set. So each
//! character is read past the end of a token at most once for each state. The stored memo moves forward
//! with the tokens, and advancing it by one character costs at most one transition for each state. Both
//! bounds depend only on the grammar.
//!
//! The memo holds only *tracked* states: the states from which a scan can reach a cycle without
//! matching, and the states of trailing contexts of unbounded length. From any other state, a scan
//! matches or ends within a bounded number of characters.

use super::budget::DetourBudget;
use super::context::Verdict;
use super::tables::{ByteSet, Haystack, StateId, Symbol, Tables};
use super::ActionId;

/// A bit set of tracked states, with room for 64 states in each word.
#[derive(Clone, Copy)]
pub(super) struct StateSet<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> StateSet<WORDS> {
    pub(super) const EMPTY: Self = Self([0; WORDS]);

    pub(super) fn insert(&mut self, tables: &Tables, state: Option<StateId>) {
        if let Some(state) = state.filter(|&state| state < tables.tracked) {
            self.0[usize::from(state / 64)] |= 1 << (state % 64);
        }
    }

    pub(super) fn contains(&self, state: StateId) -> bool {
        let word = self.0.get(usize::from(state / 64));
        word.is_some_and(|word| word >> (state % 64) & 1 != 0)
    }

    #[inline(always)]
    fn for_each(&self, mut visit: impl FnMut(StateId)) {
        for (index, &word) in self.0.iter().enumerate() {
            let mut rest = word;
            while rest != 0 {
                visit(index as StateId * 64 + rest.trailing_zeros() as StateId);
                rest &= rest - 1;
            }
        }
    }

    /// Replaces each state with its successor on `symbol`. If a token's state checks trailing contexts
    /// before `symbol`, their states join the set. They must fail too, because otherwise the token's
    /// state would not have failed.
    #[inline(never)]
    pub(super) fn advance(&mut self, tables: &Tables, symbol: Symbol) {
        let mut next = Self::EMPTY;
        self.for_each(|state| {
            let edge = tables.edge(state, symbol);
            next.insert(tables, edge.target);
            let candidates = tables.candidates(edge.matches);
            for context in candidates.filter_map(|(_, context)| context) {
                next.insert(tables, tables.edge(context, symbol).target);
            }
        });
        *self = next;
    }

    /// Returns the bytes in `among` on which every state of this set loops.
    pub(super) fn loop_bytes(&self, tables: &Tables, mut among: ByteSet) -> ByteSet {
        self.for_each(|state| among = among.intersect(tables.loop_bytes(state)));
        among
    }
}

#[derive(Clone, Copy)]
pub struct ScanMemo<const WORDS: usize> {
    pub budget: DetourBudget,
    /// The offset to which `failing` and `holding` apply.
    pub(super) offset: usize,
    failing: StateSet<WORDS>,
    holding: StateSet<WORDS>,
    /// The latest scan and its result. A match that is put back gets scanned again, and the two sets
    /// cannot shorten that scan, because their offset is past the end of the match.
    pub(super) latest: Option<FinishedScan>,
}

#[derive(Clone, Copy)]
pub(super) struct FinishedScan {
    pub(super) start: usize,
    pub(super) start_state: StateId,
    pub(super) action: ActionId,
    pub(super) end: usize,
}

impl<const WORDS: usize> Default for ScanMemo<WORDS> {
    #[inline]
    fn default() -> Self {
        Self {
            budget: DetourBudget::default(),
            offset: 0,
            failing: StateSet::EMPTY,
            holding: StateSet::EMPTY,
            latest: None,
        }
    }
}

impl<const WORDS: usize> ScanMemo<WORDS> {
    /// Returns the outcome of an earlier scan or trailing context that was in `state` at this offset.
    pub(super) fn known_outcome(&self, state: StateId) -> Option<Verdict> {
        if self.holding.contains(state) {
            Some(Verdict::Holds)
        } else {
            self.failing.contains(state).then_some(Verdict::Fails)
        }
    }

    pub(super) fn add_failing(&mut self, tables: &Tables, state: Option<StateId>) {
        self.failing.insert(tables, state);
    }

    pub(super) fn add_holding(&mut self, tables: &Tables, state: StateId) {
        self.holding.insert(tables, Some(state));
    }

    pub(super) fn advance(&mut self, tables: &Tables, symbol: Symbol) {
        self.failing.advance(tables, symbol);
        self.holding.advance(tables, symbol);
        self.offset += symbol.width;
    }

    /// Advances past the bytes that are in `among` and leave both sets unchanged.
    pub(super) fn advance_over_run(&mut self, tables: &Tables, bytes: &[u8], among: ByteSet) {
        let among = self.holding.loop_bytes(tables, among);
        let stable = self.failing.loop_bytes(tables, among);
        self.offset = stable.find_end(bytes, self.offset);
    }

    /// Returns this memo advanced to `pos`. If the memo is already past `pos`, it says nothing about
    /// that offset, so the result has empty sets.
    pub(super) fn moved_to(mut self, tables: &Tables, bytes: &[u8], pos: usize) -> Self {
        let text = Haystack {
            bytes: &bytes[..pos],
            is_open: true,
        };
        while self.offset < pos && !self.is_empty() {
            self.advance_over_run(tables, text.bytes, ByteSet::ALL);
            if let Some(symbol) = tables.read(text, self.offset) {
                self.advance(tables, symbol);
            }
        }
        if self.offset != pos {
            (self.failing, self.holding) = (StateSet::EMPTY, StateSet::EMPTY);
            self.offset = pos;
        }
        self
    }

    fn is_empty(&self) -> bool {
        self.failing.0 == [0; WORDS] && self.holding.0 == [0; WORDS]
    }
}
