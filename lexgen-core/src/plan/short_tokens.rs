//! The short-token table, which matches operators and other short literals without branching.
//!
//! **The problem.** `=`, `==`, `-` and `->` each take a jump on the first byte and a branch on the
//! second. A set of short words without a rule for identifiers takes a branch on every letter. All of
//! these branches are hard to predict.
//!
//! **The idea.** The part of the graph that matches these tokens has no cycle, so it can be unfolded
//! into a table. A row stands for a prefix of a token, and a column for the next byte. A cell holds
//! either the result, which is an action and a length, or the row for the longer prefix. The
//! runtime's `ShortTokens` takes the first few steps without any branch.
//!
//! **An example.** With `<`, `<<` and `<<=`:
//!
//! | Row | `<` | `=` | Any other byte |
//! |---|---|---|---|
//! | `<` | the row `<<` | `<`, 1 byte | `<`, 1 byte |
//! | `<<` | `<<`, 2 bytes | `<<=`, 3 bytes | `<<`, 2 bytes |
//!
//! **The invariant.** A result is what the graph would return for the same bytes. Wherever the graph
//! does anything other than match, the cell is empty, and the full scan lexes the token.

use super::{ActionId, Actions, Advance, CfgEdge, CfgNode, CfgNodeId, Jump, ShortTokens};
use crate::util::contract::short_tokens::{LENGTH_BITS, NO_RESULT, NO_ROW};
use crate::util::hash::Map;
use crate::util::id::IdVec;
use crate::util::lean::CollectVec;

/// With fewer first bytes or fewer results than this, branches are as fast as the short-token table.
const MIN_FIRST_BYTES: usize = 3;
const MIN_RESULTS: usize = 8;

/// A row's number fits in a byte, which keeps the short-token table small enough for the cache.
const MAX_ROWS: usize = 255;

/// Each step's load depends on the step before it, so branches are faster for longer tokens.
const MAX_LENGTH: usize = 12;
const MAX_STEPS_WITHOUT_BRANCH: usize = 3;

/// A prefix of a token, and the node that the scan has reached after reading it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Prefix {
    node: CfgNodeId,
    /// If `node` is a chain, how many bytes of its text have been matched.
    matched: usize,
    length: usize,
    /// The match to fall back to, with its length.
    mark: Option<(ActionId, usize)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Cell {
    Token(ActionId, usize),
    Longer(Prefix),
    /// No rule matches.
    Error,
    /// The token continues in a way that the short-token table cannot represent.
    Escape,
}

struct PrefixExpander<'a> {
    nodes: &'a IdVec<CfgNodeId, CfgNode>,
    actions: &'a Actions,
}

/// Rows of cells, in the order in which their prefixes were found.
struct Rows {
    prefixes: Vec<Prefix>,
    cells: Vec<Vec<Cell>>,
}

impl ShortTokens {
    /// Builds the short-token table for the edges in `by_byte` that mostly lead to short tokens.
    /// Returns `None` if branches would be as good.
    pub(super) fn new(
        by_byte: &[CfgEdge],
        nodes: &IdVec<CfgNodeId, CfgNode>,
        actions: &Actions,
    ) -> Option<Self> {
        let expander = PrefixExpander { nodes, actions };
        let (mut operators, mut words) = (Vec::new(), Vec::new());
        for (byte, &edge) in (0..=u8::MAX).zip(by_byte) {
            // A first byte that leads to a chain is left out, as one comparison already matches its
            // literal.
            match expander.follow(edge, 0, None) {
                Cell::Longer(prefix) if matches!(nodes[prefix.node], CfgNode::Read(_)) => {
                    // A space, a letter and a bracket represent what usually follows an operator.
                    let row = expander.row(prefix);
                    let ends = |&byte: &u8| matches!(row[usize::from(byte)], Cell::Token(..));
                    if b" m(".iter().all(ends) {
                        operators.push((byte, prefix));
                    } else if expander.unfold(&[(byte, prefix)]).is_complete() {
                        words.push((byte, prefix));
                    }
                }
                _ => {}
            }
        }
        let word_rows = expander.unfold(&words);
        if word_rows.is_complete() && word_rows.results().len() >= MIN_RESULTS {
            operators.extend(words);
        } else if operators.len() < MIN_FIRST_BYTES {
            return None;
        }
        let first_bytes = operators.iter().map(|&(byte, _)| byte).collect_vec();
        (first_bytes.len() <= MAX_ROWS)
            .then(|| Self::pack(first_bytes, &expander.unfold(&operators)))
    }

    fn pack(first_bytes: Vec<u8>, rows: &Rows) -> Self {
        let results = rows.results();
        let decided_by = |steps| results.iter().filter(|&&step| step <= steps).count();
        let steps = (1..MAX_STEPS_WITHOUT_BRANCH).find(|&n| 2 * decided_by(n) > results.len());
        let steps = steps.unwrap_or(MAX_STEPS_WITHOUT_BRANCH);
        let mut table = Self {
            first_bytes,
            columns: Vec::new(),
            row_count: rows.cells.len() + 1,
            results: Vec::new(),
            next_rows: Vec::new(),
            steps,
            has_longer: decided_by(steps) < results.len(),
        };
        let mut columns: Map<Vec<(u16, u8)>, u8> = Map::default();
        for byte in 0..256 {
            let mut column = vec![(NO_RESULT, NO_ROW)];
            column.extend(rows.cells.iter().map(|row| rows.encode(row[byte])));
            let count = columns.len() as u8;
            table
                .columns
                .push(*columns.entry(column).or_insert_with_key(|column| {
                    table.results.extend(column.iter().map(|cell| cell.0));
                    table.next_rows.extend(column.iter().map(|cell| cell.1));
                    count
                }));
        }
        table
    }
}

impl Rows {
    /// Whether these rows decide every token that starts with one of their prefixes.
    fn is_complete(&self) -> bool {
        self.cells.len() == self.prefixes.len()
            && !self.cells.iter().any(|row| row.contains(&Cell::Escape))
    }

    /// Returns, for each distinct result, the number of the first step that produces it.
    fn results(&self) -> Vec<usize> {
        let (mut seen, mut steps) = (Vec::new(), Vec::new());
        for (row, prefix) in self.cells.iter().zip(&self.prefixes) {
            for cells in row.chunk_by(Cell::eq) {
                if matches!(cells[0], Cell::Token(..)) && !seen.contains(&cells[0]) {
                    seen.push(cells[0]);
                    steps.push(prefix.length);
                }
            }
        }
        steps
    }

    fn encode(&self, cell: Cell) -> (u16, u8) {
        match cell {
            Cell::Token(action, length) => {
                let result = u16::try_from(action.index() << LENGTH_BITS | length);
                (result.unwrap_or(NO_RESULT), NO_ROW)
            }
            Cell::Longer(prefix) => {
                let rows = &self.prefixes[..self.cells.len()];
                let row = rows.iter().position(|&known| known == prefix);
                (NO_RESULT, row.map_or(NO_ROW, |row| row as u8 + 1))
            }
            Cell::Error | Cell::Escape => (NO_RESULT, NO_ROW),
        }
    }
}

impl PrefixExpander<'_> {
    /// Builds the rows for the prefixes `firsts` and all longer ones, breadth first, up to `MAX_ROWS`.
    fn unfold(&self, firsts: &[(u8, Prefix)]) -> Rows {
        let prefixes = firsts.iter().map(|&(_, prefix)| prefix).collect_vec();
        let mut rows = Rows {
            prefixes,
            cells: Vec::new(),
        };
        while rows.cells.len() < rows.prefixes.len().min(MAX_ROWS) {
            let row = self.row(rows.prefixes[rows.cells.len()]);
            for cells in row.chunk_by(Cell::eq) {
                match cells[0] {
                    Cell::Longer(next) if !rows.prefixes.contains(&next) => {
                        rows.prefixes.push(next)
                    }
                    _ => {}
                }
            }
            rows.cells.push(row);
        }
        rows
    }

    /// Returns the cell for each byte that can follow `prefix`.
    fn row(&self, prefix: Prefix) -> Vec<Cell> {
        let follow = |edge| self.follow(edge, prefix.length, prefix.mark);
        match &self.nodes[prefix.node] {
            CfgNode::Read(read) => {
                let mut row = vec![follow(read.rest); 256];
                for arm in &read.arms {
                    let cell = follow(arm.edge);
                    arm.values
                        .iter()
                        .for_each(|&byte| row[usize::from(byte)] = cell);
                }
                row
            }
            CfgNode::Chain {
                text,
                matched,
                otherwise,
            } => {
                let mut row = vec![follow(*otherwise); 256];
                let (count, length) = (prefix.matched + 1, prefix.length + 1);
                row[usize::from(text[prefix.matched])] = if count == text.len() {
                    follow(matched.after(Advance::Bytes(1)))
                } else if length < MAX_LENGTH {
                    Cell::Longer(Prefix {
                        matched: count,
                        length,
                        ..prefix
                    })
                } else {
                    Cell::Escape
                };
                row
            }
            _ => vec![Cell::Escape; 256],
        }
    }

    /// Returns the cell for taking `edge` after `length` bytes of a token.
    fn follow(&self, edge: CfgEdge, length: usize, mark: Option<(ActionId, usize)>) -> Cell {
        let mark = edge.mark.map(|action| (action, length)).or(mark);
        let Advance::Bytes(advance) = edge.advance else {
            return Cell::Escape;
        };
        let token = |action, length| match self.actions.is_match(action) {
            true => Cell::Token(action, length),
            false if self.actions.is_error(action) => Cell::Error,
            false => Cell::Escape,
        };
        let node = match edge.jump {
            Jump::Yield(action) => return token(action, length + advance),
            Jump::Node(node) => node,
            _ => return Cell::Escape,
        };
        let longer = Cell::Longer(Prefix {
            node,
            matched: 0,
            length: length + advance,
            mark,
        });
        match &self.nodes[node] {
            CfgNode::FallBack { .. } | CfgNode::HasMark { .. } => {
                mark.map_or(Cell::Error, |(action, length)| token(action, length))
            }
            _ if advance != 1 || length + 1 >= MAX_LENGTH => Cell::Escape,
            CfgNode::Read(read) if read.run.is_none() => longer,
            CfgNode::Chain { .. } => longer,
            _ => Cell::Escape,
        }
    }
}
