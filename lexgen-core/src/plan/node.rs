//! The control flow of a scan, as a graph whose nodes each become a piece of code.

use super::run::Bytes;
use super::{ActionId, FirstByte, NestedId, RunId, TableId};
use crate::automaton::{ClassId, Neighbour};
use crate::grammar::ModeId;
use crate::id::id;

id! {
    pub(crate) struct NodeId;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Jump {
    Node(NodeId),
    /// To the entry with this number, by way of a [`Node::Dispatch`].
    Entry(NodeId, usize),
    /// Ends the scan.
    Yield(ActionId),
    /// Starts the next scan. Only blanks do so: the layout must hear of any other skip.
    Restart,
    /// Leaves the fast path, for the full scan to lex the token from its start.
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
pub(crate) struct Step {
    pub(crate) mark: Option<ActionId>,
    pub(crate) advance: Advance,
    pub(crate) jump: Jump,
}

impl Step {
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

    pub(crate) fn target(&self) -> Option<NodeId> {
        match self.jump {
            Jump::Node(node) | Jump::Entry(node, _) => Some(node),
            Jump::Yield(_) | Jump::Restart | Jump::GiveUp => None,
        }
    }
}

/// The values for which a `match` takes a step.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Arm<T> {
    pub(crate) values: Vec<T>,
    pub(crate) step: Step,
}

/// Groups values by their step. The widest group is left out, and its step returned, unless
/// `preferred` has a group.
pub(super) fn arms<T>(
    steps: impl IntoIterator<Item = (T, Step)>,
    preferred: Option<Step>,
) -> (Vec<Arm<T>>, Step) {
    let mut arms: Vec<Arm<T>> = Vec::new();
    let mut latest = 0;
    for (value, step) in steps {
        if arms.get(latest).is_none_or(|arm| arm.step != step) {
            latest = arms
                .iter()
                .position(|arm| arm.step == step)
                .unwrap_or(arms.len());
        }
        match arms.get_mut(latest) {
            Some(arm) => arm.values.push(value),
            None => arms.push(Arm {
                values: vec![value],
                step,
            }),
        }
    }
    let width = |&index: &usize| {
        (
            Some(arms[index].step) == preferred,
            arms[index].values.len(),
        )
    };
    let rest = (0..arms.len())
        .max_by_key(width)
        .map(|index| arms.remove(index).step);
    (arms, rest.or(preferred).unwrap_or(Step::to(Jump::Restart)))
}

/// A state: pass over its run, and branch on the next byte.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Read {
    pub(crate) run: Option<RunId>,
    pub(crate) arms: Vec<Arm<u8>>,
    pub(crate) rest: Step,
    /// The step at the end of the input, unless that is `rest`.
    pub(crate) end: Option<Step>,
}

impl Read {
    /// The bytes that have been `passed` cannot come, and need no arm.
    pub(super) fn new(run: Option<RunId>, by_byte: &[Step], passed: Bytes, end: Step) -> Self {
        let steps = (0..=u8::MAX).zip(by_byte.iter().copied());
        let (arms, rest) = arms(steps.filter(|&(byte, _)| !passed.contains(byte)), Some(end));
        Self {
            run,
            arms,
            rest,
            end: (end != rest).then_some(end),
        }
    }

    pub(super) fn step_on(&self, byte: u8) -> Step {
        let arm = self.arms.iter().find(|arm| arm.values.contains(&byte));
        arm.map_or(self.rest, |arm| arm.step)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    /// Branches on the mode. `rest` is the step of the initial one.
    Mode {
        arms: Vec<Arm<ModeId>>,
        rest: Step,
    },
    /// Branches on the neighbour before the token, after a first byte for which that matters.
    Behind {
        arms: Vec<Arm<Neighbour>>,
        rest: Step,
    },
    First(FirstByte),
    /// Passes over blanks.
    Blanks {
        run: RunId,
        then: Step,
    },
    Read(Read),
    /// States that match one text, in one comparison.
    Chain {
        text: Vec<u8>,
        matched: Step,
        otherwise: Step,
    },
    /// Branches on the class of a character beyond ASCII.
    Decode {
        arms: Vec<Arm<ClassId>>,
        rest: Step,
    },
    /// Passes over the characters of the classes that are members.
    WideRun {
        members: Vec<bool>,
        then: Step,
    },
    /// Looks at a trailing context, from this state of the tables.
    Probe {
        state: u16,
        holds: Step,
        fails: Step,
        unsure: Step,
    },
    /// Before a risky cycle: whether an earlier scan has been through this text.
    Guard {
        fresh: Step,
        seen: Step,
    },
    /// Whether a match has been marked.
    HasMark {
        marked: Step,
        unmarked: Step,
    },
    /// Goes back to the marked match; or takes `far`, so that the tables learn from a long detour.
    FallBack {
        near: Step,
        far: Option<Step>,
    },
    /// Scans the token anew with the tables, and marks the result.
    Settle(Step),
    /// Acts on the mark. An action without an arm is yielded.
    Resolve(Vec<(ActionId, Step)>),
    Lookup(TableId),
    Nested {
        id: NestedId,
        closed: Step,
    },
    /// The head of a cycle that has several entries.
    Dispatch(Vec<Step>),
    /// Not filled in yet, or never reached.
    Vacant,
}

impl Node {
    /// Whether it begins by passing over a run.
    pub(super) fn has_run(&self) -> bool {
        matches!(
            self,
            Self::Read(Read { run: Some(_), .. }) | Self::Blanks { .. }
        )
    }

    pub(super) fn steps_mut(&mut self) -> Vec<&mut Step> {
        fn of<'a, T>(arms: &'a mut [Arm<T>], rest: &'a mut Step) -> Vec<&'a mut Step> {
            arms.iter_mut()
                .map(|arm| &mut arm.step)
                .chain([rest])
                .collect()
        }
        match self {
            Self::Mode { arms, rest } => of(arms, rest),
            Self::Behind { arms, rest } => of(arms, rest),
            Self::Decode { arms, rest } => of(arms, rest),
            Self::First(first) => first.steps_mut(),
            Self::Read(Read {
                arms, rest, end, ..
            }) => of(arms, rest).into_iter().chain(end).collect(),
            Self::Chain {
                matched: a,
                otherwise: b,
                ..
            }
            | Self::Guard { fresh: a, seen: b }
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
            Self::FallBack { near, far } => far.iter_mut().chain([near]).collect(),
            Self::Settle(step)
            | Self::Blanks { then: step, .. }
            | Self::WideRun { then: step, .. }
            | Self::Nested { closed: step, .. } => vec![step],
            Self::Resolve(arms) => arms.iter_mut().map(|(_, step)| step).collect(),
            Self::Dispatch(steps) => steps.iter_mut().collect(),
            Self::Lookup(_) | Self::Vacant => Vec::new(),
        }
    }
}
