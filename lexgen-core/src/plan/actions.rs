//! Numbering what can happen at the end of a scan.
//!
//! Actions of one kind are numbered in a row, so that a comparison tells the kind: unit variants,
//! variants that hold their slice, callbacks, effects, the four that every lexer has, and last the
//! unterminated rules. The runtime's trait `Rules` counts on this order.

use std::ops::Range;

use super::keywords::{Split, TableId};
use super::{Label, Outline, VariantId};
use crate::automaton::Failure;
use crate::grammar::{Grammar, Matcher, ModeChange, Role, RuleId};
use crate::hash::Map;
use crate::id::{id, IdVec};

id! {
    pub(crate) struct ActionId;
}

id! {
    pub(crate) struct NestedId;
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Action {
    Unit(VariantId),
    /// A variant whose field is made from the slice.
    Slice(VariantId),
    /// With the role of a match that the callback skips, or makes a comment of.
    Callback(RuleId, Role),
    /// A match without a callback that changes the mode, or that the layout must hear of. Without a
    /// variant, it yields nothing.
    Effect {
        variant: Option<VariantId>,
        change: Option<ModeChange>,
        role: Role,
    },
    Skip,
    End,
    NeedMore,
    Unexpected,
    Unterminated(Option<Label>),
    /// A match that only its trailing context refuses.
    Rejected(Label),
    // The scan deals with these two by itself.
    Lookup(TableId),
    Nested(NestedId),
}

pub(crate) struct Nested {
    pub(crate) rule: RuleId,
    pub(crate) closed: ActionId,
    pub(crate) unclosed: ActionId,
}

#[derive(Default)]
pub(crate) struct Actions {
    pub(crate) list: IdVec<ActionId, Action>,
    ids: Map<Action, ActionId>,
    pub(crate) units: Range<usize>,
    pub(crate) slices: Range<usize>,
    pub(crate) callbacks: Range<usize>,
    pub(crate) nested: IdVec<NestedId, Nested>,
    /// What each rule does in the end.
    pub(super) of_rule: IdVec<RuleId, ActionId>,
    /// What follows the automaton's match of each rule: that action, a look-up or a nested scan.
    pub(super) after_match: IdVec<RuleId, ActionId>,
}

impl Actions {
    pub(super) fn new(
        grammar: &Grammar,
        outline: &Outline,
        split: &Split,
        ends_lines: &IdVec<RuleId, bool>,
    ) -> Self {
        let mut actions = Self::default();
        let units = outline
            .variants
            .entries()
            .filter(|(_, variant)| variant.is_unit);
        actions.units = actions.add_all(units.map(|(id, _)| Action::Unit(id)));
        let of_rules = grammar
            .rules
            .ids()
            .map(|rule| action_of(rule, grammar, outline, ends_lines[rule]));
        let of_rules: Vec<Action> = of_rules.collect();
        let those = |is_wanted: fn(&&Action) -> bool| of_rules.iter().filter(is_wanted).cloned();
        let with_slice = grammar
            .rules
            .entries()
            .filter(|(_, rule)| !rule.has_callback);
        let with_slice =
            with_slice.filter_map(|(id, _)| Some(outline.token(outline.rules[id].variant?)));
        actions.slices = actions.add_all(with_slice);
        actions.callbacks = actions.add_all(those(|action| matches!(action, Action::Callback(..))));
        actions.add_all(those(|action| matches!(action, Action::Effect { .. })));
        actions.of_rule = of_rules
            .into_iter()
            .map(|action| actions.add(action))
            .collect();
        actions.add_all([
            Action::Skip,
            Action::End,
            Action::NeedMore,
            Action::Unexpected,
        ]);

        actions.after_match = actions.of_rule.clone();
        for (table, set) in split.sets.entries() {
            actions.after_match[set.host] = actions.add(Action::Lookup(table));
        }
        let is_nested = |&id: &RuleId| matches!(grammar.rules[id].matcher, Matcher::Nested { .. });
        let nested: IdVec<NestedId, RuleId> = grammar.rules.ids().filter(is_nested).collect();
        for (id, &rule) in nested.entries() {
            actions.after_match[rule] = actions.add(Action::Nested(id));
        }
        actions.add(Action::Unterminated(None));
        for &rule in nested.iter() {
            let (closed, unclosed) = (
                actions.of_rule[rule],
                actions.failure(Failure::Unterminated(Some(rule)), outline),
            );
            actions.nested.push(Nested {
                rule,
                closed,
                unclosed,
            });
        }
        actions
    }

    fn add(&mut self, action: Action) -> ActionId {
        let entry = self.ids.entry(action);
        *entry.or_insert_with_key(|action| self.list.push(action.clone()))
    }

    /// Returns the numbers of those that are new.
    fn add_all(&mut self, actions: impl IntoIterator<Item = Action>) -> Range<usize> {
        let first = self.list.len();
        for action in actions {
            self.add(action);
        }
        first..self.list.len()
    }

    /// The id of an action that every lexer has, or of a unit variant.
    pub(crate) fn id(&self, action: &Action) -> ActionId {
        self.ids[action]
    }

    /// Whether it is a rule's, and more than a skip.
    pub(crate) fn is_match(&self, id: ActionId) -> bool {
        id < self.id(&Action::Skip)
    }

    pub(crate) fn is_error(&self, id: ActionId) -> bool {
        matches!(
            self.list[id],
            Action::Unexpected | Action::Unterminated(_) | Action::Rejected(_)
        )
    }

    /// The action that reports a scan without a match.
    pub(super) fn failure(&mut self, failure: Failure, outline: &Outline) -> ActionId {
        let label = |rule: RuleId| outline.rules[rule].label.clone();
        self.add(match failure {
            Failure::Unterminated(rule) => Action::Unterminated(rule.map(label)),
            Failure::Rejected(rule) => Action::Rejected(label(rule)),
        })
    }
}

fn action_of(id: RuleId, grammar: &Grammar, outline: &Outline, ends_lines: bool) -> Action {
    let rule = &grammar.rules[id];
    let trivia = if ends_lines {
        Role::TriviaWithBreak
    } else {
        Role::Trivia
    };
    let role = if rule.role == Role::Trivia {
        trivia
    } else {
        rule.role
    };
    match (outline.rules[id].variant, rule.change, role) {
        _ if rule.has_callback => Action::Callback(id, trivia),
        (None, None, Role::Trivia) => Action::Skip,
        (Some(variant), None, Role::Content) => outline.token(variant),
        (variant, change, role) => Action::Effect {
            variant,
            change,
            role,
        },
    }
}
