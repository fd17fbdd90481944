//! Thompson's construction (1968). Each pattern is built backwards from its end, so no edge needs
//! patching.
//!
//! A *thread* is one of the NFA states that a scan is in at the same time.
//!
//! A counted repetition is written out: `a{1,3}` becomes `a(a(a)?)?`. If a scan can enter it at
//! different times, as in `[ab]*a{1,3}`, there can be threads in any subset of the optional copies, and
//! the DFA would get a state for each subset. But among the threads at the same *position* in different
//! copies, the one with the most copies left matches everything that the others do. So the subset
//! construction keeps only that thread.

use regex_syntax::hir::Look;

use super::StateId;
use crate::grammar::RuleId;
use crate::pattern::{Pattern, Repeat, RulePattern, SetId, Tag};
use crate::util::hash::Map;
use crate::util::id::{id, Id, IdVec};
use crate::util::lean::CollectVec;

id! {
    pub(crate) struct NfaId;
}

#[derive(Clone, Debug)]
pub(crate) enum Transition {
    Read(SetId, NfaId),
    Look(Look, NfaId),
    /// An empty edge that marks the start or end of a group. Only the tagged DFA uses the tag.
    Tag(Tag, NfaId),
    /// Empty edges, in order of preference.
    Split(Vec<NfaId>),
    Match,
    /// Stands for an earlier match of a lazy rule, whose trailing context has reached this state of the
    /// context DFA.
    Guard(StateId),
}

/// Which of a rule's patterns a state belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Greedy,
    /// The body of a lazy rule. Its threads are ordered, and a match drops the threads after it.
    Lazy,
    /// Like `Lazy`, but a match drops those threads only if the rule's trailing context holds. See
    /// [`guard`](super::guard).
    GuardedLazy,
    FollowedBy,
    NotFollowedBy,
}

impl Part {
    pub(super) fn is_ordered(self) -> bool {
        matches!(self, Self::Lazy | Self::GuardedLazy)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct NfaState {
    pub(crate) transition: Transition,
    pub(crate) rule: RuleId,
    pub(crate) part: Part,
    /// For a state in an optional copy of a repetition, the corresponding state in the last copy.
    /// Otherwise, the state itself. Among states with the same `position`, the one with the greatest id
    /// has the most copies left.
    pub(crate) position: NfaId,
}

pub(crate) struct Context {
    pub(crate) rule: RuleId,
    pub(crate) starts: Vec<NfaId>,
}

#[derive(Default)]
pub(crate) struct Nfa {
    pub(crate) states: IdVec<NfaId, NfaState>,
    pub(crate) starts: IdVec<RuleId, NfaId>,
    pub(crate) contexts: Vec<Context>,
    pub(super) guards: Map<(RuleId, StateId), NfaId>,
    pub(crate) has_looks: bool,
}

impl Nfa {
    pub(crate) fn thompson(rules: &IdVec<RuleId, RulePattern>) -> Self {
        let mut nfa = Self::default();
        // Hundreds of keywords may have the same trailing context, so they share its states.
        let mut known_contexts = Map::default();
        for (rule, patterns) in rules.entries() {
            let part = match (patterns.is_lazy, patterns.has_context()) {
                (false, _) => Part::Greedy,
                (true, false) => Part::Lazy,
                (true, true) => Part::GuardedLazy,
            };
            let start = nfa.add(rule, part, &patterns.body);
            nfa.starts.push(start);
            if patterns.has_context() {
                let context = (&patterns.followed_by, &patterns.not_followed_by);
                let entry = known_contexts.entry(context);
                let starts = entry
                    .or_insert_with(|| nfa.add_context(rule, patterns))
                    .clone();
                nfa.contexts.push(Context { rule, starts });
            }
        }
        nfa
    }

    /// Adds the trailing context of `rule`, and returns its start states.
    fn add_context(&mut self, rule: RuleId, patterns: &RulePattern) -> Vec<NfaId> {
        let anything = Pattern::Sequence(Vec::new());
        let wanted = patterns.followed_by.as_ref().unwrap_or(&anything);
        let mut starts = vec![self.add(rule, Part::FollowedBy, wanted)];
        if let Some(unwanted) = &patterns.not_followed_by {
            starts.push(self.add(rule, Part::NotFollowedBy, unwanted));
        }
        starts
    }

    /// Adds the guard of `rule` for one state of the context DFA.
    pub(super) fn add_guard(&mut self, rule: RuleId, state: StateId) {
        let (nfa, part) = (&mut *self, Part::GuardedLazy);
        let guard = NfaBuilder { nfa, rule, part }.push(Transition::Guard(state));
        self.guards.insert((rule, state), guard);
    }

    fn add(&mut self, rule: RuleId, part: Part, pattern: &Pattern) -> NfaId {
        let mut builder = NfaBuilder {
            nfa: self,
            rule,
            part,
        };
        let end = builder.push(Transition::Match);
        builder.build(pattern, end)
    }
}

struct NfaBuilder<'a> {
    nfa: &'a mut Nfa,
    rule: RuleId,
    part: Part,
}

impl NfaBuilder<'_> {
    fn push(&mut self, transition: Transition) -> NfaId {
        let position = NfaId::new(self.nfa.states.len());
        let (rule, part) = (self.rule, self.part);
        self.nfa.states.push(NfaState {
            transition,
            rule,
            part,
            position,
        })
    }

    /// Adds states that match `pattern` and then continue at `next`. Returns the first of them.
    fn build(&mut self, pattern: &Pattern, next: NfaId) -> NfaId {
        match pattern {
            Pattern::Set(set) => self.push(Transition::Read(*set, next)),
            Pattern::Tag(tag) => self.push(Transition::Tag(*tag, next)),
            Pattern::Look(look) => {
                self.nfa.has_looks = true;
                self.push(Transition::Look(*look, next))
            }
            Pattern::Sequence(parts) => parts.iter().rfold(next, |next, p| self.build(p, next)),
            Pattern::Choice(options) => {
                let starts = options.iter().map(|p| self.build(p, next)).collect_vec();
                self.push(Transition::Split(starts))
            }
            Pattern::Repeat(repeat) => {
                let (tail, required) = match repeat.max {
                    Some(max) => (self.optional(repeat, max - repeat.min, next), repeat.min),
                    None => (self.unbounded(repeat, next), repeat.min.saturating_sub(1)),
                };
                (0..required).fold(tail, |next, _| self.build(&repeat.body, next))
            }
        }
    }

    /// Builds `x+`, or `x*` if `repeat.min` is 0.
    fn unbounded(&mut self, repeat: &Repeat, next: NfaId) -> NfaId {
        let again = self.push(Transition::Match);
        let body = self.build(&repeat.body, again);
        self.nfa.states[again].transition = either(repeat, body, next);
        if repeat.min > 0 {
            body
        } else if repeat.body.can_be_empty() {
            // Build `(x+)?`, so that an empty iteration has the same preference as in the `regex`
            // crate.
            self.push(either(repeat, body, next))
        } else {
            again
        }
    }

    fn optional(&mut self, repeat: &Repeat, copies: u32, next: NfaId) -> NfaId {
        let first = self.nfa.states.len();
        let start = (0..copies).fold(next, |rest, _| {
            let body = self.build(&repeat.body, rest);
            self.push(either(repeat, body, next))
        });
        let ids = (first..self.nfa.states.len()).map(NfaId::new);
        let has_copies = ids.clone().any(|id| self.nfa.states[id].position != id);
        if copies > 1 && !self.part.is_ordered() && !has_copies {
            let copy_size = ids.len() / copies as usize;
            for (offset, id) in ids.enumerate() {
                self.nfa.states[id].position = NfaId::new(first + offset % copy_size);
            }
        }
        start
    }
}

fn either(repeat: &Repeat, body: NfaId, next: NfaId) -> Transition {
    Transition::Split(if repeat.greedy {
        vec![body, next]
    } else {
        vec![next, body]
    })
}
