//! Start conditions: everything but the text that decides which rules are active.
//!
//! As in lex, each condition has a start state of its own, so a scan never tests a rule's condition.
//! A condition is a mode, the previous token, and whether any mode is pushed. Variants that no
//! `after` or `not_after` tells apart share a kind, so a grammar without these has one kind.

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
    /// A kind of previous tokens.
    pub(crate) struct PreviousId;
}

id! {
    /// The start conditions that some rules have in common.
    pub(crate) struct ScopeId;
}

impl ScopeId {
    /// That of a rule which has been refused.
    pub(crate) const NOWHERE: Self = Self(0);
}

impl PreviousId {
    /// No token, and any variant that no rule names.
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
    /// The kind of each variant, unless it is passed over.
    pub(crate) previous_kind_of: IdVec<VariantId, Option<PreviousId>>,
    /// One member of each kind.
    pub(crate) samples: IdVec<PreviousId, Option<VariantId>>,
    /// Whether any rule cares if a mode is pushed. Only `otherwise(pop)` does.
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

    /// The conditions that have `mode`.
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

    /// The conditions in which `rule` is active, sorted.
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

/// All that decides where a rule is active: its modes, its `after`, and [`needs_pushed_mode`].
type ScopeKey = (Vec<ModeId>, After, bool);

/// The conditions of rules. There may be thousands of each, but most rules have the same
/// conditions, so anything that depends only on those is computed once for their *scope*.
pub(crate) struct Scopes<'a> {
    conditions: &'a Conditions,
    known: Map<ScopeKey, (ScopeId, Arc<[ConditionId]>)>,
}

impl<'a> Scopes<'a> {
    pub(crate) fn new(conditions: &'a Conditions) -> Self {
        let known = Map::default();
        Self { conditions, known }
    }

    /// The scope of `rule`, and its conditions in order.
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
