//! Start conditions: the state of the lexer, apart from the text, that decides which rules are active.
//!
//! A start condition (a *condition* for short) consists of the mode, the kind of previous token, and
//! whether any mode is pushed. As in lex, each condition has its own start state, so a scan never has
//! to test whether a rule is active.
//!
//! Variants that every `after` and `not_after` treats alike form one *kind of previous token*. A
//! grammar that uses neither argument has only one kind.
//!
//! A *scope* is the set of conditions in which a rule is active. Many rules usually share one scope.

use std::sync::Arc;

use super::{After, Grammar, Marker, ModeChange, ModeId, Rule, VariantId};
use crate::util::contract::start_condition;
use crate::util::hash::Map;
use crate::util::id::{id, Id, IdVec};
use crate::util::lean::{self, CollectVec};

id! {
    pub(crate) struct ConditionId;
}

id! {
    /// A kind of previous token.
    pub(crate) struct PreviousId;
}

id! {
    /// A scope: the set of start conditions in which one or more rules are active.
    pub(crate) struct ScopeId;
}

impl ScopeId {
    /// The empty scope, for a rule that has an error or is left out.
    pub(crate) const NOWHERE: Self = Self(0);
}

impl PreviousId {
    /// The kind for "no previous token". It includes every variant that no `after` or `not_after`
    /// names.
    pub(crate) const NONE: Self = Self(0);
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Condition {
    pub(crate) mode: ModeId,
    pub(crate) previous: PreviousId,
    pub(crate) is_nothing_pushed: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Conditions {
    pub(crate) mode_count: usize,
    /// The kind of each variant. `None` for a `comment` variant, which never becomes the previous
    /// token.
    pub(crate) previous_kind_of: IdVec<VariantId, Option<PreviousId>>,
    /// One example variant of each kind. `None` stands for "no previous token".
    pub(crate) samples: IdVec<PreviousId, Option<VariantId>>,
    /// Whether any rule is active only while a mode is pushed. Only `otherwise(pop)` is such a rule.
    pub(crate) depends_on_depth: bool,
}

fn needs_pushed_mode(rule: &Rule) -> bool {
    rule.retries() && rule.change == Some(ModeChange::Pop)
}

impl Conditions {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let of_rules = grammar.rules.iter().map(|rule| &rule.after);
        let mut seen: Map<&After, ()> = Map::default();
        let tests: Vec<&After> = of_rules
            .chain([&grammar.end_after])
            .filter(|&after| *after != After::default() && seen.insert(after, ()).is_none())
            .collect_vec();
        let mut signatures: IdVec<PreviousId, Vec<bool>> = IdVec::default();
        let mut samples = IdVec::default();
        let mut classify = |previous: Option<VariantId>| {
            let kind =
                signatures.intern(tests.iter().map(|test| test.allows(previous)).collect_vec());
            if kind.index() == samples.len() {
                samples.push(previous);
            }
            kind
        };
        classify(None);
        let variants = grammar.variants.entries();
        let previous_kind_of = variants
            .map(|(id, variant)| {
                (variant.marker != Some(Marker::Comment)).then(|| classify(Some(id)))
            })
            .collect();
        Self {
            mode_count: grammar.mode_count(),
            previous_kind_of,
            samples,
            depends_on_depth: grammar.rules.iter().any(needs_pushed_mode),
        }
    }

    pub(crate) fn depends_on_previous(&self) -> bool {
        self.samples.len() > 1
    }

    pub(crate) fn count(&self) -> usize {
        self.mode_count * self.samples.len() * (1 + usize::from(self.depends_on_depth))
    }

    pub(crate) fn id(&self, condition: Condition) -> ConditionId {
        let Condition {
            mode,
            previous,
            is_nothing_pushed,
        } = condition;
        let counts = [self.mode_count, self.samples.len()];
        ConditionId::new(start_condition(
            mode.index(),
            previous.index(),
            is_nothing_pushed && self.depends_on_depth,
            counts,
        ))
    }

    /// Returns all the conditions whose mode is `mode`.
    pub(crate) fn of_mode(&self, mode: ModeId) -> impl Iterator<Item = Condition> + '_ {
        let depths = [false, true]
            .into_iter()
            .take(1 + usize::from(self.depends_on_depth));
        depths.flat_map(move |is_nothing_pushed| {
            (self.samples.ids()).map(move |previous| Condition {
                mode,
                previous,
                is_nothing_pushed,
            })
        })
    }

    /// Returns the conditions in which `rule` is active, sorted.
    fn of_rule(&self, rule: &Rule) -> Vec<ConditionId> {
        let is_active = |condition: &Condition| {
            rule.after.allows(self.samples[condition.previous])
                && !(condition.is_nothing_pushed && needs_pushed_mode(rule))
        };
        let all = rule.modes.iter().flat_map(|&mode| self.of_mode(mode));
        let mut ids: Vec<ConditionId> = all
            .filter(is_active)
            .map(|condition| self.id(condition))
            .collect_vec();
        lean::sort(&mut ids);
        ids.dedup();
        ids
    }
}

/// Everything that decides where a rule is active: its modes, its `after`, and [`needs_pushed_mode`].
type ScopeKey = (Vec<ModeId>, After, bool);

/// Assigns a scope to each rule. There may be thousands of rules and thousands of conditions, but most
/// rules share a scope. So anything that depends only on a rule's conditions is computed once per
/// scope.
pub(crate) struct Scopes<'a> {
    conditions: &'a Conditions,
    known: Map<ScopeKey, (ScopeId, Arc<[ConditionId]>)>,
}

impl<'a> Scopes<'a> {
    pub(crate) fn new(conditions: &'a Conditions) -> Self {
        let known = Map::default();
        Self { conditions, known }
    }

    /// Returns the scope of `rule` and the sorted conditions in that scope.
    pub(crate) fn of_rule(&mut self, rule: &Rule) -> (ScopeId, Arc<[ConditionId]>) {
        let key = (
            rule.modes.clone(),
            rule.after.clone(),
            needs_pushed_mode(rule),
        );
        let unused = ScopeId::new(self.known.len() + 1);
        let new = || (unused, self.conditions.of_rule(rule).into());
        self.known.entry(key).or_insert_with(new).clone()
    }
}
