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
    /// Whether its type is an `Option`.
    pub(crate) is_optional: bool,
}

/// What errors at run time call a rule. A literal is "incomplete", and a pattern "unterminated".
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum RuleLabel {
    Literal(String),
    Pattern(String),
}

/// What a `#[token]`, `#[regex]` or `#[nested]` attribute says. Its methods are their arguments.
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
    /// Present for `skip`, `more` and `otherwise`, which yield nothing.
    pub(crate) skip: Option<TextHandling>,
    /// Whether it is the rule of the variant marked `unmatched`, in one mode.
    pub(crate) is_unmatched: bool,
    pub(crate) after: After,
    /// The named fields of its variant, which the pattern's groups fill.
    pub(crate) fields: Option<Vec<Field>>,
    pub(crate) allow_unreachable: bool,
    /// From `name = "…"`, on the rule or on its variant.
    pub(crate) given_name: Option<String>,
    /// The variant that it yields, if it is from an enum and is no skip. `None` too if its callback
    /// is `lexgen::skip`: the derive then drops the match, though the scanner calls it a token.
    pub(crate) variant: Option<VariantId>,
    pub(crate) has_callback: bool,
    /// The first rule that has the same callback for the same type of field, if that is another.
    pub(crate) shares_callback_of: Option<RuleId>,
    /// Whether its callback ignores the lexer, as `|_| Keyword::If` does. Such code is usually tiny.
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

    /// A rule that matches `text` as it is.
    pub fn token(name: impl Into<String>, text: impl Into<Spelling>) -> Self {
        Self::new(name.into(), Matcher::Token(text.into()))
    }

    /// A rule that matches a pattern.
    pub fn regex(name: impl Into<String>, pattern: impl Into<Spelling>) -> Self {
        Self::new(name.into(), Matcher::Regex(pattern.into()))
    }

    /// A rule that matches from `open` to the `close` that balances it.
    pub fn nested(
        name: impl Into<String>,
        open: impl Into<Spelling>,
        close: impl Into<Spelling>,
    ) -> Self {
        let (open, close) = (open.into(), close.into());
        Self::new(name.into(), Matcher::Nested { open, close })
    }

    /// The name that it was given; for a rule read from an enum, its variant's name, or else
    /// `skip`, `more` or `otherwise`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether it has a callback in its enum. A [`Scanner`](crate::Scanner) does not run callbacks.
    pub fn has_callback(&self) -> bool {
        self.has_callback
    }

    /// Marks its matches as skipped.
    #[must_use]
    pub fn skip(self) -> Self {
        Self {
            skip: Some(TextHandling::Drop),
            ..self
        }
    }

    /// At equal length the higher priority wins. The default is 0.
    #[must_use]
    pub fn priority(mut self, priority: i32) -> Self {
        self.priority = Some(priority);
        self
    }

    /// Ignores case by Unicode simple folding; an ASCII letter in a token has two forms only.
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

    /// Matches only before text that starts with a match of `pattern`.
    #[must_use]
    pub fn followed_by(mut self, pattern: impl Into<Spelling>) -> Self {
        self.followed_by = Some(pattern.into());
        self
    }

    /// Matches only before text that does not start with a match of `pattern`.
    #[must_use]
    pub fn not_followed_by(mut self, pattern: impl Into<Spelling>) -> Self {
        self.not_followed_by = Some(pattern.into());
        self
    }

    /// Is active in these modes, instead of in the first.
    #[must_use]
    pub fn modes(mut self, modes: impl IntoIterator<Item = ModeId>) -> Self {
        self.modes = modes.into_iter().collect_vec();
        self
    }

    /// Enters `mode` after a match, and remembers the current one.
    #[must_use]
    pub fn push(mut self, mode: ModeId) -> Self {
        self.change = Some(ModeChange::Push(mode));
        self
    }

    /// Returns to the mode before the latest push after a match.
    #[must_use]
    pub fn pop(mut self) -> Self {
        self.change = Some(ModeChange::Pop);
        self
    }

    /// Replaces the current mode after a match.
    #[must_use]
    pub fn switch(mut self, mode: ModeId) -> Self {
        self.change = Some(ModeChange::Switch(mode));
        self
    }

    /// Accepts this rule even if it can never win.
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

    /// What an error calls the mode or the gathered text that this rule has begun.
    pub(crate) fn label_as_opener(&self) -> RuleLabel {
        let (RuleLabel::Literal(name) | RuleLabel::Pattern(name)) = self.label();
        RuleLabel::Pattern(name)
    }

    /// Whether it is an `otherwise`.
    pub(crate) fn retries(&self) -> bool {
        matches!(
            self.skip,
            Some(TextHandling::Retry | TextHandling::ReportAndRetry)
        )
    }

    /// Whether it matches any character, and so applies only where no written rule does.
    pub(crate) fn is_last_resort(&self) -> bool {
        self.retries() || self.is_unmatched
    }

    pub(crate) fn has_context(&self) -> bool {
        self.followed_by.is_some() || self.not_followed_by.is_some()
    }
}

/// The name, and the start of the literal or pattern.
impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` ({})", self.name.escape_debug(), self.spelling())
    }
}
