//! The numbers by which the parts of a grammar refer to each other.

use crate::util::id::id;

id! {
    /// A rule of a [`Grammar`](crate::Grammar), numbered in the order added.
    pub struct RuleId;
}

id! {
    /// A mode of a [`Grammar`](crate::Grammar), numbered in the order added.
    pub struct ModeId;
}

id! {
    pub(crate) struct SubpatternId;
}

impl ModeId {
    /// The initial mode, which a grammar has even if it declares none.
    pub const FIRST: Self = Self(0);
}
