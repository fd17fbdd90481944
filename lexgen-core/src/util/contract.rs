//! What the compiler and the runtime must agree on.
//!
//! Neither package may depend on the other, so each has this file, and the runtime's test
//! `contract` checks that the two are the same, byte for byte. All tables are byte strings of
//! little-endian numbers, which rustc compiles much faster than arrays.

// Each side uses a part.
#![allow(dead_code, missing_docs)]

pub const MAX_MODE_DEPTH: usize = 256;

/// The actions that every lexer has. They are numbered in this order, after those of its rules.
#[derive(Clone, Copy)]
pub enum FixedAction {
    /// Nothing to yield: the next scan starts where this one ended.
    Skip,
    /// The fast path leaves this match to the full scan.
    GiveUp,
    /// The input has ended.
    End,
    /// More input must decide the next item.
    NeedMore,
    /// No rule starts with this character.
    Unexpected,
}

impl FixedAction {
    pub const ALL: [Self; 5] = [
        Self::Skip,
        Self::GiveUp,
        Self::End,
        Self::NeedMore,
        Self::Unexpected,
    ];
}

/// What a match means to the layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    Content,
    Open,
    Close,
    LineBreak,
    /// A comment or skipped text.
    Trivia,
    /// Trivia that ends its line if it ends with a line break.
    TriviaWithBreak,
}

impl Role {
    #[inline(always)]
    pub const fn is_content(self) -> bool {
        matches!(self, Self::Content | Self::Open | Self::Close)
    }
}

/// What becomes of the text of a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TextHandling {
    /// The lexer moves past it, as for a token or a `skip`.
    Drop,
    /// As by `more`: it becomes the start of the next item.
    Gather,
    /// As by `otherwise`, whose rule matches any one character: it is scanned again.
    Retry,
    /// As by `otherwise` with `unterminated`: an error for any gathered text comes first.
    ReportAndRetry,
    /// As by `unmatched`: it is gathered, and becomes a token where another rule matches.
    Unmatched,
}

/// In place of a variant's class for `after`: it is passed over. Class 0 is that of no token.
pub const PASSED_OVER: u8 = u8::MAX;

/// The number of a start condition: what decides, with the adjacent, in which state a scan starts.
/// The `counts` are those of the modes and of the classes of previous tokens.
#[inline(always)]
pub const fn start_condition(
    mode: usize,
    previous: usize,
    is_nothing_pushed: bool,
    counts: [usize; 2],
) -> usize {
    mode + counts[0] * (previous + counts[1] * is_nothing_pushed as usize)
}

/// What anchors and word boundaries can see on one side of a place. Generated code and tables know
/// each by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum AdjacentChar {
    /// The start or the end of the text.
    Edge,
    LineFeed,
    CarriageReturn,
    Word,
    Other,
}

impl AdjacentChar {
    pub const ALL: [Self; 5] = [
        Self::Edge,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::Word,
        Self::Other,
    ];

    /// Of a byte, or of any byte of a character.
    #[inline]
    pub const fn of(byte: u8) -> Self {
        match byte {
            b'\n' => Self::LineFeed,
            b'\r' => Self::CarriageReturn,
            b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' => Self::Word,
            _ => Self::Other,
        }
    }
}

/// The automaton as tables of `u16`s.
///
/// | Table | Holds |
/// |---|---|
/// | `starts` | A state for each start condition and each [`AdjacentChar`] before the token |
/// | `rows` | For each state and one more, the index of its first edge, as a `u32` |
/// | `edges` | For each edge: the last class that takes it, its target, and the list that matches before that class |
/// | `candidates` | Lists of action and context state, best first, up to a pair without a context |
/// | `failures` | For each state, the action that reports a scan that ends there without a match |
/// | `loops` | For each state, the number of its set in `byte_sets` |
/// | `byte_sets` | Sets of 256 bits. A state's set has the bytes that keep a scan in that state, and that it can pass over without looking for a match |
pub mod table {
    /// As a target, the scan ends. As a context, there is none. As an action, nothing else matches.
    pub const NONE: u16 = u16::MAX;
    /// As a list, nothing matches. Where a context ends, any other list says that it holds.
    pub const NO_MATCH: u16 = 0;
    pub const EDGE_FIELDS: usize = 3;
    pub const CANDIDATE_FIELDS: usize = 2;
    pub const BYTE_SET_SIZE: usize = 32;
}

/// The table of short tokens. The cell of a row and a byte is at `columns[byte] * row_count + row`.
///
/// | Table | Holds |
/// |---|---|
/// | `columns` | A column for each byte |
/// | `results` | For each cell, a `u16` with the token's action in its high bits and its length in the low bits |
/// | `next_rows` | For each cell, a byte with the row for the next byte of the token |
pub mod short_tokens {
    pub const LENGTH_BITS: u32 = 4;
    /// The token goes on, or the table does not know it.
    pub const NO_RESULT: u16 = 0;
    /// The row in which every cell has no result and no next row.
    pub const NO_ROW: u8 = 0;
}

/// The tagged DFA that finds a rule's groups, as tables of `u32`s.
///
/// | Table | Holds |
/// |---|---|
/// | `starts` | A state for each [`AdjacentChar`] before the token |
/// | `columns` | A column for each class |
/// | `cells` | For each state and column: the next state, and a program |
/// | `finals` | For each state, the program that leaves the match as thread 0 |
/// | `programs` | Each is a number of threads, and for each thread its parent, a number of slots, and the slots that it sets |
pub mod tagged {
    /// The program that changes nothing.
    pub const KEEP: usize = 0;
    /// The offset of a group that takes no part.
    pub const ABSENT: usize = usize::MAX;
}

/// A block of the trie of classes has an entry for each value of this many bits: as many as a
/// continuation byte of UTF-8 holds.
pub const TRIE_BITS: usize = 6;

/// How many bytes of a text are hashed, and compared as words.
pub const KEYWORD_HEAD_BYTES: usize = 16;

/// The `u16`s of a slot of a keyword table. Before them come the keyword's words, and then, if the
/// table folds case, as many words with the bits to ignore.
#[derive(Clone, Copy)]
pub enum SlotField {
    /// The action for a text that is not the keyword.
    Miss,
    Hit,
    /// 0 in a vacant slot.
    Length,
    /// Where the keyword's bytes past the window start, in the pairs of the table `tails`.
    Tail,
}

/// The hash function of a keyword table, and the shape of its slots.
#[derive(Clone, Copy)]
pub struct KeywordHash {
    /// How many 8-byte words of a text count: 1 or 2.
    pub words: usize,
    /// Whether the `xor` of the two words tells the keywords apart, which is quicker to hash.
    pub merges_words: bool,
    /// Whether any keyword is longer than the window.
    pub has_tails: bool,
    /// Whether any keyword ignores case.
    pub folds: bool,
    pub seeds: [u64; 2],
    pub bucket_bits: u32,
    pub slot_bits: u32,
}

impl KeywordHash {
    /// Set in a word, they make its ASCII letters lower case.
    pub const CASE_BITS: u64 = 0x2020_2020_2020_2020;

    /// The bucket of a text, and its slot before the bucket's displacement. `low` and `high` are its
    /// first two words, filled up with zeros.
    #[inline(always)]
    pub const fn bucket_and_slot(&self, low: u64, high: u64, length: usize) -> (usize, usize) {
        let fold = if self.folds { Self::CASE_BITS } else { 0 };
        let [first, second] = self.seeds;
        let hash = if self.words == 1 {
            (low | fold).wrapping_mul(first)
        } else if self.merges_words {
            (low ^ high | fold).wrapping_mul(first)
        } else {
            let length = if self.has_tails { length } else { 0 };
            let left = ((low | fold) ^ first).wrapping_add(second.wrapping_mul(length as u64));
            let product = left as u128 * ((high | fold) ^ second) as u128;
            product as u64 ^ (product >> 64) as u64
        };
        let bucket = (hash >> (64 - self.bucket_bits)) as usize;
        let slot = (hash >> (64 - self.bucket_bits - self.slot_bits)) as usize;
        (bucket, slot & ((1 << self.slot_bits) - 1))
    }

    /// The offset of a field in a slot, in bytes.
    #[inline(always)]
    pub const fn offset_of(&self, field: SlotField) -> usize {
        8 * self.words * (1 + self.folds as usize) + 2 * field as usize
    }

    #[inline(always)]
    pub const fn slot_size(&self) -> usize {
        self.offset_of(SlotField::Tail) + 2
    }
}
