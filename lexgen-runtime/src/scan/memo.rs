//! The memory that keeps longest match linear.
//!
//! **The problem.** A scan reads on after a match, in the hope of a longer one, and falls back if
//! none comes. With the rules `z` and `z+!`, each scan of `zzzz` reads to the end and yields one
//! `z`: quadratic time.
//!
//! **The idea** is that of Reps, "'Maximal-munch' tokenization in linear time" (1998). The DFA is
//! deterministic, so two scans that are in one state at one offset go on alike. If the first found
//! no further match, the second can stop. Reps keeps a table of all such pairs, which grows with
//! the input. We keep one column of it: the set of *failing* states at a single offset. The column
//! for the next offset is that set advanced over the character between them, so a scan carries a
//! copy along and advances it at each step. Trailing contexts are remembered in the same way, with a
//! second set for those that hold.
//!
//! Only the [table scan](super::table_scan) uses the memo. Generated code simply reads text again,
//! until its [budget](super::budget) for that runs out. It then hands over each token that could
//! read far past its end, until the lexer has passed the text that was read.
//!
//! **An example.** Call the state after one `z` A, and that after more B. Table scans of `zzzz`:
//!
//! | Scan from | Memo before | What it does | Memo after |
//! |---|---|---|---|
//! | 0 | empty | Matches in A at 1, reads to the end in B, and falls back | B fails at 2 |
//! | 1 | B fails at 2 | Matches in A at 2. At 3 it is in B, as is the advanced memo: it stops | B fails at 3 |
//! | 2 | B fails at 3 | The same, one further on | B fails at 4 |
//!
//! **The invariant.** A token scan in a failing state at the memo's offset matches nowhere from
//! there on. A context in a failing state fails, and one in a holding state holds.
//!
//! **Why it is linear.** Past the end of its token, a scan reads a character only in a state that is
//! not in the set at that offset, and the state is in that set for all later scans. So each
//! character is read in vain at most once for each state. The stored memo moves forward with the
//! tokens, and a step of it costs at most one step for each state. Both bounds depend on the
//! grammar alone.
//!
//! Only *tracked* states are kept: those from which a scan can reach a cycle without matching, and
//! those of long contexts. From any other, it matches or ends within a bounded number of characters.

use super::budget::DetourBudget;
use super::context::Verdict;
use super::tables::{ByteSet, Haystack, StateId, Symbol, Tables};
use super::ActionId;

/// A set of tracked states, of which there are at most 64 for each word.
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

    /// Replaces each state by where it goes on `symbol`. The contexts that a token's state asks
    /// about there join the set: had one of them held, that state would not have failed.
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

    /// Those of the bytes `among` that leave this set as it is.
    pub(super) fn loop_bytes(&self, tables: &Tables, mut among: ByteSet) -> ByteSet {
        self.for_each(|state| among = among.intersect(tables.loop_bytes(state)));
        among
    }
}

#[derive(Clone, Copy)]
pub struct ScanMemo<const WORDS: usize> {
    pub budget: DetourBudget,
    /// Where the two sets hold.
    pub(super) offset: usize,
    failing: StateSet<WORDS>,
    holding: StateSet<WORDS>,
    /// The scan that left this memo. A match that is put back is scanned again, and the sets, which
    /// stand past its end, could not shorten that.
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
    /// The outcome of an earlier scan or context that was in `state` at this offset.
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

    /// Passes over the bytes that are `among` the given ones and leave both sets as they are.
    pub(super) fn advance_over_run(&mut self, tables: &Tables, bytes: &[u8], among: ByteSet) {
        let among = self.holding.loop_bytes(tables, among);
        let stable = self.failing.loop_bytes(tables, among);
        self.offset = stable.find_end(bytes, self.offset);
    }

    /// This memo as it stands at `pos`. One from further on tells nothing there.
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
