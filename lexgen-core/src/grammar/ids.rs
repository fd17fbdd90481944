//! The ids by which the parts of a grammar refer to each other.

use crate::util::id::id;

id! {
    /// Identifies a rule of a [`Grammar`](crate::Grammar). Rules are numbered in the order added.
    pub struct RuleId;
}

id! {
    /// Identifies a mode of a [`Grammar`](crate::Grammar). Modes are numbered in the order added.
    pub struct ModeId;
}

id! {
    pub(crate) struct SubpatternId;
}

impl ModeId {
    /// The initial mode, which a grammar has even if it declares none.
    pub const FIRST: Self = Self(0);
}
