//! What planning needs to know of an enum, beyond its grammar.

use super::Action;
use crate::grammar::RuleId;
use crate::id::{id, IdVec};

id! {
    pub(crate) struct VariantId;
}

/// A part that a variant plays for the lexer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Marker {
    Error,
    End,
    Newline,
    Indent,
    Dedent,
    Open,
    Close,
    Comment,
}

impl Marker {
    /// Whether it is one of the three tokens that indentation gives.
    pub(crate) fn makes_layout(self) -> bool {
        matches!(self, Self::Newline | Self::Indent | Self::Dedent)
    }
}

/// What errors call a rule. A literal is "incomplete", and a pattern "unterminated".
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Label {
    Literal(String),
    Pattern(String),
}

pub(crate) struct RuleOutline {
    /// `None` for a skip rule.
    pub(crate) variant: Option<VariantId>,
    pub(crate) label: Label,
}

pub(crate) struct VariantOutline {
    pub(crate) is_unit: bool,
}

pub(crate) struct Outline {
    pub(crate) variants: IdVec<VariantId, VariantOutline>,
    pub(crate) rules: IdVec<RuleId, RuleOutline>,
}

impl Outline {
    /// The action that gives a variant, and does nothing else.
    pub(crate) fn token(&self, variant: VariantId) -> Action {
        if self.variants[variant].is_unit {
            Action::Unit(variant)
        } else {
            Action::Slice(variant)
        }
    }

    pub(crate) fn same_label(&self, a: RuleId, b: RuleId) -> bool {
        self.rules[a].label == self.rules[b].label
    }
}
