//! A whole grammar: its rules, modes and options.

use super::{
    After, Dialect, Marker, ModeId, Rule, RuleId, Spelling, SubpatternId, Variant, VariantId,
};
use crate::util::contract::{Role, TextHandling};
use crate::util::id::IdVec;

const DEFAULT_SIZE_LIMIT: usize = 10_000;

#[derive(Clone, Debug)]
pub(crate) struct Subpattern {
    pub(crate) name: String,
    pub(crate) pattern: Spelling,
}

/// A list of rules, with the options that apply to all of them.
///
/// ```
/// use lexgen_core::{Grammar, Rule};
///
/// let mut grammar = Grammar::new();
/// grammar.add_subpattern("digit", "[0-9]");
/// grammar.add_rule(Rule::regex("Number", "(?&digit)+"));
/// assert_eq!(grammar.compile()?.state_count(), 2);
/// # Ok::<(), lexgen_core::CompileError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Grammar {
    pub(crate) dialect: Dialect,
    pub(crate) utf8: bool,
    pub(crate) keep_bom: bool,
    pub(crate) size_limit: usize,
    pub(crate) modes: IdVec<ModeId, String>,
    pub(crate) subpatterns: IdVec<SubpatternId, Subpattern>,
    pub(crate) rules: IdVec<RuleId, Rule>,
    /// Empty unless the grammar was read from an enum.
    pub(crate) variants: IdVec<VariantId, Variant>,
    /// The modes that must not still be open at the end of the input.
    pub(crate) must_close: Vec<ModeId>,
    /// The test that the previous token must pass for the `end` variant to be yielded.
    pub(crate) end_after: After,
}

impl Default for Grammar {
    fn default() -> Self {
        Self::new()
    }
}

impl Grammar {
    /// Creates an empty grammar over UTF-8 text.
    pub fn new() -> Self {
        Self::in_dialect(Dialect::Lexer)
    }

    pub(crate) fn in_dialect(dialect: Dialect) -> Self {
        Self {
            dialect,
            utf8: true,
            keep_bom: dialect.defaults().keep_bom,
            size_limit: DEFAULT_SIZE_LIMIT,
            modes: IdVec::default(),
            subpatterns: IdVec::default(),
            rules: IdVec::default(),
            variants: IdVec::default(),
            must_close: Vec::new(),
            end_after: After::default(),
        }
    }

    /// Sets whether the source is UTF-8 text, which is the default. With `false`, it may be any bytes.
    #[must_use]
    pub fn utf8(self, utf8: bool) -> Self {
        Self { utf8, ..self }
    }

    /// Treats a byte-order mark at offset 0 as ordinary text, instead of ignoring it.
    #[must_use]
    pub fn keep_bom(mut self) -> Self {
        self.keep_bom = true;
        self
    }

    /// Sets the maximum number of states of the automaton. The default is 10,000. On top of this limit,
    /// the automaton may have one state for each character that is written out in the rules, and a few
    /// states for each mode after the first.
    #[must_use]
    pub fn size_limit(self, size_limit: usize) -> Self {
        Self { size_limit, ..self }
    }

    /// Adds a rule. If two rules tie in every other respect, the one that was added first wins.
    pub fn add_rule(&mut self, rule: Rule) -> RuleId {
        self.rules.push(rule)
    }

    /// Declares a mode. Scanning starts in the first mode that is declared.
    pub fn add_mode(&mut self, name: impl Into<String>) -> ModeId {
        self.modes.push(name.into())
    }

    /// Defines a subpattern, which any pattern can use as `(?&name)`.
    pub fn add_subpattern(&mut self, name: impl Into<String>, pattern: impl Into<Spelling>) {
        let (name, pattern) = (name.into(), pattern.into());
        self.subpatterns.push(Subpattern { name, pattern });
    }

    /// Returns the rule with this id.
    ///
    /// # Panics
    ///
    /// Panics if the id is out of range, which can happen only if it comes from another grammar.
    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id]
    }

    /// Returns all the rules with their ids, in the order in which they were added.
    ///
    /// ```
    /// use lexgen_core::{Grammar, Rule};
    ///
    /// let mut grammar = Grammar::new();
    /// let plus = grammar.add_rule(Rule::token("Plus", "+"));
    /// assert!(grammar.rules().map(|(id, rule)| (id, rule.name())).eq([(plus, "Plus")]));
    /// ```
    pub fn rules(&self) -> impl Iterator<Item = (RuleId, &Rule)> {
        self.rules.entries()
    }

    /// Returns the role of the rule's matches in indentation tracking. A callback's result can override
    /// it.
    pub(crate) fn role_of(&self, rule: RuleId) -> Role {
        let variant = self.rules[rule].variant;
        variant.map_or(Role::Trivia, |variant| self.variants[variant].role())
    }

    pub(crate) fn variant_marked(&self, marker: Marker) -> Option<VariantId> {
        self.variants
            .ids()
            .find(|&id| self.variants[id].marker == Some(marker))
    }

    pub(crate) fn has_layout(&self) -> bool {
        self.variant_marked(Marker::Indent).is_some()
    }

    pub(crate) fn gathers(&self) -> bool {
        self.rules
            .iter()
            .any(|rule| rule.skip == Some(TextHandling::Gather) || rule.is_unmatched)
    }

    pub(crate) fn mode_count(&self) -> usize {
        self.modes.len().max(1)
    }

    pub(crate) fn skips_bom(&self) -> bool {
        self.utf8 && !self.keep_bom
    }
}
