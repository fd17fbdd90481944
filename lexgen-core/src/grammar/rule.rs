//! One rule and its arguments.

use std::fmt;

use super::{After, ModeId, RuleId, Spelling, VariantId};
use crate::util::contract::TextHandling;
use crate::util::lean::CollectVec;

#[derive(Clone, Debug)]
pub(crate) enum Matcher {
    Token(Spelling),
    Regex(Spelling),
    Nested { open: Spelling, close: Spelling },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Case {
    Exact,
    IgnoreAscii,
    Ignore,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ModeChange {
    Push(ModeId),
    Pop,
    Switch(ModeId),
}

#[derive(Clone, Debug)]
pub(crate) struct Field {
    pub(crate) name: String,
    /// Whether the field's type is an `Option`.
    pub(crate) is_optional: bool,
}

/// The name of a rule in run-time errors. An unfinished match is reported as "incomplete" for a
/// `Literal`, and as "unterminated" for a `Pattern`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum RuleLabel {
    Literal(String),
    Pattern(String),
}

/// A rule: the equivalent of a `#[token]`, `#[regex]` or `#[nested]` attribute. The builder methods
/// correspond to the attribute's arguments.
///
/// ```
/// use lexgen_core::Rule;
///
/// let rule = Rule::token("Select", "select").ignore_case().priority(1);
/// assert_eq!(rule.to_string(), r#"`Select` ("select")"#);
///
/// let rule = Rule::regex("Escape", r#"\\["n]"#);
/// assert_eq!(rule.to_string(), r##"`Escape` (r#"\\["n]"#)"##);
/// ```
#[derive(Clone, Debug)]
pub struct Rule {
    pub(crate) name: String,
    pub(crate) matcher: Matcher,
    pub(crate) case: Case,
    pub(crate) priority: Option<i32>,
    pub(crate) followed_by: Option<Spelling>,
    pub(crate) not_followed_by: Option<Spelling>,
    pub(crate) modes: Vec<ModeId>,
    pub(crate) change: Option<ModeChange>,
    /// What happens to the matched text of a `skip`, `more` or `otherwise` rule. These yield no token.
    pub(crate) skip: Option<TextHandling>,
    /// Whether this is the implicit rule of an `unmatched` variant. There is one such rule for each
    /// mode.
    pub(crate) is_unmatched: bool,
    pub(crate) after: After,
    /// The named fields of the rule's variant, which are filled from the pattern's groups.
    pub(crate) fields: Option<Vec<Field>>,
    pub(crate) allow_unreachable: bool,
    /// From `name = "…"`, on the rule or on its variant.
    pub(crate) given_name: Option<String>,
    /// The variant that the rule yields. `None` for a rule that is not from an enum or not on a
    /// variant. Also `None` if the callback is `lexgen::skip`: a derived lexer then drops the match,
    /// although `Scanner` reports it as a token.
    pub(crate) variant: Option<VariantId>,
    pub(crate) has_callback: bool,
    /// The first earlier rule with the same callback and the same field type, if there is one.
    pub(crate) shares_callback_of: Option<RuleId>,
    /// Whether the callback ignores the lexer, as `|_| Keyword::If` does. Such a callback is usually
    /// tiny.
    pub(crate) has_constant_callback: bool,
}

impl Rule {
    pub(crate) fn new(name: String, matcher: Matcher) -> Self {
        Self {
            name,
            matcher,
            case: Case::Exact,
            priority: None,
            followed_by: None,
            not_followed_by: None,
            modes: vec![ModeId::FIRST],
            change: None,
            skip: None,
            is_unmatched: false,
            after: After::default(),
            fields: None,
            allow_unreachable: false,
            given_name: None,
            variant: None,
            has_callback: false,
            shares_callback_of: None,
            has_constant_callback: false,
        }
    }

    /// Creates a rule that matches exactly `text`.
    pub fn token(name: impl Into<String>, text: impl Into<Spelling>) -> Self {
        Self::new(name.into(), Matcher::Token(text.into()))
    }

    /// Creates a rule that matches a regular expression.
    pub fn regex(name: impl Into<String>, pattern: impl Into<Spelling>) -> Self {
        Self::new(name.into(), Matcher::Regex(pattern.into()))
    }

    /// Creates a rule that matches from `open` to the `close` that balances it.
    pub fn nested(
        name: impl Into<String>,
        open: impl Into<Spelling>,
        close: impl Into<Spelling>,
    ) -> Self {
        let (open, close) = (open.into(), close.into());
        Self::new(name.into(), Matcher::Nested { open, close })
    }

    /// Returns the rule's name. For a rule that was read from an enum, this is the name of its variant,
    /// or `skip`, `more` or `otherwise` if it is not on a variant.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Returns whether the rule was read from an enum and has a callback there. A
    /// [`Scanner`](crate::Scanner) does not run callbacks.
    pub fn has_callback(&self) -> bool {
        self.has_callback
    }

    /// Makes this a skip rule.
    #[must_use]
    pub fn skip(self) -> Self {
        Self {
            skip: Some(TextHandling::Drop),
            ..self
        }
    }

    /// Sets the priority, which is 0 by default. Of two equally long matches, the higher priority wins.
    #[must_use]
    pub fn priority(mut self, priority: i32) -> Self {
        self.priority = Some(priority);
        self
    }

    /// Ignores case, using Unicode simple case folding. In a token rule, an ASCII letter matches only
    /// its two ASCII forms. A nested rule folds only ASCII letters.
    #[must_use]
    pub fn ignore_case(mut self) -> Self {
        self.case = Case::Ignore;
        self
    }

    /// Ignores the case of ASCII letters.
    #[must_use]
    pub fn ignore_ascii_case(mut self) -> Self {
        self.case = Case::IgnoreAscii;
        self
    }

    /// Lets the rule match only if the text after the match starts with `pattern`.
    #[must_use]
    pub fn followed_by(mut self, pattern: impl Into<Spelling>) -> Self {
        self.followed_by = Some(pattern.into());
        self
    }

    /// Lets the rule match only if the text after the match does not start with `pattern`.
    #[must_use]
    pub fn not_followed_by(mut self, pattern: impl Into<Spelling>) -> Self {
        self.not_followed_by = Some(pattern.into());
        self
    }

    /// Makes the rule active in these modes, instead of in the first mode.
    #[must_use]
    pub fn modes(mut self, modes: impl IntoIterator<Item = ModeId>) -> Self {
        self.modes = modes.into_iter().collect_vec();
        self
    }

    /// After a match, saves the current mode and enters `mode`.
    #[must_use]
    pub fn push(mut self, mode: ModeId) -> Self {
        self.change = Some(ModeChange::Push(mode));
        self
    }

    /// After a match, returns to the mode that was saved last. If no mode is saved, the mode is
    /// unchanged.
    #[must_use]
    pub fn pop(mut self) -> Self {
        self.change = Some(ModeChange::Pop);
        self
    }

    /// After a match, enters `mode` without saving the current mode.
    #[must_use]
    pub fn switch(mut self, mode: ModeId) -> Self {
        self.change = Some(ModeChange::Switch(mode));
        self
    }

    /// Allows this rule even if it can never win, which is otherwise an error.
    #[must_use]
    pub fn allow_unreachable(mut self) -> Self {
        self.allow_unreachable = true;
        self
    }

    pub(crate) fn spelling(&self) -> &Spelling {
        let (Matcher::Token(text) | Matcher::Regex(text) | Matcher::Nested { open: text, .. }) =
            &self.matcher;
        text
    }

    pub(crate) fn label(&self) -> RuleLabel {
        let given = self.given_name.clone();
        let text = || self.spelling().in_backticks();
        match (&self.matcher, self.skip.is_some()) {
            (Matcher::Token(_), _) => RuleLabel::Literal(given.unwrap_or_else(text)),
            (_, false) => RuleLabel::Pattern(given.unwrap_or_else(|| self.name.clone())),
            (Matcher::Nested { .. }, true) => RuleLabel::Pattern(given.unwrap_or_else(text)),
            (Matcher::Regex(pattern), true) => {
                let unnamed = if self.skip == Some(TextHandling::Gather) {
                    "token"
                } else {
                    "skipped text"
                };
                let opening = || Some(pattern.opening()?.in_backticks());
                RuleLabel::Pattern(given.or_else(opening).unwrap_or_else(|| unnamed.to_owned()))
            }
        }
    }

    /// Returns the label for the "unterminated" error about a mode that this rule entered, or about
    /// gathered text that it started.
    pub(crate) fn label_as_opener(&self) -> RuleLabel {
        let (RuleLabel::Literal(name) | RuleLabel::Pattern(name)) = self.label();
        RuleLabel::Pattern(name)
    }

    /// Returns whether this is an `otherwise` rule.
    pub(crate) fn retries(&self) -> bool {
        matches!(
            self.skip,
            Some(TextHandling::Retry | TextHandling::ReportAndRetry)
        )
    }

    /// Returns whether this is an `otherwise` or `unmatched` rule. These match any character, and apply
    /// only where no other rule matches.
    pub(crate) fn is_last_resort(&self) -> bool {
        self.retries() || self.is_unmatched
    }

    pub(crate) fn has_context(&self) -> bool {
        self.followed_by.is_some() || self.not_followed_by.is_some()
    }
}

/// Formats the rule's name and its literal or pattern, which is truncated if it is long.
impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` ({})", self.name.escape_debug(), self.spelling())
    }
}
