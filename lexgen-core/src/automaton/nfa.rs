//! Thompson's construction. It builds each pattern from its end, so nothing needs patching.

use regex_syntax::hir::Look;

use super::StateId;
use crate::grammar::RuleId;
use crate::hash::Map;
use crate::id::{id, Id, IdVec};
use crate::pattern::{Pattern, Repeat, RulePattern, SetId};

id! {
    pub(crate) struct NfaId;
}

#[derive(Clone, Debug)]
pub(crate) enum Step {
    Read(SetId, NfaId),
    Look(Look, NfaId),
    /// In order of preference.
    Split(Vec<NfaId>),
    Match,
    /// Stands for an earlier match of a lazy rule, whose context has got to this state.
    Guard(StateId),
}

/// Which of a rule's patterns a state belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Greedy,
    /// The order of its threads matters: a match ends those after it.
    Lazy,
    /// The same, but only if its context holds; see [`guard`](super::guard).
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
    pub(crate) step: Step,
    pub(crate) rule: RuleId,
    pub(crate) part: Part,
    /// States of one family are the same place in the optional copies of one repetition. The one
    /// with the greatest id has the most copies left, and so matches all that the others do.
    pub(crate) family: NfaId,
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
    pub(super) fn new(rules: &IdVec<RuleId, RulePattern>) -> Self {
        let mut nfa = Self::default();
        for (rule, patterns) in rules.entries() {
            let part = match (patterns.is_lazy, patterns.has_context()) {
                (false, _) => Part::Greedy,
                (true, false) => Part::Lazy,
                (true, true) => Part::GuardedLazy,
            };
            let start = nfa.add(rule, part, &patterns.body);
            nfa.starts.push(start);
            if patterns.has_context() {
                let anything = Pattern::Sequence(Vec::new());
                let wanted = patterns.followed_by.as_ref().unwrap_or(&anything);
                let mut starts = vec![nfa.add(rule, Part::FollowedBy, wanted)];
                if let Some(unwanted) = &patterns.not_followed_by {
                    starts.push(nfa.add(rule, Part::NotFollowedBy, unwanted));
                }
                nfa.contexts.push(Context { rule, starts });
            }
        }
        nfa
    }

    /// Adds the guard of `rule` for a state of its context.
    pub(super) fn add_guard(&mut self, rule: RuleId, state: StateId) {
        let (nfa, part) = (&mut *self, Part::GuardedLazy);
        let guard = Builder { nfa, rule, part }.push(Step::Guard(state));
        self.guards.insert((rule, state), guard);
    }

    fn add(&mut self, rule: RuleId, part: Part, pattern: &Pattern) -> NfaId {
        let mut builder = Builder {
            nfa: self,
            rule,
            part,
        };
        let end = builder.push(Step::Match);
        builder.build(pattern, end)
    }
}

struct Builder<'a> {
    nfa: &'a mut Nfa,
    rule: RuleId,
    part: Part,
}

impl Builder<'_> {
    fn push(&mut self, step: Step) -> NfaId {
        let family = NfaId::new(self.nfa.states.len());
        let (rule, part) = (self.rule, self.part);
        self.nfa.states.push(NfaState {
            step,
            rule,
            part,
            family,
        })
    }

    /// Returns the state that matches `pattern` and goes on to `next`.
    fn build(&mut self, pattern: &Pattern, next: NfaId) -> NfaId {
        match pattern {
            Pattern::Set(set) => self.push(Step::Read(*set, next)),
            Pattern::Look(look) => {
                self.nfa.has_looks = true;
                self.push(Step::Look(*look, next))
            }
            Pattern::Sequence(parts) => parts.iter().rfold(next, |next, p| self.build(p, next)),
            Pattern::Choice(options) => {
                let starts = options.iter().map(|p| self.build(p, next)).collect();
                self.push(Step::Split(starts))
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

    /// `x+`, or `x*` if the repetition may be empty.
    fn unbounded(&mut self, repeat: &Repeat, next: NfaId) -> NfaId {
        let again = self.push(Step::Match);
        let body = self.build(&repeat.body, again);
        self.nfa.states[again].step = either(repeat, body, next);
        if repeat.min > 0 {
            body
        } else if repeat.body.can_be_empty() {
            // As `(x+)?`, so that an empty round is preferred as the regex crate prefers it.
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
        let has_families = ids.clone().any(|id| self.nfa.states[id].family != id);
        if copies > 1 && !self.part.is_ordered() && !has_families {
            let copy_size = ids.len() / copies as usize;
            for (offset, id) in ids.enumerate() {
                self.nfa.states[id].family = NfaId::new(first + offset % copy_size);
            }
        }
        start
    }
}

fn either(repeat: &Repeat, body: NfaId, next: NfaId) -> Step {
    Step::Split(if repeat.greedy {
        vec![body, next]
    } else {
        vec![next, body]
    })
}
