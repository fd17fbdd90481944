//! Diagrams: one representation for the automata of all stages.

use std::hash::Hash;
use std::ops::RangeInclusive;

use crate::automaton::{Alphabet, ClassId};
use crate::util::hash::Map;
use crate::util::id::{id, Id, IdVec};
use crate::{ModeId, RuleId};

/// A stage in compiling rules to an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// The Thompson NFA.
    Nfa,
    /// The DFA from the subset construction, before minimization.
    Dfa,
    /// The minimal DFA.
    Minimal,
}

id! {
    /// An index into [`Diagram::nodes`].
    pub struct NodeId;
}

/// A set of code points, or of bytes in a grammar over bytes, as sorted ranges with gaps between them.
/// The surrogates never occur in text, and are in the set exactly if U+D7FF is.
pub type Units = Vec<RangeInclusive<u32>>;

/// An automaton, with its states numbered breadth first from the start states.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagram {
    /// The start states.
    pub starts: Vec<Start>,
    /// The states.
    pub nodes: Vec<Node>,
}

/// A start state, and when a scan begins there.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Start {
    /// The mode of the scan.
    pub mode: ModeId,
    /// The characters that may precede the token, if an anchor makes the start state depend on them.
    pub after: Option<Neighbours>,
    /// The previous tokens, if `after` or `not_after` makes the start state depend on them.
    pub previous: Option<PreviousTokens>,
    /// Whether any mode is pushed, if an `otherwise` with `pop` makes the start state depend on that.
    pub is_pushed: Option<bool>,
    /// The start state.
    pub node: NodeId,
}

/// A set of previous tokens.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PreviousTokens {
    /// The names of variants.
    pub variants: Vec<String>,
    /// Whether the set is negated. It then holds every other token, and the case of no previous token.
    pub is_negated: bool,
}

/// The characters that may come directly before or after a token.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Neighbours {
    /// The characters or bytes.
    pub units: Units,
    /// Whether the start or the end of the input is allowed too.
    pub or_nothing: bool,
}

/// A state.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// The transitions. A DFA has one for each target, and the NFA lists them in order of preference.
    pub edges: Vec<Edge>,
    /// The rules that match in this state, best first. The first rule whose requirements are met wins.
    pub accepts: Vec<Accept>,
}

/// A transition.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// When the transition is taken.
    pub label: Label,
    /// The state that it leads to.
    pub target: NodeId,
}

/// When an [`Edge`] is taken. A DFA has only [`Label::Read`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    /// Taken by reading one of these characters or bytes.
    Read(Units),
    /// Taken without reading anything.
    Empty,
    /// Taken without reading anything, if the anchor or word boundary with this regex syntax matches.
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
    /// The characters that may follow the match, if the match depends on them.
    pub before: Option<Neighbours>,
    /// Whether the rule's trailing context has yet to be checked.
    pub checks_context: bool,
}

/// Numbers the states of an automaton in the order in which they are first seen.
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

    /// Calls `describe` on each numbered state, and returns the nodes. `describe` may number more
    /// states, which are then described too.
    pub(super) fn explore(mut self, mut describe: impl FnMut(S, &mut Self) -> Node) -> Vec<Node> {
        let mut nodes = Vec::new();
        while nodes.len() < self.states.len() {
            let state = self.states[NodeId::new(nodes.len())];
            nodes.push(describe(state, &mut self));
        }
        nodes
    }
}

/// Returns the characters or bytes whose classes pass `has`.
pub(super) fn units(alphabet: &Alphabet, has: impl Fn(ClassId) -> bool) -> Units {
    let mut units = Units::new();
    for ((first, last), _) in alphabet.ranges().filter(|&(_, class)| has(class)) {
        extend(&mut units, first, last);
    }
    units
}

/// Appends a range, which must lie after all ranges in `units`. Adjacent ranges are merged.
pub(super) fn extend(units: &mut Units, first: u32, last: u32) {
    match units.last_mut() {
        Some(range) if range.end() + 1 == first => *range = *range.start()..=last,
        _ => units.push(first..=last),
    }
}
