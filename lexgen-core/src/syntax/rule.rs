//! Parsing rules and their arguments: `#[token]`, `#[regex]`, `#[nested]`, `skip`, `more` and
//! `otherwise`.

use proc_macro2::{Ident, Span, TokenStream};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{token, Attribute, Error, Expr, LitBool, LitInt, Result, Token};

use super::after::AfterSyntax;
use super::arguments::{self, flag, set_once, value, Position};
use super::modes::{find_mode, names, no_modes, ActiveModes, Inclusions, OneName};
use super::text::{Name, Text};
use super::{callback, Errors};
use crate::grammar::{Case, Dialect, Grammar, Matcher, ModeChange, ModeId, Rule, VariantId};
use crate::util::contract::TextHandling;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum RuleKind {
    Token,
    Regex,
    Nested,
}

impl RuleKind {
    pub(super) fn of(attribute: &Attribute, dialect: Dialect) -> Option<Self> {
        let name = attribute.path().get_ident()?.to_string();
        match &*name {
            name if !dialect.defaults().rule_attributes.contains(&name) => None,
            "token" => Some(Self::Token),
            "regex" => Some(Self::Regex),
            "nested" => Some(Self::Nested),
            _ => None,
        }
    }

    pub(super) fn usage(self) -> &'static str {
        match self {
            Self::Token => r#"token("text")"#,
            Self::Regex => r#"regex("pattern")"#,
            Self::Nested => r#"nested("/*", "*/")"#,
        }
    }
}

/// What a name in an argument refers to.
#[derive(Clone, Copy)]
pub(crate) enum NameKind {
    Variant,
    Mode,
}

enum Change {
    Push(Ident),
    Pop(Span),
    Switch(Ident),
}

pub(crate) struct RuleSyntax {
    kind: RuleKind,
    /// The rule's variant, or `None` for a rule on the enum.
    pub(crate) variant: Option<VariantId>,
    /// What the lexer does with the matched text.
    pub(super) handling: TextHandling,
    pub(crate) text: Text,
    pub(super) closer: Option<Text>,
    pub(crate) callback: Option<Expr>,
    pub(super) name: Option<String>,
    pub(super) followed_by: Option<Text>,
    pub(super) not_followed_by: Option<Text>,
    priority: Option<i32>,
    pub(super) case: Option<Case>,
    pub(super) modes: Option<ActiveModes>,
    pub(super) after: AfterSyntax,
    change: Option<Change>,
    allow_unreachable: Option<()>,
    /// If an argument needs a variant or mode name and has no valid one, which of the two it needs. An
    /// editor can then offer completions.
    pub(crate) missing_name: Option<NameKind>,
    /// Whether an argument has an error. The rule's meaning is then unknown, so it must not cause
    /// errors about other rules.
    has_errors: bool,
}

impl RuleSyntax {
    /// Parses the start of a rule: its text or pattern, or the two delimiters of a nested rule.
    pub(super) fn begin(input: ParseStream<'_>, kind: RuleKind) -> Result<Self> {
        let text: Text = input.parse()?;
        let mut closer = None;
        if kind == RuleKind::Nested {
            if input.parse::<Token![,]>().is_err() || input.is_empty() {
                let usage = kind.usage();
                let message =
                    format!("`nested` also needs a closing delimiter\nhelp: write `{usage}`");
                return Err(Error::new(text.span, message));
            }
            closer = Some(input.parse()?);
        }
        Ok(Self {
            closer,
            ..Self::new(kind, text)
        })
    }

    /// Returns a rule that matches any one character and loses to all other rules.
    fn last_resort(handling: TextHandling, span: Span) -> Self {
        let spelling = "(?s:.)".into();
        Self {
            handling,
            priority: Some(i32::MIN),
            case: Some(Case::Exact),
            allow_unreachable: Some(()),
            ..Self::new(RuleKind::Regex, Text { spelling, span })
        }
    }

    /// Returns the rule for an `unmatched` variant in one mode. `span` is the span of the marker.
    pub(super) fn unmatched(variant: VariantId, mode: ModeId, span: Span) -> Self {
        Self {
            variant: Some(variant),
            modes: Some(ActiveModes::Known(vec![mode])),
            ..Self::last_resort(TextHandling::Unmatched, span)
        }
    }

    /// Parses the arguments of `otherwise`.
    pub(super) fn otherwise(input: ParseStream<'_>, key: &Ident, errors: &mut Errors) -> Self {
        let mut rule = Self::last_resort(TextHandling::Retry, key.span());
        let message = "`otherwise` takes a mode, `pop` or `switch`, and optionally `unterminated = \"name\"`\n\
                       help: write `otherwise(mode = A, pop)` or `otherwise(mode = A, switch = B)`";
        let earlier = errors.count();
        arguments::each(input, errors, |input, _| {
            match input.fork().parse::<Ident>() {
                Ok(word) if word == "mode" || word == "pop" || word == "switch" => {
                    rule.argument(input, Dialect::Lexer)
                }
                Ok(word) if word == "unterminated" => {
                    input.parse::<Ident>()?;
                    let Name(name) = value(input, &word, "\"string\"")?;
                    rule.handling = TextHandling::ReportAndRetry;
                    set_once(&mut rule.name, &word, name)
                }
                _ => Err(input.error(message)),
            }
        });
        if rule.change.is_none() && errors.count() == earlier {
            errors.at(key.span(), message);
        }
        rule.has_errors = errors.count() > earlier;
        rule
    }

    fn new(kind: RuleKind, text: Text) -> Self {
        Self {
            kind,
            variant: None,
            handling: TextHandling::Drop,
            after: AfterSyntax::default(),
            text,
            closer: None,
            callback: None,
            name: None,
            followed_by: None,
            not_followed_by: None,
            priority: None,
            case: None,
            modes: None,
            change: None,
            allow_unreachable: None,
            missing_name: None,
            has_errors: false,
        }
    }

    /// Parses the rule's arguments, starting at the comma after its literals.
    pub(super) fn arguments(
        &mut self,
        input: ParseStream<'_>,
        dialect: Dialect,
        errors: &mut Errors,
    ) {
        let earlier = errors.count();
        errors.keep(arguments::separator(input));
        arguments::each(input, errors, |input, _| self.argument(input, dialect));
        self.has_errors |= errors.count() > earlier;
    }

    fn argument(&mut self, input: ParseStream<'_>, dialect: Dialect) -> Result<()> {
        if !starts_with_key(input, dialect) {
            return self.set_callback(input, dialect);
        }
        let key = Position::Rule.key(input, dialect)?;
        let name_kind = match &*key.to_string() {
            "after" | "not_after" => Some(NameKind::Variant),
            "mode" | "push" | "switch" => Some(NameKind::Mode),
            _ => None,
        };
        let result = self.value_of(key, input, dialect);
        self.missing_name = self.missing_name.or(name_kind.filter(|_| result.is_err()));
        result
    }

    fn value_of(&mut self, key: Ident, input: ParseStream<'_>, dialect: Dialect) -> Result<()> {
        match &*key.to_string() {
            "callback" => {
                if input.parse::<Token![=]>().is_err() || input.is_empty() {
                    let message = "`callback` needs a value\nhelp: write `callback = |lex| …`";
                    return Err(Error::new(key.span(), message));
                }
                self.set_callback(input, dialect)
            }
            "priority" => {
                let number: LitInt = value(input, &key, "1")?;
                let message = "a priority must fit in an `i32`\nhelp: use a number nearer to 0";
                let priority = number
                    .base10_parse()
                    .map_err(|e| Error::new(e.span(), message))?;
                set_once(&mut self.priority, &key, priority)
            }
            "ignore" => set_once(&mut self.case, &key, case(input, &key)?),
            "followed_by" => set_once(&mut self.followed_by, &key, value(input, &key, "\"…\"")?),
            "not_followed_by" => set_once(
                &mut self.not_followed_by,
                &key,
                value(input, &key, "\"…\"")?,
            ),
            "name" => {
                let Name(name) = value(input, &key, "\"…\"")?;
                set_once(&mut self.name, &key, name)
            }
            "mode" => set_once(&mut self.modes, &key, names(input, &key, "A | B")?),
            "after" | "not_after" => self.after.argument(input, &key),
            "push" => self.set_change(&key, Change::Push(names::<OneName>(input, &key, "Mode")?.0)),
            "switch" => self.set_change(
                &key,
                Change::Switch(names::<OneName>(input, &key, "Mode")?.0),
            ),
            "pop" => flag(input, &key).and_then(|span| self.set_change(&key, Change::Pop(span))),
            "allow_unreachable" => {
                flag(input, &key)?;
                set_once(&mut self.allow_unreachable, &key, ())
            }
            "allow_greedy" => value::<LitBool>(input, &key, "true").map(drop),
            _ => Err(Position::Rule.unknown(&key, dialect)),
        }
    }

    fn set_callback(&mut self, input: ParseStream<'_>, dialect: Dialect) -> Result<()> {
        let tokens = input.cursor().token_stream();
        let callback = callback::parse(input, dialect).inspect_err(|_| {
            // Discard the rest of the list, as commas inside the broken expression would cause more
            // errors.
            input.parse::<TokenStream>().ok();
            // Keep the tokens, so that an editor can still complete names in them.
            self.callback.get_or_insert(Expr::Verbatim(tokens));
        })?;
        let message = match (&callback, &self.callback) {
            (Expr::Lit(_), _) => {
                "expected a callback or an argument, not a literal\n\
                 help: to match another text, give the variant another rule"
            }
            (_, Some(_)) => "a rule has one callback at most\nhelp: call one from the other",
            _ => {
                self.callback = Some(callback);
                return Ok(());
            }
        };
        Err(Error::new_spanned(callback, message))
    }

    fn set_change(&mut self, key: &Ident, change: Change) -> Result<()> {
        if self.change.replace(change).is_some() {
            let message = "a rule has one of `push`, `pop` and `switch` at most\n\
                           help: make further changes in a callback, with methods such as `push_mode`";
            return Err(Error::new(key.span(), message));
        }
        Ok(())
    }

    fn is_last_resort(&self) -> bool {
        !matches!(self.handling, TextHandling::Drop | TextHandling::Gather)
    }

    /// Returns the mode names that the rule's arguments use.
    pub(super) fn mode_names(&self) -> impl Iterator<Item = &Ident> {
        let entered = match &self.change {
            Some(Change::Push(name) | Change::Switch(name)) => Some(name),
            _ => None,
        };
        self.modes
            .iter()
            .flat_map(ActiveModes::names)
            .chain(entered)
    }

    pub(crate) fn is_token(&self) -> bool {
        self.kind == RuleKind::Token
    }

    /// Whether the rule uses modes when `grammar` declares none, or uses a subpattern that `grammar`
    /// lacks.
    pub(super) fn lacks_declaration(&self, grammar: &Grammar) -> bool {
        let uses_modes = matches!(self.modes, Some(ActiveModes::All | ActiveModes::Named(_)))
            || self.change.is_some();
        let pattern = Some(&self.text).filter(|_| self.kind == RuleKind::Regex);
        let patterns = [
            pattern,
            self.followed_by.as_ref(),
            self.not_followed_by.as_ref(),
        ];
        let lacks_subpattern = |text: &Text| {
            let mut pattern = text.spelling.to_pattern();
            for known in grammar.subpatterns.iter() {
                pattern = pattern.replace(&format!("(?&{})", known.name), "");
            }
            pattern.contains("(?&")
        };
        (uses_modes && grammar.modes.is_empty())
            || patterns.into_iter().flatten().any(lacks_subpattern)
    }

    /// Converts this to a [`Rule`], and resolves its names. `grammar` must already have its modes and
    /// variants.
    pub(super) fn resolve(
        &self,
        name: String,
        grammar: &Grammar,
        inclusions: &Inclusions,
        errors: &mut Errors,
    ) -> Rule {
        let spelling = |text: &Option<Text>| text.as_ref().map(|text| text.spelling.clone());
        let text = self.text.spelling.clone();
        let matcher = match spelling(&self.closer) {
            Some(close) => Matcher::Nested { open: text, close },
            None if self.is_last_resort() && !grammar.utf8 => Matcher::Regex(b"(?s:.)".into()),
            None if self.is_token() => Matcher::Token(text),
            None => Matcher::Regex(text),
        };
        let earlier = errors.count();
        let after = self.after.resolve(grammar, errors);
        let modes = self
            .modes
            .as_ref()
            .map(|modes| modes.resolve(grammar, errors));
        let mut modes = modes.unwrap_or(vec![ModeId::FIRST]);
        // A mode does not inherit `otherwise`, and `unmatched` has a rule for each mode already.
        if !self.is_last_resort() {
            modes = inclusions.widen(modes);
        }
        let mut mode = |name: &Ident| errors.keep(find_mode(name, grammar));
        let change = self.change.as_ref().and_then(|change| match change {
            Change::Push(name) => mode(name).map(ModeChange::Push),
            Change::Switch(name) => mode(name).map(ModeChange::Switch),
            Change::Pop(_) => Some(ModeChange::Pop),
        });
        if let (Some(Change::Pop(span)), true) = (&self.change, grammar.modes.is_empty()) {
            errors.at(*span, no_modes("`pop` leaves a mode", grammar));
        }
        if self.has_errors || errors.count() > earlier {
            modes.clear();
        }
        Rule {
            case: self.case.unwrap_or(Case::Exact),
            priority: self.priority,
            followed_by: spelling(&self.followed_by),
            not_followed_by: spelling(&self.not_followed_by),
            modes,
            change,
            skip: self.variant.is_none().then_some(self.handling),
            is_unmatched: self.handling == TextHandling::Unmatched,
            after,
            allow_unreachable: self.allow_unreachable.is_some(),
            ..Rule::new(name, matcher)
        }
    }
}

/// Whether a named argument comes next, rather than a callback.
fn starts_with_key(input: ParseStream<'_>, dialect: Dialect) -> bool {
    let ahead = input.fork();
    let Ok(word) = Ident::parse_any(&ahead) else {
        return false;
    };
    if ahead.is_empty() || ahead.peek(Token![,]) {
        // In the logos dialect, a word by itself is always a callback.
        dialect == Dialect::Lexer
            && (word == "pop" || word == "allow_unreachable" || word == "priority")
    } else if ahead.peek(token::Paren) {
        // `callback(…)`, `after(…)` and `not_after(…)` are calls, as a program may have functions with
        // these names.
        word != "callback" && !AfterSyntax::is_key(&word) && Position::Rule.has(&word, dialect)
    } else if ahead.peek(syn::Lit) || ahead.peek(syn::Ident) {
        // The `=` is missing.
        Position::Rule.has(&word, dialect)
    } else {
        ahead.peek(Token![=]) && !ahead.peek(Token![==])
    }
}

pub(super) fn case(input: ParseStream<'_>, key: &Ident) -> Result<Case> {
    let message = "only case can be ignored\nhelp: write `ignore(case)`, `ignore(ascii_case)` or `ignore(none)`";
    if !input.peek(token::Paren) {
        return Err(Error::new(key.span(), message));
    }
    let content;
    let parentheses = syn::parenthesized!(content in input);
    match content
        .parse::<TokenStream>()?
        .to_string()
        .trim_end_matches([',', ' '])
    {
        "case" => Ok(Case::Ignore),
        "ascii_case" => Ok(Case::IgnoreAscii),
        "none" => Ok(Case::Exact),
        _ => Err(Error::new(parentheses.span.join(), message)),
    }
}
