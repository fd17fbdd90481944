//! The constants, table formats and hash function that the compiler and the runtime must agree on.
//!
//! Neither package may depend on the other, so each has a copy of this file. `tests/common/tests/contract.rs` checks
//! that the copies are identical. All generated tables are byte strings of little-endian numbers, which
//! rustc compiles much faster than arrays.

// Each package uses only part of this file.
#![allow(dead_code, missing_docs)]

pub const MAX_MODE_DEPTH: usize = 256;

/// The actions that every lexer has. An *action* is the number that a scan returns to say what it
/// found. These actions are numbered in this order, after the actions of the lexer's rules.
#[derive(Clone, Copy)]
pub enum FixedAction {
    /// The match yields no item. The next scan starts where this one ended.
    Skip,
    /// The fast path leaves this match to the full scan.
    GiveUp,
    /// The input has ended.
    End,
    /// The next item cannot be decided until more input arrives.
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

/// How a match affects indentation tracking.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    Content,
    Open,
    Close,
    LineBreak,
    /// A comment or skipped text.
    Trivia,
    /// Like `Trivia`, but the match ends its line if its text ends with a line break.
    TriviaWithBreak,
}

impl Role {
    #[inline(always)]
    pub const fn is_content(self) -> bool {
        matches!(self, Self::Content | Self::Open | Self::Close)
    }
}

/// What the lexer does with the text of a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TextHandling {
    /// The lexer advances past the text. This is the handling for tokens and skip rules.
    Drop,
    /// The text is kept as the start of the next item. This is the handling for `more`.
    Gather,
    /// The text is scanned again in the new mode. This is the handling for `otherwise`, which is
    /// compiled as a rule that matches any one character.
    Retry,
    /// Like `Retry`, but the lexer first reports an error that covers any gathered text. This is the
    /// handling for `otherwise` with `unterminated`.
    ReportAndRetry,
    /// The text is gathered, and becomes a token once another rule matches. This is the handling for
    /// `unmatched`.
    Unmatched,
}

/// Used in place of a kind of previous token for a match that `after` ignores, such as a comment.
///
/// Variants that `after` treats alike share one *kind of previous token*. The kind is 0 while there is
/// no previous token.
pub const IGNORED_BY_AFTER: u8 = u8::MAX;

/// Returns the number of a start condition. The start condition and the look-behind together select the
/// state in which a scan starts. `counts` holds the number of modes and the number of kinds of previous
/// token.
#[inline(always)]
pub const fn start_condition(
    mode: usize,
    previous: usize,
    is_nothing_pushed: bool,
    counts: [usize; 2],
) -> usize {
    mode + counts[0] * (previous + counts[1] * is_nothing_pushed as usize)
}

/// The character on one side of a position, as far as anchors and word boundaries distinguish it.
/// Generated code and its tables refer to each variant by its discriminant.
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

    /// Classifies a byte. For a multi-byte character, any of its bytes will do.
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

/// The format of the tables that the table scanner interprets. They hold the whole DFA, and their
/// entries are `u16`s except where noted.
///
/// | Table | Holds |
/// |---|---|
/// | `starts` | The start state for each start condition and each look-behind ([`AdjacentChar`]) |
/// | `rows` | The `u32` index of each state's first edge, followed by the total number of edges |
/// | `edges` | For each edge: the last class in its range, its target, and the candidate list of the rules whose match ends before the character |
/// | `candidates` | The candidate lists, best candidate first. A candidate is an action and the start state of its trailing context. A list ends with the first candidate that has no context |
/// | `failures` | For each state, the error action for a scan that ends there without a match |
/// | `loops` | For each state, the index of its set in `byte_sets` |
/// | `byte_sets` | Sets of 256 bits. A state's set has the bytes that keep a scan in that state, and that the scan can advance past without missing a match |
pub mod table {
    /// Marks an absent value. As an edge's target, it ends the scan. As a candidate's context, it means
    /// that there is no trailing context. As a candidate's action, it means that nothing else matches.
    pub const NONE: u16 = u16::MAX;
    /// The candidate list that means that nothing matches. On an edge that ends a trailing context, any
    /// other list means that the context holds.
    pub const NO_MATCH: u16 = 0;
    pub const EDGE_FIELDS: usize = 3;
    pub const CANDIDATE_FIELDS: usize = 2;
    pub const BYTE_SET_SIZE: usize = 32;
}

/// The format of the short-token table, which recognizes operators and other short literals. The cell
/// for a row and a byte has the index `columns[byte] * row_count + row`.
///
/// | Table | Holds |
/// |---|---|
/// | `columns` | A column for each byte |
/// | `results` | For each cell, a `u16` with the token's action in its high bits and its length in the low bits |
/// | `next_rows` | For each cell, a byte with the row for the next byte of the token |
pub mod short_tokens {
    pub const LENGTH_BITS: u32 = 4;
    /// The token continues, or it is not in the short-token table.
    pub const NO_RESULT: u16 = 0;
    /// The row in which every cell has no result and no next row.
    pub const NO_ROW: u8 = 0;
}

/// The format of the tagged DFA that finds a rule's capture groups. All entries are `u32`s, except
/// those of `loop_sets`.
///
/// A *slot* holds the offset at which a group starts or ends. A *thread* is one way in which the
/// pattern may still match, and has its own slots. A *program* computes new threads from the old ones.
///
/// | Table | Holds |
/// |---|---|
/// | `starts` | The start state for each look-behind ([`AdjacentChar`]) |
/// | `columns` | A column for each class |
/// | `cells` | For each state and column: the next state, and a program |
/// | `loops` | For each state, the offset of its set in `loop_sets`, or `SETTLED` |
/// | `loop_sets` | Sets of 256 bytes, with a 1 for each byte on which a state stays and runs no program |
/// | `finals` | For each state, the program that moves the matching thread to index 0 |
/// | `programs` | Each program is a thread count, followed for each new thread by the old thread to copy, a slot count, and the slots to set to the current offset |
pub mod tagged {
    /// The program that changes nothing.
    pub const KEEP: usize = 0;
    /// Marks a state after which no program changes anything, so the search can stop.
    pub const SETTLED: usize = u32::MAX as usize;
    /// The offset of a group that does not take part in the match.
    pub const ABSENT: usize = usize::MAX;
}

/// How many bits of a code point index one block of the class trie. A UTF-8 continuation byte holds the
/// same number of bits.
pub const TRIE_BITS: usize = 6;

/// The length of a text's *head*, which a keyword look-up hashes and compares as 8-byte words. Any
/// bytes after the head are the *tail*.
pub const KEYWORD_HEAD_BYTES: usize = 16;

/// The `u16` fields at the end of each slot of a keyword table. A slot starts with the words of the
/// keyword's head. If the keyword table folds case, these are followed by the same number of words that
/// hold the bits to ignore.
#[derive(Clone, Copy)]
pub enum SlotField {
    /// The action for a text that is not the keyword.
    Miss,
    /// The keyword's action.
    Hit,
    /// The keyword's length, or 0 in a vacant slot.
    Length,
    /// Where the keyword's tail starts in the keyword table's `tails`, counted in pairs of bytes.
    Tail,
}

/// The hash function of a keyword table, and the format of its slots.
#[derive(Clone, Copy)]
pub struct KeywordHash {
    /// How many 8-byte words of a text are hashed and compared: 1 or 2.
    pub words: usize,
    /// Whether the `xor` of the two words is enough to distinguish the keywords. If so, only that value
    /// is hashed, which is faster.
    pub merges_words: bool,
    /// Whether any keyword is longer than `KEYWORD_HEAD_BYTES`.
    pub has_tails: bool,
    /// Whether any keyword ignores case.
    pub folds: bool,
    pub seeds: [u64; 2],
    pub bucket_bits: u32,
    pub slot_bits: u32,
}

impl KeywordHash {
    /// Setting these bits in a word converts its ASCII letters to lower case.
    pub const CASE_BITS: u64 = 0x2020_2020_2020_2020;

    /// Returns a text's bucket, and its slot before the bucket's displacement is applied. `low` and
    /// `high` are the first two words of the text, padded with zeros.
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

    /// Returns the offset of a field within a slot, in bytes.
    #[inline(always)]
    pub const fn offset_of(&self, field: SlotField) -> usize {
        8 * self.words * (1 + self.folds as usize) + 2 * field as usize
    }

    #[inline(always)]
    pub const fn slot_size(&self) -> usize {
        self.offset_of(SlotField::Tail) + 2
    }
}
