//! Parsing the options, which are the arguments of `#[lexer(…)]` on the enum.

use proc_macro2::{Ident, Span};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::{
    token, Attribute, Error, Expr, Lifetime, LitBool, LitInt, LitStr, Path, Result, Token, Type,
};

use super::arguments::{self, flag, in_parentheses, set_once, value, Position};
use super::modes::{names, ModeDeclaration, OneName};
use super::rule::{case, RuleKind, RuleSyntax};
use super::text::Text;
use super::{callback, Errors};
use crate::grammar::Dialect;
use crate::grammar::{Case, Grammar, RuleId, Spelling};
use crate::util::contract::TextHandling;
use crate::util::id::IdVec;

/// The runtime stores a mode in one byte.
const MAX_MODES: usize = 256;

pub(crate) struct ErrorOption {
    pub(crate) error_type: Type,
    pub(crate) callback: Option<Expr>,
}

pub(super) enum SourceLifetime {
    Named(Lifetime),
    /// `lifetime = none`: the source gets a new lifetime, and not one of the enum's.
    New,
}

impl Parse for SourceLifetime {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        syn::custom_keyword!(none);
        match input.parse::<Option<none>>()? {
            Some(_) => Ok(Self::New),
            None => input.parse().map(Self::Named),
        }
    }
}

#[derive(Default)]
pub(crate) struct Options {
    pub(crate) extras: Option<Type>,
    pub(crate) error: Option<ErrorOption>,
    pub(crate) modes: Option<Vec<ModeDeclaration>>,
    pub(crate) must_close: Vec<Ident>,
    /// The `otherwise` rules. They are kept apart because they must come after all other rules.
    pub(super) otherwise: Vec<RuleSyntax>,
    pub(crate) crate_path: Option<Path>,
    /// The name that `kind = …` sets for the generated enum without fields.
    pub(crate) kind: Option<Ident>,
    /// The default of `ignore` for all rules.
    pub(super) case: Option<Case>,
    pub(crate) display: Option<Span>,
    pub(crate) tab_width: Option<(u16, Span)>,
    pub(super) lifetime: Option<SourceLifetime>,
    pub(super) types: Vec<(Ident, Type)>,
    pub(super) subpatterns: Vec<(Ident, Text)>,
    utf8: Option<bool>,
    keep_bom: Option<Span>,
    size_limit: Option<usize>,
    /// Whether an option could not be parsed. That option may have been meant to declare modes or a
    /// subpattern.
    pub(super) has_errors: bool,
}

impl Options {
    /// Parses the options in `attributes`, and adds the `skip` and `more` rules to `rules`.
    pub(super) fn parse(
        attributes: &[Attribute],
        dialect: Dialect,
        rules: &mut IdVec<RuleId, RuleSyntax>,
        errors: &mut Errors,
    ) -> Self {
        let name = dialect.defaults().attribute;
        let mut options = Self::default();
        for attribute in attributes {
            if attribute.path().is_ident(name) {
                let usage = format!("{name}(skip \" +\")");
                arguments::inside(attribute, &usage, errors, |input, errors| {
                    arguments::each(input, errors, |input, errors| {
                        let result = match Position::Enum.key(input, dialect) {
                            Ok(key) if key == "skip" => {
                                rules.push(skip(input, &key, dialect, errors)?);
                                return Ok(());
                            }
                            Ok(key) if key == "more" => {
                                let mut rule = skip(input, &key, dialect, errors)?;
                                rule.handling = TextHandling::Gather;
                                rules.push(rule);
                                return Ok(());
                            }
                            Ok(key) if key == "otherwise" => {
                                let usage = "otherwise(mode = A, pop)";
                                let rule = list(input, &key, usage, |input| {
                                    Ok(RuleSyntax::otherwise(input, &key, errors))
                                });
                                options.otherwise.push(rule?);
                                return Ok(());
                            }
                            key => key.and_then(|key| options.option(input, &key, dialect)),
                        };
                        options.has_errors |= result.is_err();
                        result
                    });
                });
            } else if RuleKind::of(attribute, dialect).is_some() {
                let message = format!(
                    "a rule on the enum has no token to yield\n\
                     help: move it to a variant, or write `#[{name}(skip …)]`"
                );
                errors.at(attribute.path().span(), message);
            }
        }
        options
    }

    fn option(&mut self, input: ParseStream<'_>, key: &Ident, dialect: Dialect) -> Result<()> {
        match &*key.to_string() {
            "subpattern" => {
                self.subpatterns
                    .push(definition(input, key, "name = \"pattern\"")?);
                Ok(())
            }
            "type" => {
                self.types.push(definition(input, key, "T = Type")?);
                Ok(())
            }
            "extras" => set_once(&mut self.extras, key, value(input, key, "Type")?),
            "error" => set_once(&mut self.error, key, error(input, key, dialect)?),
            "must_close" => {
                let names = list(input, key, "must_close(A, B)", |input| {
                    input.parse_terminated(OneName::parse, Token![,])
                })?;
                self.must_close.extend(names.into_iter().map(|name| name.0));
                Ok(())
            }
            "modes" => self.declare_modes(input, key),
            "crate" => set_once(
                &mut self.crate_path,
                key,
                value(input, key, "path::to::lexgen")?,
            ),
            "lifetime" => set_once(&mut self.lifetime, key, value(input, key, "'a")?),
            "utf8" => set_once(
                &mut self.utf8,
                key,
                value::<LitBool>(input, key, "false")?.value,
            ),
            "source" => set_once(&mut self.utf8, key, is_str(&value(input, key, "[u8]")?)?),
            "export_dir" => value::<LitStr>(input, key, "\"…\"").map(drop),
            "ignore" => set_once(&mut self.case, key, case(input, key)?),
            "kind" => set_once(&mut self.kind, key, names::<OneName>(input, key, "Kind")?.0),
            "keep_bom" => set_once(&mut self.keep_bom, key, flag(input, key)?),
            "display" => set_once(&mut self.display, key, flag(input, key)?),
            "size_limit" => {
                let limit = number(input, key, "40000", u32::MAX)?;
                set_once(&mut self.size_limit, key, limit as usize)
            }
            "tab_width" => {
                let width = number(input, key, "4", 64)?;
                set_once(&mut self.tab_width, key, (width as u16, key.span()))
            }
            _ => Err(Position::Enum.unknown(key, dialect)),
        }
    }

    /// Parses `modes(…)`. If a name is repeated, the modes are still declared, so that their uses
    /// cause no further errors.
    fn declare_modes(&mut self, input: ParseStream<'_>, key: &Ident) -> Result<()> {
        let listed = input.peek(token::Paren).then(|| {
            in_parentheses(input, |input| {
                input.parse_terminated(ModeDeclaration::parse, Token![,])
            })
        });
        let listed = listed.transpose()?.unwrap_or_default();
        if !(1..=MAX_MODES).contains(&listed.len()) {
            let message = format!(
                "`modes` needs a list of 1 to {MAX_MODES} names\n\
                 help: write `modes(First, Second)`, with the initial mode first"
            );
            return Err(Error::new(key.span(), message));
        }
        let mut modes: Vec<ModeDeclaration> = Vec::new();
        let mut result = Ok(());
        for mode in listed {
            let name = &mode.name;
            if modes
                .iter()
                .any(|earlier| earlier.name.unraw() == name.unraw())
            {
                let message = format!("the mode `{name}` is declared twice\nhelp: remove one");
                result = result.and(Err(Error::new(name.span(), message)));
            } else {
                modes.push(mode);
            }
        }
        set_once(&mut self.modes, key, modes).and(result)
    }

    /// Returns a grammar with these options and no rules yet. `rules` is used only to infer `utf8`.
    pub(super) fn grammar(&self, dialect: Dialect, rules: &[RuleSyntax]) -> Grammar {
        let needs_bytes = || {
            let mut subpatterns = self.subpatterns.iter();
            subpatterns.any(|(_, text)| needs_bytes(&text.spelling, false))
                || (rules.iter()).any(|rule| needs_bytes(&rule.text.spelling, rule.is_token()))
        };
        let infers_bytes = dialect.defaults().infers_bytes;
        let utf8 = (self.utf8).unwrap_or_else(|| !(infers_bytes && needs_bytes()));
        let mut grammar = Grammar::in_dialect(dialect).utf8(utf8);
        grammar.keep_bom |= self.keep_bom.is_some();
        grammar.size_limit = self.size_limit.unwrap_or(grammar.size_limit);
        for mode in self.modes.iter().flatten() {
            grammar.add_mode(mode.name.unraw().to_string());
        }
        for (name, text) in &self.subpatterns {
            grammar.add_subpattern(name.unraw().to_string(), text.spelling.clone());
        }
        grammar
    }
}

/// Whether `text` is a `b"…"` that can match invalid UTF-8. Any subpatterns that it uses are ignored.
fn needs_bytes(text: &Spelling, is_literal: bool) -> bool {
    if text.unicode || is_literal {
        return text.as_str().is_none();
    }
    let mut parser = regex_syntax::ParserBuilder::new();
    let pattern = text.to_pattern().replace("(?&", "(?:");
    let parsed = parser.utf8(false).unicode(false).build().parse(&pattern);
    parsed.is_ok_and(|hir| !hir.properties().is_utf8())
}

/// Returns `true` if the source type is `str`, `false` if it is `[u8]`, and an error otherwise.
fn is_str(source: &Type) -> Result<bool> {
    match &*source.to_token_stream().to_string().replace(' ', "") {
        "str" => Ok(true),
        "[u8]" => Ok(false),
        _ => {
            let message = "the source must be `str` or `[u8]`\n\
                           help: name the one that this type derefs to";
            Err(Error::new(source.span(), message))
        }
    }
}

fn starts_nested(input: ParseStream<'_>) -> bool {
    let word = input.fork().parse::<Ident>();
    word.is_ok_and(|word| word == "nested")
}

/// Parses the rule that follows `skip` or `more`.
fn skip(
    input: ParseStream<'_>,
    key: &Ident,
    dialect: Dialect,
    errors: &mut Errors,
) -> Result<RuleSyntax> {
    if !input.peek(token::Paren) {
        input.parse::<Option<Token![=]>>()?;
        if input.is_empty() {
            let message = format!("`{key}` needs a pattern\nhelp: write `{key} \"pattern\"`");
            return Err(Error::new(key.span(), message));
        }
        if starts_nested(input) {
            let message = format!(
                "a nested rule needs parentheses around it\n\
                           help: write `{key}(nested(\"/*\", \"*/\"))`"
            );
            return Err(input.error(message));
        }
        return RuleSyntax::begin(input, RuleKind::Regex);
    }
    in_parentheses(input, |input| {
        let mut rule = if starts_nested(input) {
            input.parse::<Ident>()?;
            in_parentheses(input, |input| {
                let mut rule = RuleSyntax::begin(input, RuleKind::Nested)?;
                rule.arguments(input, dialect, errors);
                Ok(rule)
            })?
        } else {
            RuleSyntax::begin(input, RuleKind::Regex)?
        };
        rule.arguments(input, dialect, errors);
        Ok(rule)
    })
}

/// Runs `parse` inside the parentheses after `key`. `usage` is a correct example, for the error if
/// there are no parentheses.
fn list<T>(
    input: ParseStream<'_>,
    key: &Ident,
    usage: &str,
    parse: impl FnOnce(ParseStream<'_>) -> Result<T>,
) -> Result<T> {
    if !input.peek(token::Paren) {
        let message = format!("`{key}` needs arguments in parentheses\nhelp: write `{usage}`");
        return Err(Error::new(key.span(), message));
    }
    in_parentheses(input, parse)
}

/// Parses the `name = value` after `key`.
fn definition<T: Parse>(input: ParseStream<'_>, key: &Ident, usage: &str) -> Result<(Ident, T)> {
    match (Ident::parse_any(input), input.parse::<Token![=]>()) {
        (Ok(name), Ok(_)) if !input.is_empty() => Ok((name, input.parse()?)),
        _ => {
            let message = format!("`{key}` needs a name and a value\nhelp: write `{key} {usage}`");
            Err(Error::new(key.span(), message))
        }
    }
}

fn error(input: ParseStream<'_>, key: &Ident, dialect: Dialect) -> Result<ErrorOption> {
    if !input.peek(token::Paren) {
        let error_type = value(input, key, "Type")?;
        return Ok(ErrorOption {
            error_type,
            callback: None,
        });
    }
    in_parentheses(input, |input| {
        let error_type = input.parse()?;
        arguments::separator(input)?;
        if input.peek(syn::Ident) && input.peek2(Token![=]) {
            let key: Ident = input.parse()?;
            if key != "callback" {
                let message =
                    format!("unknown argument `{key}`\nhelp: write `error(Type, callback)`");
                return Err(Error::new(key.span(), message));
            }
            input.parse::<Token![=]>()?;
        }
        let callback = (!input.is_empty())
            .then(|| callback::parse(input, dialect))
            .transpose()?;
        arguments::separator(input)?;
        if !input.is_empty() {
            let message = "`error` takes a type and a callback, and nothing more\n\
                           help: write `error(Type, callback)`";
            return Err(input.error(message));
        }
        Ok(ErrorOption {
            error_type,
            callback,
        })
    })
}

fn number(input: ParseStream<'_>, key: &Ident, example: &str, max: u32) -> Result<u32> {
    let literal: LitInt = value(input, key, example)?;
    let number = literal
        .base10_parse()
        .ok()
        .filter(|n| (1..=max).contains(n));
    let message = format!("`{key}` must be from 1 to {max}\nhelp: write `{key} = {example}`");
    number.ok_or_else(|| Error::new(literal.span(), message))
}
