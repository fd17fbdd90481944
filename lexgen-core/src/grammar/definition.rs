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

/// A list of rules, with the options that hold for all of them.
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
    /// Empty unless it is read from an enum.
    pub(crate) variants: IdVec<VariantId, Variant>,
    /// The modes that must not be pushed at the end of the input.
    pub(crate) must_close: Vec<ModeId>,
    /// After which tokens the variant marked `end` is yielded.
    pub(crate) end_after: After,
}

impl Default for Grammar {
    fn default() -> Self {
        Self::new()
    }
}

impl Grammar {
    /// A grammar over UTF-8 text, with no rules yet.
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

    /// With `false`, the source is any bytes.
    #[must_use]
    pub fn utf8(self, utf8: bool) -> Self {
        Self { utf8, ..self }
    }

    /// Lexes a byte-order mark at offset 0 as text, instead of passing over it.
    #[must_use]
    pub fn keep_bom(mut self) -> Self {
        self.keep_bom = true;
        self
    }

    /// How many states the automaton may have, beyond one for each character that is written out
    /// and a few for each further mode. The default is 10,000.
    #[must_use]
    pub fn size_limit(self, size_limit: usize) -> Self {
        Self { size_limit, ..self }
    }

    /// Adds a rule. Among equals, the earlier rule wins.
    pub fn add_rule(&mut self, rule: Rule) -> RuleId {
        self.rules.push(rule)
    }

    /// Declares a mode. The first is the initial one.
    pub fn add_mode(&mut self, name: impl Into<String>) -> ModeId {
        self.modes.push(name.into())
    }

    /// Defines what `(?&name)` stands for.
    pub fn add_subpattern(&mut self, name: impl Into<String>, pattern: impl Into<Spelling>) {
        let (name, pattern) = (name.into(), pattern.into());
        self.subpatterns.push(Subpattern { name, pattern });
    }

    /// The rule with this id.
    ///
    /// # Panics
    ///
    /// If the id is from another grammar, with more rules.
    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id]
    }

    /// All rules with their ids, in the order added.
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

    /// What a rule's matches mean to the layout, unless its callback says otherwise.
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

    pub(crate) fn passes_bom(&self) -> bool {
        self.utf8 && !self.keep_bom
    }
}
