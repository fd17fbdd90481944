//! A rule's test of the previous token.

use super::VariantId;

/// The variants that a rule lists in `after` (`any_of`) and in `not_after` (`none_of`).
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct After {
    pub(crate) any_of: Option<Vec<VariantId>>,
    pub(crate) none_of: Vec<VariantId>,
}

impl After {
    pub(crate) fn allows(&self, previous: Option<VariantId>) -> bool {
        let is_in = |list: &Vec<VariantId>| previous.is_some_and(|variant| list.contains(&variant));
        self.any_of.as_ref().is_none_or(is_in) && !is_in(&self.none_of)
    }
}
