//! Numbering the actions. An *action* is what the lexer does when a scan ends, such as yielding a
//! variant, running a callback or reporting an error. A scan returns the action's number.
//!
//! Actions of one kind have consecutive numbers, so a comparison identifies the kind. The order is:
//! unit variants, variants that hold their slice, captures, callbacks, effects, the five actions that
//! every lexer has, keyword look-ups, nested rules, and the other errors. Look-ups and nested rules
//! need numbers because a table scan can end in one. The runtime's `driver::action` relies on this
//! order.
//!
//! A *row* is a range of consecutive actions that one piece of generated code handles.

use std::ops::Range;

use super::TableId;
use crate::automaton::ScanFailure;
use crate::compile::Compiled;
use crate::grammar::{Grammar, Marker, Matcher, ModeChange, Rule, RuleId, RuleLabel, VariantId};
use crate::util::contract::{FixedAction, Role, TextHandling};
use crate::util::hash::Map;
use crate::util::id::{id, Id, IdVec};
use crate::util::lean::CollectVec;

/// With more rows of unit variants than this, testing for each row costs more than it saves.
const MAX_UNIT_ROWS: usize = 8;

/// With more distinct callbacks than this, the callbacks are not inlined into the callers of `next`.
const MAX_INLINED_CALLBACKS: usize = 24;

/// This many constant callbacks count as one callback, because the optimizer usually turns them into a
/// lookup table.
const CONSTANTS_PER_CALLBACK: usize = 16;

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
    /// A variant whose named fields are filled from capture groups.
    Capture(RuleId, Role),
    /// Runs a rule's callback. The role applies if the callback skips the match or returns a comment.
    Callback(RuleId, Role),
    Effect(Effect),
    Skip,
    GiveUp,
    End,
    NeedMore,
    Unexpected,
    Unterminated(Option<RuleLabel>),
    /// The error for a match that fails only because of its trailing context.
    Rejected(RuleLabel),
    // The scan handles these two itself, and never returns them.
    Lookup(TableId),
    Nested(NestedId),
}

/// The action of a rule that has no callback, but does more than yield a token or skip: it changes the
/// mode, gathers or rescans its text, or affects the layout.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Effect {
    /// The variant to yield, if any.
    pub(crate) variant: Option<VariantId>,
    pub(crate) change: Option<ModeChange>,
    pub(crate) role: Role,
    pub(crate) handling: TextHandling,
    pub(crate) opener: Option<RuleLabel>,
    /// The name in the error that an `otherwise` with `unterminated` reports before it retries.
    pub(crate) unterminated: Option<RuleLabel>,
}

impl Action {
    /// Returns the action that yields `variant` and does nothing else.
    pub(crate) fn token(grammar: &Grammar, variant: VariantId) -> Self {
        if grammar.variants[variant].is_unit {
            Self::Unit(variant)
        } else {
            Self::Slice(variant)
        }
    }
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
    pub(crate) captures: Range<usize>,
    pub(crate) callbacks: Range<usize>,
    /// The callback actions, in rows whose members differ only in their variant and their name.
    pub(crate) callback_rows: Vec<Range<usize>>,
    /// The effects of `otherwise`.
    pub(crate) retries: Range<usize>,
    /// The effects of `unmatched`.
    pub(crate) unmatched: Range<usize>,
    pub(crate) nested: IdVec<NestedId, Nested>,
    pub(crate) labels: IdVec<RuleId, RuleLabel>,
    /// Whether the end of the input can never yield an item.
    ends_plainly: bool,
    /// The final action of each rule.
    pub(super) of_rule: IdVec<RuleId, ActionId>,
    /// The action that directly follows the DFA's match of each rule: a keyword look-up, a nested
    /// scan, or else the rule's final action.
    pub(super) after_match: IdVec<RuleId, ActionId>,
}

impl Actions {
    pub(super) fn new(grammar: &Grammar, compiled: &Compiled) -> Self {
        let mut actions = Self {
            labels: grammar.rules.iter().map(Rule::label).collect(),
            ends_plainly: grammar.variant_marked(Marker::End).is_none()
                && !grammar.has_layout()
                && grammar.must_close.is_empty(),
            ..Self::default()
        };
        let units = grammar
            .variants
            .entries()
            .filter(|(_, variant)| variant.is_unit);
        actions.units = actions.add_all(units.map(|(id, _)| Action::Unit(id)));
        let of_rules = grammar
            .rules
            .ids()
            .map(|rule| action_of(rule, grammar, compiled.ends_lines[rule]));
        let of_rules: Vec<Action> = of_rules.collect_vec();
        let those = |is_wanted: fn(&&Action) -> bool| of_rules.iter().filter(is_wanted).cloned();
        let with_slice = grammar
            .rules
            .iter()
            .filter(|rule| !rule.has_callback && rule.fields.is_none());
        let with_slice = with_slice.filter_map(|rule| Some(Action::token(grammar, rule.variant?)));
        actions.slices = actions.add_all(with_slice);
        actions.captures = actions.add_all(those(|action| matches!(action, Action::Capture(..))));
        for row in callback_rows(grammar, &of_rules) {
            let row = actions.add_all(row);
            actions.callback_rows.push(row);
        }
        actions.callbacks = actions.captures.end..actions.list.len();
        actions.retries = actions.add_all(those(
            |action| matches!(action, Action::Effect(effect) if matches!(effect.handling, TextHandling::Retry | TextHandling::ReportAndRetry)),
        ));
        actions.unmatched = actions.add_all(those(
            |action| matches!(action, Action::Effect(effect) if effect.handling == TextHandling::Unmatched),
        ));
        actions.add_all(those(|action| matches!(action, Action::Effect(_))));
        actions.of_rule = of_rules
            .into_iter()
            .map(|action| actions.add(action))
            .collect();
        actions.add_all(FixedAction::ALL.map(|action| match action {
            FixedAction::Skip => Action::Skip,
            FixedAction::GiveUp => Action::GiveUp,
            FixedAction::End => Action::End,
            FixedAction::NeedMore => Action::NeedMore,
            FixedAction::Unexpected => Action::Unexpected,
        }));

        actions.after_match = actions.of_rule.clone();
        for (table, set) in compiled.keywords.sets.entries() {
            actions.after_match[set.host] = actions.add(Action::Lookup(table));
        }
        let is_nested = |&id: &RuleId| matches!(grammar.rules[id].matcher, Matcher::Nested { .. });
        let nested: IdVec<NestedId, RuleId> = grammar.rules.ids().filter(is_nested).collect();
        for (id, &rule) in nested.entries() {
            actions.after_match[rule] = actions.add(Action::Nested(id));
        }
        actions.add(Action::Unterminated(None));
        let reporting =
            (grammar.rules.iter()).filter(|rule| rule.skip == Some(TextHandling::ReportAndRetry));
        actions.add_all(reporting.map(|rule| Action::Unterminated(Some(rule.label()))));
        for &rule in nested.iter() {
            let (closed, unclosed) = (
                actions.of_rule[rule],
                actions.failure(ScanFailure::Unterminated(Some(rule))),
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

    /// Adds `actions`, and returns the range of numbers of those that were new.
    fn add_all(&mut self, actions: impl IntoIterator<Item = Action>) -> Range<usize> {
        let first = self.list.len();
        for action in actions {
            self.add(action);
        }
        first..self.list.len()
    }

    /// Returns the id of `action`, which must be a unit variant or an action that every lexer has.
    pub(crate) fn id(&self, action: &Action) -> ActionId {
        self.ids[action]
    }

    /// Returns the fast path's action at the end of the input. If the end can yield items, the fast
    /// path gives up and leaves them to the full scan.
    pub(crate) fn fast_path_end(&self) -> ActionId {
        self.id(if self.ends_plainly {
            &Action::End
        } else {
            &Action::GiveUp
        })
    }

    /// Whether the callbacks are inlined into every caller of `next`. If they are not, each item that
    /// they build is returned through memory.
    pub(crate) fn inlines_callbacks(&self, grammar: &Grammar) -> bool {
        let size = |row: &Range<usize>| match self.list[ActionId::new(row.start)] {
            Action::Callback(rule, _) if grammar.rules[rule].has_constant_callback => 1,
            _ => CONSTANTS_PER_CALLBACK,
        };
        let size: usize = self.callback_rows.iter().map(size).sum();
        size + self.captures.len() * CONSTANTS_PER_CALLBACK
            <= MAX_INLINED_CALLBACKS * CONSTANTS_PER_CALLBACK
    }

    /// Whether each callback needs its own stack frame, to keep the frame of an unoptimized `next`
    /// small.
    pub(crate) fn separates_frames(&self) -> bool {
        self.callback_rows.len() > MAX_INLINED_CALLBACKS
    }

    /// Splits the actions of unit variants into rows whose variants are consecutive in the enum.
    /// Within a row, the optimizer converts an action to its variant with one addition.
    pub(crate) fn unit_rows(&self) -> Vec<Range<usize>> {
        let units: Vec<usize> = self.units.clone().collect_vec();
        let is_next = |&a: &usize, &b: &usize| match [a, b].map(|id| &self.list[ActionId::new(id)])
        {
            [Action::Unit(a), Action::Unit(b)] => a.index() + 1 == b.index(),
            _ => false,
        };
        let rows = units
            .chunk_by(is_next)
            .map(|row| row[0]..row[0] + row.len())
            .collect_vec();
        if (1..=MAX_UNIT_ROWS).contains(&rows.len()) {
            rows
        } else {
            vec![self.units.clone()]
        }
    }

    /// Whether `id` is the action of a rule, other than a plain skip.
    pub(crate) fn is_match(&self, id: ActionId) -> bool {
        id < self.id(&Action::Skip)
    }

    pub(crate) fn is_error(&self, id: ActionId) -> bool {
        matches!(
            self.list[id],
            Action::Unexpected | Action::Unterminated(_) | Action::Rejected(_)
        )
    }

    /// Returns the error action for a scan that found no match, and adds that action if it is new.
    pub(super) fn failure(&mut self, failure: ScanFailure) -> ActionId {
        let label = |rule: RuleId| self.labels[rule].clone();
        self.add(match failure {
            ScanFailure::Unterminated(rule) => Action::Unterminated(rule.map(label)),
            ScanFailure::Rejected(rule) => Action::Rejected(label(rule)),
        })
    }
}

/// Returns the name of `rule` for an "unterminated" error, if the rule can start something that the
/// input may end inside: gathered text, or a mode that must be closed.
pub(crate) fn opener_label(grammar: &Grammar, rule: &Rule) -> Option<RuleLabel> {
    let may_open_mode = match rule.change {
        Some(ModeChange::Push(mode) | ModeChange::Switch(mode))
            if grammar.must_close.contains(&mode) =>
        {
            true
        }
        _ => rule.has_callback && !grammar.must_close.is_empty(),
    };
    let is_opener = rule.skip == Some(TextHandling::Gather) || (may_open_mode && !rule.retries());
    is_opener.then(|| rule.label_as_opener())
}

/// Groups the callbacks among `actions` into rows that can share one copy of the code. A lexer often
/// has dozens of rules with `|lex| lex.slice()`, and a jump to a separate copy for each would be
/// mispredicted.
fn callback_rows(grammar: &Grammar, actions: &[Action]) -> Vec<Vec<Action>> {
    let (mut rows, mut numbers) = (Vec::new(), Map::default());
    for action in actions {
        let &Action::Callback(id, trivia) = action else {
            continue;
        };
        let rule = &grammar.rules[id];
        let effect = (
            rule.change,
            grammar.role_of(id),
            trivia,
            opener_label(grammar, rule),
        );
        let key = (rule.shares_callback_of.unwrap_or(id), effect);
        let number = *numbers.entry(key).or_insert(rows.len());
        rows.resize(rows.len().max(number + 1), Vec::new());
        rows[number].push(action.clone());
    }
    rows
}

fn action_of(id: RuleId, grammar: &Grammar, ends_lines: bool) -> Action {
    let rule = &grammar.rules[id];
    let trivia = if ends_lines {
        Role::TriviaWithBreak
    } else {
        Role::Trivia
    };
    let role = match grammar.role_of(id) {
        Role::Trivia if rule.variant.is_some() && !grammar.has_layout() => Role::Content,
        _ if rule.skip == Some(TextHandling::ReportAndRetry) => Role::Content,
        Role::Trivia => trivia,
        role => role,
    };
    let handling = match rule.skip {
        None if rule.is_unmatched => TextHandling::Unmatched,
        skip => skip.unwrap_or(TextHandling::Drop),
    };
    match (rule.variant, rule.change, role, handling) {
        _ if rule.has_callback => Action::Callback(id, trivia),
        _ if rule.fields.is_some() => Action::Capture(id, trivia),
        (None, None, Role::Trivia, TextHandling::Drop) => Action::Skip,
        (Some(variant), None, Role::Content, TextHandling::Drop) => Action::token(grammar, variant),
        (variant, change, ..) => {
            let opener = opener_label(grammar, rule);
            Action::Effect(Effect {
                variant,
                change,
                role,
                handling,
                opener,
                unterminated: (handling == TextHandling::ReportAndRetry).then(|| rule.label()),
            })
        }
    }
}
