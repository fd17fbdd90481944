//! The control-flow graph of a scan, whose nodes each become a piece of code.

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
    /// To the entry with this number, by way of a [`CfgNode::Dispatch`].
    Entry(CfgNodeId, usize),
    /// Ends the scan.
    Yield(ActionId),
    /// In the fast path, drops the skipped text and starts the next token.
    Restart,
    /// Ends the check of a trailing context, with whether it holds.
    Verdict(bool),
    /// Leaves the fast path, for the full scan to lex the token from its start. In a context, it leaves
    /// the verdict to the tables. In the full scan, it only fills an arm that no value takes.
    GiveUp,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Advance {
    Bytes(usize),
    /// Over a character of any width.
    Character,
}

/// An edge: perhaps note a match to fall back to, then advance, then jump.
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

/// The values for which a `match` takes an edge.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Arm<T> {
    pub(crate) values: Vec<T>,
    pub(crate) edge: CfgEdge,
}

/// Groups values by their edge. The widest group is left out, and its edge returned, unless
/// `preferred` has a group.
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

/// What decides the start state, besides the mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum StartKey {
    /// The adjacent before the token.
    LookBehind,
    /// The class of the previous token.
    Previous,
    /// 1 if no mode is pushed, and else 0.
    NothingPushed,
}

/// A state: pass over its run, and branch on the next byte.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Read {
    pub(crate) run: Option<RunId>,
    pub(crate) arms: Vec<Arm<u8>>,
    pub(crate) rest: CfgEdge,
    /// The edge at the end of the input, unless that is `rest`.
    pub(crate) end: Option<CfgEdge>,
}

impl Read {
    /// The bytes that have been `passed` cannot come, and need no arm.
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

/// Dropping one space before a token. That is most of the skipped text, and needs no vector.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SpaceSkip {
    /// After these neighbours, an anchored rule may match the space.
    pub(crate) not_after: Vec<AdjacentChar>,
    /// Before these bytes, the space is the start of a longer match.
    pub(crate) not_before: ByteSet,
}

/// The branch on a token's first byte, which [`first_byte`](super::first_byte) plans.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FirstByte {
    pub(crate) space: Option<SpaceSkip>,
    /// The edge for each byte, from which the other fields are made.
    pub(super) by_byte: Vec<CfgEdge>,
    /// The entry of the whitespace, and their run. It is passed over, and the entry is read again.
    pub(crate) whitespace: Option<(u16, RunId)>,
    pub(crate) entries: Vec<u16>,
    /// An entry below this is the action of a one-byte token.
    pub(crate) tokens_below: u16,
    /// Each is taken for entries from its number up, in this order.
    pub(crate) likely: Vec<(u16, CfgEdge)>,
    /// The entries from `tokens_below` up stand for its first bytes.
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

/// The table for short literals, which [`short_tokens`](super::short_tokens) plans.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ShortTokens {
    /// The first byte of each of the rows that follow the empty row 0.
    pub(crate) first_bytes: Vec<u8>,
    /// The column of each byte.
    pub(crate) columns: Vec<u8>,
    pub(crate) row_count: usize,
    /// The two parts of each cell, column by column.
    pub(crate) results: Vec<u16>,
    pub(crate) next_rows: Vec<u8>,
    /// How many bytes after the first are looked up without a branch.
    pub(crate) steps: usize,
    /// Whether some tokens need more steps than that.
    pub(crate) has_longer: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum CfgNode {
    /// Branches on the mode. `rest` is the edge of the initial one.
    Mode {
        arms: Vec<Arm<ModeId>>,
        rest: CfgEdge,
    },
    /// Branches on the number of a key, after a first byte for which that matters.
    Behind {
        key: StartKey,
        arms: Vec<Arm<usize>>,
        rest: CfgEdge,
    },
    First(Box<FirstByte>),
    /// A run of whitespace, which the `First` that leads here passes over itself, and starts anew. Only
    /// whitespace are skipped so: the layout must hear of any other skip.
    Whitespace(RunId),
    Read(Read),
    /// States that match one text, in one comparison.
    Chain {
        text: Vec<u8>,
        matched: CfgEdge,
        otherwise: CfgEdge,
    },
    /// Branches on the class of a character beyond ASCII.
    Decode {
        arms: Vec<Arm<ClassId>>,
        rest: CfgEdge,
    },
    /// Passes over a run, and then backs up over the characters of the classes `back_over`.
    Search {
        run: RunId,
        back_over: Vec<bool>,
        then: CfgEdge,
    },
    /// Passes over the characters of the classes that are members. It may stop early in ASCII text.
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
    /// Before a risky cycle: whether the budget for detours has run out on this text.
    MemoCheck {
        fresh: CfgEdge,
        seen: CfgEdge,
    },
    /// Whether a match has been marked.
    HasMark {
        marked: CfgEdge,
        unmarked: CfgEdge,
    },
    /// Goes back to the marked match. If detours can overlap, the runtime's budget must pay for this
    /// one, and the edge `unpaid` is taken if it cannot.
    FallBack {
        paid: CfgEdge,
        unpaid: Option<CfgEdge>,
    },
    /// Scans the token anew with the tables, and marks the result.
    TableScan(CfgEdge),
    /// Acts on the mark. An action without an arm is yielded.
    Resolve(Vec<(ActionId, CfgEdge)>),
    Lookup(TableId),
    Nested {
        id: NestedId,
        closed: CfgEdge,
    },
    /// The start of a trailing context.
    Goto(CfgEdge),
    /// The head of a cycle that has several entries.
    Dispatch(Vec<CfgEdge>),
    /// Not filled in yet, or never reached.
    Vacant,
}

impl CfgNode {
    /// Whether it begins by passing over a run.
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
