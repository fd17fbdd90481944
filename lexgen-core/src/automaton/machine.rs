//! A deterministic automaton as the compiler's passes see it.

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
    /// A list of candidates for a match.
    pub(crate) struct AcceptId;
}

impl AcceptId {
    pub(crate) const NONE: Self = Self(0);
    /// In the automaton of trailing contexts: the context holds.
    pub(crate) const HOLDS: Self = Self(1);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Candidate {
    pub(crate) rule: RuleId,
    /// The state in which its context starts, if the next character alone does not decide that.
    pub(crate) context: Option<StateId>,
}

/// What matches in a state, given the class that comes next.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Accepts {
    Always(AcceptId),
    ByClass(Vec<AcceptId>),
}

impl Accepts {
    /// `Always` if all of `accepts`, one for each class, are the same.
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
    /// Sorted by class. A scan ends at any other class.
    pub(crate) edges: Vec<(ClassId, StateId)>,
    pub(crate) accepts: Accepts,
    /// The best rule that matches here but for its context, unless another is sure to match.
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

    /// The target and the accept for every class, the end of the input included.
    pub(crate) fn row(&self, alphabet: &Alphabet) -> IdVec<ClassId, (Option<StateId>, AcceptId)> {
        let mut row: IdVec<_, _> = alphabet.classes().map(|c| (None, self.accept(c))).collect();
        for &(class, target) in &self.edges {
            row[class].0 = Some(target);
        }
        row
    }
}

/// What one more character tells of a trailing context.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ContextStep {
    Holds,
    Fails,
    Pending(StateId),
}

/// Why a scan ends without a match, once it has read a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ScanFailure {
    /// With the rule that could still have matched, if there is just one.
    Unterminated(Option<RuleId>),
    /// The text is a match of this rule, but for its trailing context.
    Rejected(RuleId),
}

/// A first state for each [`AdjacentChar`] before the token.
pub(crate) type Starts = [StateId; AdjacentChar::ALL.len()];

#[derive(Clone, Debug, Default)]
pub(crate) struct Machine {
    pub(crate) states: IdVec<StateId, State>,
    /// For each start condition, or for each trailing context.
    pub(crate) starts: Vec<Starts>,
    /// Best first, up to the first that has no condition.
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

    /// Whether some candidate of `accept` matches, whatever follows.
    pub(crate) fn is_certain(&self, accept: AcceptId) -> bool {
        let last = self.candidates[accept].last();
        last.is_some_and(|candidate| candidate.context.is_none())
    }

    /// Whether a scan that gets to `state` has a match there, whatever follows.
    pub(crate) fn always_accepts(&self, state: StateId) -> bool {
        let accepts = self.states[state].accepts.all();
        accepts.iter().all(|&accept| self.is_certain(accept))
    }

    /// In the automaton of trailing contexts: what `class` tells of the context in `state`.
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

    /// Adds the states of `other`, and returns its starts under their new ids.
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

    /// The graph of the edges for whose accept `keep` holds.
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

    /// For each state, whether a scan from there can read any number of characters.
    pub(crate) fn leads_to_cycle(&self) -> IdVec<StateId, bool> {
        let graph = self.graph(|_| true);
        let cycles = graph::cycles(&graph).members;
        graph::reachable(&graph::reversed(&graph), cycles.iter().flatten().copied())
    }

    /// How a scan fails that ends in each state. Rules that are `alike` count as one.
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

    /// For each state, the rule that can still match from there, if all that can are `alike`.
    fn sole_rules(&self, alike: impl Fn(RuleId, RuleId) -> bool) -> IdVec<StateId, Option<RuleId>> {
        let backward = graph::reversed(&self.graph(|_| true));
        // Two unlike rules are enough to know that there is no sole one.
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
