//! One shape for the automata of all stages.

use std::hash::Hash;
use std::ops::RangeInclusive;

use crate::automaton::{Alphabet, ClassId};
use crate::util::hash::Map;
use crate::util::id::{id, Id, IdVec};
use crate::{ModeId, RuleId};

/// A stage on the way from rules to a scanner.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// The Thompson NFA.
    Nfa,
    /// What the subset construction makes of it.
    Dfa,
    /// The minimal DFA.
    Minimal,
}

id! {
    /// A place in [`Diagram::nodes`].
    pub struct NodeId;
}

/// Code points, or bytes in a grammar over bytes, as sorted ranges that do not touch. The
/// surrogates, which no text holds, go with U+D7FF.
pub type Units = Vec<RangeInclusive<u32>>;

/// An automaton, with its states numbered breadth first from the starts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagram {
    /// Where scans begin.
    pub starts: Vec<Start>,
    /// The states.
    pub nodes: Vec<Node>,
}

/// Where a scan begins.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Start {
    /// The mode of the scan.
    pub mode: ModeId,
    /// What is before the token, if an anchor makes that matter.
    pub after: Option<Neighbours>,
    /// What the previous token is, if `after` or `not_after` makes that matter.
    pub previous: Option<PreviousTokens>,
    /// Whether any mode is pushed, if `otherwise(pop)` makes that matter.
    pub is_pushed: Option<bool>,
    /// The first state.
    pub node: NodeId,
}

/// What the previous token may be.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PreviousTokens {
    /// The names of variants.
    pub variants: Vec<String>,
    /// Whether it is any token but these, or none.
    pub is_negated: bool,
}

/// What may be on one side of a token.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Neighbours {
    /// The characters or bytes.
    pub units: Units,
    /// Whether the input may start or end there instead.
    pub or_nothing: bool,
}

/// A state.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// In a DFA, one for each target; in the NFA, in order of preference.
    pub edges: Vec<Edge>,
    /// The rules that match here. The first whose conditions hold wins.
    pub accepts: Vec<Accept>,
}

/// A transition.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// When it is taken.
    pub label: Label,
    /// Where it leads.
    pub target: NodeId,
}

/// When an [`Edge`] is taken. A DFA has only [`Label::Read`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    /// On reading one of these.
    Read(Units),
    /// Without reading.
    Empty,
    /// Without reading, where the anchor or word boundary with this spelling holds.
    Anchor(&'static str),
}

/// A match in a [`Node`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Accept {
    /// The rule that matches.
    pub rule: RuleId,
    /// Whether the match is skipped.
    pub is_skip: bool,
    /// What must come next, if that matters.
    pub before: Option<Neighbours>,
    /// Whether the rule's trailing context has yet to be checked.
    pub checks_context: bool,
}

/// Numbers the states of an automaton in the order in which they are met.
pub(super) struct Numbering<S> {
    ids: Map<S, NodeId>,
    states: IdVec<NodeId, S>,
}

impl<S: Copy + Eq + Hash> Numbering<S> {
    pub(super) fn new() -> Self {
        Self {
            ids: Map::default(),
            states: IdVec::default(),
        }
    }

    pub(super) fn id(&mut self, state: S) -> NodeId {
        let states = &mut self.states;
        *self.ids.entry(state).or_insert_with(|| states.push(state))
    }

    /// The node of each state, including those that `describe` numbers on the way.
    pub(super) fn explore(mut self, mut describe: impl FnMut(S, &mut Self) -> Node) -> Vec<Node> {
        let mut nodes = Vec::new();
        while nodes.len() < self.states.len() {
            let state = self.states[NodeId::new(nodes.len())];
            nodes.push(describe(state, &mut self));
        }
        nodes
    }
}

/// The units of the classes for which `has` holds.
pub(super) fn units(alphabet: &Alphabet, has: impl Fn(ClassId) -> bool) -> Units {
    let mut units = Units::new();
    for ((first, last), _) in alphabet.ranges().filter(|&(_, class)| has(class)) {
        extend(&mut units, first, last);
    }
    units
}

/// Adds a range that lies after all the others.
pub(super) fn extend(units: &mut Units, first: u32, last: u32) {
    match units.last_mut() {
        Some(range) if range.end() + 1 == first => *range = *range.start()..=last,
        _ => units.push(first..=last),
    }
}
