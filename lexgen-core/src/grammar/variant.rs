//! What the compiler needs to know about the variants of the token enum.

use crate::util::contract::Role;
use crate::util::id::id;

id! {
    pub(crate) struct VariantId;
}

/// A marker on a variant, such as `#[lexer(end)]`, which gives the variant a special meaning.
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
    /// Returns whether this is one of the three markers that turn on indentation tracking.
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
