//! Planning the branch on a token's first byte, which is the hardest for a processor to predict.
//!
//! The *first-byte table* maps each byte to a number, its *entry*, which selects the edge. All
//! one-byte tokens share one branch, because the entry of such a token is its action. The likeliest
//! other edges get a comparison each, and only the rest go through a jump table.
//!
//! Entries are numbered in this order: one-byte tokens, the first bytes of `short_tokens`, `others`,
//! `rest`, `whitespace`, and the `likely` edges.

use std::cmp::Reverse;

use super::cfg::arms;
use super::{Advance, Arm, CfgEdge, CfgNode, CfgNodeId, FirstByte, Jump, ShortTokens, SpaceSkip};
use crate::util::id::IdVec;
use crate::util::lean::{self, CollectVec};

const MAX_LIKELY: usize = 2;

/// The entries of the likely edges are this far apart, so that the compiler keeps their comparisons
/// instead of folding them into the jump table.
const SPACING: u16 = 4;

impl FirstByte {
    /// Plans the branch for the edges `by_byte`, whose targets are in `nodes`.
    pub(super) fn new(
        by_byte: Vec<CfgEdge>,
        space: Option<SpaceSkip>,
        short_tokens: Option<ShortTokens>,
        nodes: &IdVec<CfgNodeId, CfgNode>,
    ) -> Self {
        let loops = |node: CfgNodeId| nodes[node].has_run();
        let token = |edge: &CfgEdge| match (edge.advance, edge.jump) {
            (Advance::Bytes(1), Jump::Yield(action)) => Some(action.index() as u16),
            _ => None,
        };
        let tokens_below = by_byte
            .iter()
            .filter_map(token)
            .max()
            .map_or(0, |last| last + 1);
        let whitespace_run = |edge: &CfgEdge| match nodes[edge.target()?] {
            CfgNode::Whitespace(run) => Some(run),
            _ => None,
        };
        let longer = (0..=u8::MAX)
            .zip(by_byte.iter().copied())
            .filter(|(_, edge)| whitespace_run(edge).is_none());
        let (mut others, rest) = arms(
            longer.filter(|(_, edge)| token(edge).is_none()),
            Some(CfgEdge::to(Jump::GiveUp)),
        );

        // The common tokens are those whose first state has a run: words, then numbers and strings.
        let likelihood = |arm: &Arm<u8>| match arm.edge.target() {
            Some(node) if loops(node) => arm.values.iter().filter(|byte| byte.is_ascii()).count(),
            _ => 0,
        };
        lean::sort_by_key(&mut others, &|arm| Reverse(likelihood(arm)));
        let looping = others.iter().filter(|arm| likelihood(arm) > 0);
        let likely: Vec<Arm<u8>> = others
            .drain(..looping.count().min(MAX_LIKELY))
            .collect_vec();

        let in_table = short_tokens
            .as_ref()
            .map_or(&[][..], |table| &table.first_bytes);
        let first_other = tokens_below + in_table.len() as u16;
        let rest_entry = first_other + others.len() as u16;
        let mut entries: Vec<u16> = by_byte
            .iter()
            .map(|s| token(s).unwrap_or(rest_entry))
            .collect_vec();
        let mut number = |(arm, entry): (&Arm<u8>, u16)| {
            arm.values
                .iter()
                .for_each(|&byte| entries[usize::from(byte)] = entry);
            (entry, arm.edge)
        };
        let others = others
            .iter()
            .zip(first_other..)
            .map(&mut number)
            .collect_vec();
        let spaced = (1..=likely.len() as u16)
            .rev()
            .map(|place| rest_entry + place * SPACING);
        let likely = likely.iter().zip(spaced).map(number).collect_vec();

        for (&byte, entry) in in_table.iter().zip(tokens_below..) {
            entries[usize::from(byte)] = entry;
        }
        let whitespace_entry = rest_entry + 1;
        for (entry, _) in entries
            .iter_mut()
            .zip(&by_byte)
            .filter(|(_, edge)| whitespace_run(edge).is_some())
        {
            *entry = whitespace_entry;
        }
        Self {
            whitespace: by_byte
                .iter()
                .find_map(whitespace_run)
                .map(|run| (whitespace_entry, run)),
            space,
            by_byte,
            entries,
            tokens_below,
            likely,
            short_tokens,
            others,
            rest,
        }
    }

    /// Counts the distinct edges, plus one for each first byte of the short-token table.
    pub(super) fn ways(&self) -> usize {
        let in_table = self
            .short_tokens
            .as_ref()
            .map_or(0, |table| table.first_bytes.len());
        arms(self.by_byte.iter().map(|&edge| ((), edge)), None)
            .0
            .len()
            + 1
            + in_table
    }
}
