//! Deciding short operators by a table of their first two bytes.
//!
//! `=`, `==`, `-` and `->` would each take a jump on the first byte and a branch on the second, both
//! hard to predict. One look-up gives the action and the length instead, and takes far less code.

use super::{Actions, Advance, CfgEdge, CfgNode, CfgNodeId, Jump};
use crate::util::id::IdVec;
use crate::util::lean::CollectVec;

/// With fewer first bytes than this, branches are as good.
const MIN_ROWS: usize = 3;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Pairs {
    /// The first byte of each row.
    pub(crate) firsts: Vec<u8>,
    /// The column of each second byte.
    pub(crate) columns: Vec<u8>,
    /// For each column and row: twice the action, plus 1 if the token takes the second byte; or
    /// [`Self::UNDECIDED`].
    pub(crate) cells: Vec<Vec<u16>>,
}

impl Pairs {
    pub(crate) const UNDECIDED: u16 = u16::MAX;

    /// The table for those of the edges `by_byte` that mostly end after one or two bytes.
    pub(super) fn new(
        by_byte: &[CfgEdge],
        nodes: &IdVec<CfgNodeId, CfgNode>,
        actions: &Actions,
    ) -> Option<Self> {
        let cell = |edge: CfgEdge| match (edge.advance, edge.jump) {
            (Advance::Bytes(more @ 0..=1), Jump::Yield(action)) if actions.is_match(action) => {
                u16::try_from(2 * action.index() + more).unwrap_or(Self::UNDECIDED)
            }
            _ => Self::UNDECIDED,
        };
        let row = |edge: &CfgEdge| match &nodes[edge.target()?] {
            CfgNode::Read(read) if read.run.is_none() && edge.advance == Advance::Bytes(1) => {
                let cell_on = |byte| cell(read.edge_on(byte));
                // A blank, a letter and a bracket stand for what usually follows an operator.
                let decides = b" m(".iter().all(|&byte| cell_on(byte) != Self::UNDECIDED);
                decides.then(|| (0..=u8::MAX).map(cell_on).collect_vec())
            }
            _ => None,
        };
        let rows = (0..=u8::MAX)
            .zip(by_byte)
            .filter_map(|(byte, edge)| Some((byte, row(edge)?)));
        let (firsts, rows): (Vec<u8>, Vec<Vec<u16>>) = rows.unzip();
        let mut cells: Vec<Vec<u16>> = Vec::new();
        let column_of = |second: usize| {
            let column: Vec<u16> = rows.iter().map(|row| row[second]).collect_vec();
            cells
                .iter()
                .position(|known| *known == column)
                .unwrap_or_else(|| {
                    cells.push(column);
                    cells.len() - 1
                }) as u8
        };
        let columns = (0..256).map(column_of).collect_vec();
        (firsts.len() >= MIN_ROWS).then_some(Self {
            firsts,
            columns,
            cells,
        })
    }
}
