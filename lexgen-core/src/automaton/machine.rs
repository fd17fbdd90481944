//! The DFA representation that the compiler's passes work on.
//!
//! A *candidate* is a rule that matches in a state, provided that its trailing context holds. An
//! *accept* is a list of candidates, best first.

use super::{AdjacentChar, Alphabet, ClassId};
use crate::grammar::RuleId;
use crate::util::graph::{self, Graph};
use crate::util::id::{id, Id, IdVec};
use crate::util::lean::CollectVec;

id! {
    /// A state of a [`Dfa`](crate::Dfa).
    pub struct StateId;
}

id! {
    /// Identifies an accept: a list of candidates in [`Machine::candidates`].
    pub(crate) struct AcceptId;
}

impl AcceptId {
    pub(crate) const NONE: Self = Self(0);
    /// In the context DFA, the verdict that the context holds.
    pub(crate) const HOLDS: Self = Self(1);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Candidate {
    pub(crate) rule: RuleId,
    /// The state of the context DFA from which to check the rule's trailing context. `None` if there is
    /// no context, or if the next character has already shown that it holds.
    pub(crate) context: Option<StateId>,
}

/// The accept of a state, which may depend on the class of the next character.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Accepts {
    Always(AcceptId),
    ByClass(Vec<AcceptId>),
}

impl Accepts {
    /// Takes one accept for each class, and returns `Always` if they are all the same.
    pub(super) fn by_class(accepts: Vec<AcceptId>) -> Self {
        match accepts[..] {
            [first, ref rest @ ..] if rest.iter().all(|&accept| accept == first) => {
                Self::Always(first)
            }
            _ => Self::ByClass(accepts),
        }
    }

    #[inline(always)]
    pub(super) fn before(&self, class: ClassId) -> AcceptId {
        match self {
            Self::Always(accept) => *accept,
            Self::ByClass(accepts) => accepts[class.index()],
        }
    }

    pub(crate) fn all(&self) -> &[AcceptId] {
        match self {
            Self::Always(accept) => std::slice::from_ref(accept),
            Self::ByClass(accepts) => accepts,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct State {
    /// Sorted by class. A class without an edge ends the scan.
    pub(crate) edges: Vec<(ClassId, StateId)>,
    pub(crate) accepts: Accepts,
    /// The best rule whose body matches here but whose trailing context may fail. `None` if some rule
    /// is certain to match.
    pub(crate) refused: Option<RuleId>,
}

impl State {
    pub(crate) fn target(&self, class: ClassId) -> Option<StateId> {
        let found = self.edges.binary_search_by_key(&class, |&(class, _)| class);
        found.ok().map(|index| self.edges[index].1)
    }

    #[inline(always)]
    pub(crate) fn accept(&self, class: ClassId) -> AcceptId {
        self.accepts.before(class)
    }

    pub(crate) fn may_accept(&self) -> bool {
        self.accepts.all().iter().any(|&id| id != AcceptId::NONE)
    }

    /// Returns the target and the accept for every class, including the end of the input.
    pub(crate) fn row(&self, alphabet: &Alphabet) -> IdVec<ClassId, (Option<StateId>, AcceptId)> {
        let mut row: IdVec<_, _> = alphabet.classes().map(|c| (None, self.accept(c))).collect();
        for &(class, target) in &self.edges {
            row[class].0 = Some(target);
        }
        row
    }
}

/// The status of a trailing context after one more character.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ContextStep {
    Holds,
    Fails,
    Pending(StateId),
}

/// The reason why a scan that has read at least one character ends without a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ScanFailure {
    /// The match is unfinished. Has the rule that could still have matched, if there is only one.
    Unterminated(Option<RuleId>),
    /// The text matches this rule, but the rule's trailing context fails.
    Rejected(RuleId),
}

/// A start state for each [`AdjacentChar`] that can precede the token.
pub(crate) type Starts = [StateId; AdjacentChar::ALL.len()];

#[derive(Clone, Debug, Default)]
pub(crate) struct Machine {
    pub(crate) states: IdVec<StateId, State>,
    /// The start states for each start condition or, in the context DFA, for each trailing context.
    pub(crate) starts: Vec<Starts>,
    /// The candidates of each accept, best first. A list stops at the first candidate that has no
    /// `context` to check.
    pub(crate) candidates: IdVec<AcceptId, Vec<Candidate>>,
}

impl Machine {
    pub(crate) fn start_states(&self) -> impl Iterator<Item = StateId> + '_ {
        self.starts.iter().flatten().copied()
    }

    pub(crate) fn looks_behind(&self) -> bool {
        self.starts
            .iter()
            .any(|starts| starts.iter().any(|&start| start != starts[0]))
    }

    /// Returns whether some candidate of `accept` matches regardless of the text that follows.
    pub(crate) fn is_certain(&self, accept: AcceptId) -> bool {
        let last = self.candidates[accept].last();
        last.is_some_and(|candidate| candidate.context.is_none())
    }

    /// Returns whether a scan that reaches `state` has a match there regardless of the text that
    /// follows.
    pub(crate) fn always_accepts(&self, state: StateId) -> bool {
        let accepts = self.states[state].accepts.all();
        accepts.iter().all(|&accept| self.is_certain(accept))
    }

    /// Advances the trailing context in `state` by one character of `class`. `self` must be the context
    /// DFA.
    pub(crate) fn context_step(&self, state: StateId, class: ClassId) -> ContextStep {
        let state = &self.states[state];
        match state.target(class) {
            Some(next) if self.states[next].accepts.all() == [AcceptId::HOLDS] => {
                ContextStep::Holds
            }
            Some(next) => ContextStep::Pending(next),
            None if state.accept(class) == AcceptId::HOLDS => ContextStep::Holds,
            None => ContextStep::Fails,
        }
    }

    /// Appends the states of `other`. Returns the new id of the first state in each of its `starts`.
    pub(super) fn append(&mut self, other: &Self) -> Vec<StateId> {
        let offset = self.states.len();
        let moved = |state: StateId| StateId::new(offset + state.index());
        for state in other.states.iter() {
            self.states.push(State {
                edges: state
                    .edges
                    .iter()
                    .map(|&(class, target)| (class, moved(target)))
                    .collect_vec(),
                ..state.clone()
            });
        }
        other
            .starts
            .iter()
            .map(|starts| moved(starts[0]))
            .collect_vec()
    }

    /// Returns the graph of the states. An edge is included if `keep` returns `true` for what its
    /// source state accepts before the edge's class.
    pub(crate) fn graph(&self, keep: impl Fn(AcceptId) -> bool) -> Graph<StateId> {
        let successors = |state: &State| {
            let mut targets: Vec<StateId> = Vec::new();
            for &(class, target) in &state.edges {
                if targets.last() != Some(&target) && keep(state.accept(class)) {
                    targets.push(target);
                }
            }
            targets
        };
        self.states.iter().map(successors).collect()
    }

    /// Returns, for each state, whether a scan from that state can read an unbounded number of
    /// characters.
    pub(crate) fn leads_to_cycle(&self) -> IdVec<StateId, bool> {
        let graph = self.graph(|_| true);
        let cycles = graph::cycles(&graph).members;
        graph::reachable(&graph::reversed(&graph), cycles.iter().flatten().copied())
    }

    /// Returns, for each state, the failure to report if a scan ends there without a match. Rules that
    /// are `alike` count as one rule.
    pub(crate) fn failures(
        &self,
        alike: impl Fn(RuleId, RuleId) -> bool,
    ) -> IdVec<StateId, ScanFailure> {
        let sole_rules = self.sole_rules(alike);
        let failure = |(id, state): (StateId, &State)| {
            let sole_rule = sole_rules[id].filter(|_| !self.always_accepts(id));
            state
                .refused
                .map_or(ScanFailure::Unterminated(sole_rule), ScanFailure::Rejected)
        };
        self.states.entries().map(failure).collect()
    }

    /// Returns, for each state, the only rule that can still match from there, or `None` if there is
    /// not exactly one. Rules that are `alike` count as one rule.
    fn sole_rules(&self, alike: impl Fn(RuleId, RuleId) -> bool) -> IdVec<StateId, Option<RuleId>> {
        let backward = graph::reversed(&self.graph(|_| true));
        // Keep at most two different rules per state, which is enough to know that there are several.
        let mut possible: IdVec<StateId, Vec<RuleId>> =
            IdVec::filled(self.states.len(), Vec::new());
        let mut stack = Vec::new();
        for (id, state) in self.states.entries() {
            for &accept in state.accepts.all() {
                stack.extend(self.candidates[accept].iter().map(|c| (id, c.rule)));
            }
        }
        while let Some((state, rule)) = stack.pop() {
            let rules = &mut possible[state];
            if rules.len() < 2 && !rules.iter().any(|&known| alike(known, rule)) {
                rules.push(rule);
                stack.extend(backward[state].iter().map(|&source| (source, rule)));
            }
        }
        let sole = |rules: &Vec<RuleId>| (rules.len() == 1).then(|| rules[0]);
        possible.iter().map(sole).collect()
    }
}
