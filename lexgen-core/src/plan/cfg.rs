//! The control-flow graph of a scan. Each node becomes a piece of generated code.
//!
//! To *mark* a match is to save its action and its end, so that the scan can fall back to it later.

use super::run::ByteSet;
use super::{ActionId, NestedId, RunId, TableId};
use crate::automaton::{AdjacentChar, ClassId};
use crate::grammar::ModeId;
use crate::util::id::id;
use crate::util::lean::CollectVec;

id! {
    pub(crate) struct CfgNodeId;
}

id! {
    pub(crate) struct ContextId;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Jump {
    Node(CfgNodeId),
    /// Enters a cycle through a [`CfgNode::Dispatch`], at the entry with this number.
    Entry(CfgNodeId, usize),
    /// Ends the scan with this action.
    Yield(ActionId),
    /// In the fast path, discards the skipped text and starts the next token.
    Restart,
    /// Ends the check of a trailing context. The value is whether the context holds.
    Verdict(bool),
    /// In the fast path, leaves the token to the full scan, which lexes it from its start. In a
    /// trailing context, leaves the verdict to the tables. In the full scan, this is only a
    /// placeholder in an unreachable arm.
    GiveUp,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Advance {
    Bytes(usize),
    /// Advances past one character, whatever its width.
    Character,
}

/// An edge. It marks a match if `mark` is set, then advances, and then jumps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct CfgEdge {
    pub(crate) mark: Option<ActionId>,
    pub(crate) advance: Advance,
    pub(crate) jump: Jump,
}

impl CfgEdge {
    pub(super) fn to(jump: Jump) -> Self {
        Self {
            mark: None,
            advance: Advance::Bytes(0),
            jump,
        }
    }

    pub(super) fn after(self, advance: Advance) -> Self {
        Self { advance, ..self }
    }

    pub(crate) fn target(&self) -> Option<CfgNodeId> {
        match self.jump {
            Jump::Node(node) | Jump::Entry(node, _) => Some(node),
            Jump::Yield(_) | Jump::Restart | Jump::Verdict(_) | Jump::GiveUp => None,
        }
    }
}

/// An arm of a `match`: an edge, and the values for which it is taken.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Arm<T> {
    pub(crate) values: Vec<T>,
    pub(crate) edge: CfgEdge,
}

/// Groups values into arms by their edge. Returns the arms, and separately the edge for the `_` arm:
/// `preferred` if some value has that edge, and otherwise the edge with the most values.
pub(super) fn arms<T>(
    edges: impl IntoIterator<Item = (T, CfgEdge)>,
    preferred: Option<CfgEdge>,
) -> (Vec<Arm<T>>, CfgEdge) {
    let mut arms: Vec<Arm<T>> = Vec::new();
    let mut latest = 0;
    for (value, edge) in edges {
        if arms.get(latest).is_none_or(|arm| arm.edge != edge) {
            latest = arms
                .iter()
                .position(|arm| arm.edge == edge)
                .unwrap_or(arms.len());
        }
        match arms.get_mut(latest) {
            Some(arm) => arm.values.push(value),
            None => arms.push(Arm {
                values: vec![value],
                edge,
            }),
        }
    }
    let width = |&index: &usize| {
        (
            Some(arms[index].edge) == preferred,
            arms[index].values.len(),
        )
    };
    let rest = (0..arms.len())
        .max_by_key(width)
        .map(|index| arms.remove(index).edge);
    (
        arms,
        rest.or(preferred).unwrap_or(CfgEdge::to(Jump::GiveUp)),
    )
}

/// One of the things, besides the mode, that select the start state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum StartKey {
    /// The look-behind: the [`AdjacentChar`] before the token.
    LookBehind,
    /// The kind of previous token.
    Previous,
    /// 1 if no mode is pushed, and 0 otherwise.
    NothingPushed,
}

/// The node for one DFA state. It advances past the state's run, and branches on the next byte.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Read {
    pub(crate) run: Option<RunId>,
    pub(crate) arms: Vec<Arm<u8>>,
    pub(crate) rest: CfgEdge,
    /// The edge at the end of the input, if it differs from `rest`.
    pub(crate) end: Option<CfgEdge>,
}

impl Read {
    /// Builds the node from the edge for each byte. `passed` holds the bytes that the run consumes,
    /// which cannot come next and so need no arm.
    pub(super) fn new(
        run: Option<RunId>,
        by_byte: &[CfgEdge],
        passed: ByteSet,
        end: CfgEdge,
    ) -> Self {
        let edges = (0..=u8::MAX).zip(by_byte.iter().copied());
        let (arms, rest) = arms(edges.filter(|&(byte, _)| !passed.contains(byte)), Some(end));
        Self {
            run,
            arms,
            rest,
            end: (end != rest).then_some(end),
        }
    }

    pub(super) fn edge_on(&self, byte: u8) -> CfgEdge {
        let arm = self.arms.iter().find(|arm| arm.values.contains(&byte));
        arm.map_or(self.rest, |arm| arm.edge)
    }
}

/// A shortcut that skips one space before a token. Most skipped text is a single space, which is not
/// worth loading a vector for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SpaceSkip {
    /// The shortcut is off after these characters, because a rule with an anchor may match the space.
    pub(crate) not_after: Vec<AdjacentChar>,
    /// The shortcut is off before these bytes, because the space may start a longer match.
    pub(crate) not_before: ByteSet,
}

/// The branch on a token's first byte. See [`first_byte`](super::first_byte).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FirstByte {
    pub(crate) space: Option<SpaceSkip>,
    /// The edge for each byte. The first-byte table and its edges are computed from this.
    pub(super) by_byte: Vec<CfgEdge>,
    /// The entry for whitespace, and the run over that whitespace. The code advances past the run, and
    /// then looks up the entry of the next byte.
    pub(crate) whitespace: Option<(u16, RunId)>,
    pub(crate) entries: Vec<u16>,
    /// An entry below this number is the action of a one-byte token.
    pub(crate) tokens_below: u16,
    /// The likely edges, in the order in which they are tested. Each is taken if the entry is at least
    /// its number.
    pub(crate) likely: Vec<(u16, CfgEdge)>,
    /// The short-token table. Its first bytes have consecutive entries, starting at `tokens_below`.
    pub(crate) short_tokens: Option<ShortTokens>,
    /// The entries of the jump table, each with its edge.
    pub(crate) others: Vec<(u16, CfgEdge)>,
    pub(crate) rest: CfgEdge,
}

impl FirstByte {
    fn edges_mut(&mut self) -> Vec<&mut CfgEdge> {
        let numbered = self.likely.iter_mut().chain(&mut self.others);
        numbered
            .map(|(_, edge)| edge)
            .chain([&mut self.rest])
            .collect_vec()
    }
}

/// The short-token table. See [`short_tokens`](super::short_tokens).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ShortTokens {
    /// The byte that leads to each of the first rows, starting with row 1. Row 0 is empty.
    pub(crate) first_bytes: Vec<u8>,
    /// The column of each byte.
    pub(crate) columns: Vec<u8>,
    pub(crate) row_count: usize,
    /// The result of each cell, column by column. `next_rows` has the cells in the same order.
    pub(crate) results: Vec<u16>,
    pub(crate) next_rows: Vec<u8>,
    /// How many bytes after the first are looked up without a branch.
    pub(crate) steps: usize,
    /// Whether some tokens need more steps than that.
    pub(crate) has_longer: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum CfgNode {
    /// Branches on the mode. `rest` is the edge for the initial mode.
    Mode {
        arms: Vec<Arm<ModeId>>,
        rest: CfgEdge,
    },
    /// Branches on the value of `key`. It comes after a first byte whose edge depends on that key.
    Behind {
        key: StartKey,
        arms: Vec<Arm<usize>>,
        rest: CfgEdge,
    },
    First(Box<FirstByte>),
    /// A run of whitespace. This node has no code of its own: the `First` node that leads here
    /// advances past the run and starts the token again. Only plain skips are handled this way,
    /// because the layout must see any other skipped match.
    Whitespace(RunId),
    Read(Read),
    /// A sequence of states that matches one fixed text, tested with a single comparison.
    Chain {
        text: Vec<u8>,
        matched: CfgEdge,
        otherwise: CfgEdge,
    },
    /// Branches on the class of a non-ASCII character.
    Decode {
        arms: Vec<Arm<ClassId>>,
        rest: CfgEdge,
    },
    /// Advances past a run, and then backs up over characters whose classes are in `back_over`.
    Search {
        run: RunId,
        back_over: Vec<bool>,
        then: CfgEdge,
    },
    /// Advances past characters whose classes are in `members`. It may stop early in ASCII text.
    WideRun {
        members: Vec<bool>,
        then: CfgEdge,
    },
    /// Checks a trailing context.
    Probe {
        context: ContextId,
        holds: CfgEdge,
        fails: CfgEdge,
        unsure: CfgEdge,
    },
    /// Checks the detour budget before a risky cycle. Takes `seen` if the budget has run out for this
    /// part of the text, and `fresh` otherwise.
    MemoCheck {
        fresh: CfgEdge,
        seen: CfgEdge,
    },
    /// Branches on whether a match has been marked.
    HasMark {
        marked: CfgEdge,
        unmarked: CfgEdge,
    },
    /// Goes back to the marked match. If detours can overlap, this detour is charged to the runtime's
    /// budget, and the edge `unpaid` is taken if the budget cannot cover it.
    FallBack {
        paid: CfgEdge,
        unpaid: Option<CfgEdge>,
    },
    /// Scans the token again from its start with the tables, and marks the result.
    TableScan(CfgEdge),
    /// Branches on the marked action. An action without an arm ends the scan.
    Resolve(Vec<(ActionId, CfgEdge)>),
    Lookup(TableId),
    Nested {
        id: NestedId,
        closed: CfgEdge,
    },
    /// The start of a trailing context.
    Goto(CfgEdge),
    /// The head of a cycle that has several entries. It branches to the entry that the jump asked for.
    Dispatch(Vec<CfgEdge>),
    /// A node that is not filled in yet, or is unreachable.
    Vacant,
}

impl CfgNode {
    /// Whether the node begins by advancing past a run.
    pub(super) fn has_run(&self) -> bool {
        matches!(
            self,
            Self::Read(Read { run: Some(_), .. }) | Self::Search { .. }
        )
    }

    pub(super) fn edges_mut(&mut self) -> Vec<&mut CfgEdge> {
        fn of<'a, T>(arms: &'a mut [Arm<T>], rest: &'a mut CfgEdge) -> Vec<&'a mut CfgEdge> {
            arms.iter_mut()
                .map(|arm| &mut arm.edge)
                .chain([rest])
                .collect_vec()
        }
        match self {
            Self::Mode { arms, rest } => of(arms, rest),
            Self::Behind { arms, rest, .. } => of(arms, rest),
            Self::Decode { arms, rest } => of(arms, rest),
            Self::First(first) => first.edges_mut(),
            Self::Read(Read {
                arms, rest, end, ..
            }) => of(arms, rest).into_iter().chain(end).collect_vec(),
            Self::Chain {
                matched: a,
                otherwise: b,
                ..
            }
            | Self::MemoCheck { fresh: a, seen: b }
            | Self::HasMark {
                marked: a,
                unmarked: b,
            } => vec![a, b],
            Self::Probe {
                holds,
                fails,
                unsure,
                ..
            } => vec![holds, fails, unsure],
            Self::FallBack { paid, unpaid } => unpaid.iter_mut().chain([paid]).collect_vec(),
            Self::TableScan(edge)
            | Self::Goto(edge)
            | Self::Search { then: edge, .. }
            | Self::WideRun { then: edge, .. }
            | Self::Nested { closed: edge, .. } => vec![edge],
            Self::Resolve(arms) => arms.iter_mut().map(|(_, edge)| edge).collect_vec(),
            Self::Dispatch(edges) => edges.iter_mut().collect_vec(),
            Self::Lookup(_) | Self::Whitespace(_) | Self::Vacant => Vec::new(),
        }
    }
}
