//! What the compiler must know of the token enum's variants.

use crate::util::contract::Role;
use crate::util::id::id;

id! {
    pub(crate) struct VariantId;
}

/// A part that a variant plays for the lexer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Marker {
    Error,
    End,
    Newline,
    SoftNewline,
    Indent,
    Dedent,
    Open,
    Close,
    Comment,
    Unmatched,
}

impl Marker {
    /// Whether it is one of the three tokens that indentation gives.
    pub(crate) fn makes_layout(self) -> bool {
        matches!(self, Self::Newline | Self::Indent | Self::Dedent)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Variant {
    pub(crate) name: String,
    pub(crate) is_unit: bool,
    pub(crate) marker: Option<Marker>,
}

impl Variant {
    pub(crate) fn role(&self) -> Role {
        match self.marker {
            Some(Marker::Comment) => Role::Trivia,
            Some(Marker::Open) => Role::Open,
            Some(Marker::Close) => Role::Close,
            Some(Marker::Newline) => Role::LineBreak,
            _ => Role::Content,
        }
    }
}
