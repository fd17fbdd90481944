//! `#[lexer(…)]` on the enum.

use proc_macro2::{Ident, Span, TokenStream};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{token, Attribute, Error, Expr, Lifetime, LitBool, LitInt, Path, Result, Token, Type};

use super::arguments::{self, flag, set_once, value, Position, Text};
use super::rule::{RuleKind, RuleSyntax};
use super::Errors;
use crate::grammar::{Grammar, RuleId};
use crate::id::IdVec;
use crate::Dialect;

/// The runtime keeps a mode in a byte.
const MAX_MODES: usize = 256;

pub(crate) struct ErrorOption {
    pub(crate) error_type: Type,
    pub(crate) callback: Option<Expr>,
}

#[derive(Default)]
pub(crate) struct Options {
    pub(crate) extras: Option<Type>,
    pub(crate) error: Option<ErrorOption>,
    pub(crate) modes: Option<Vec<Ident>>,
    pub(crate) crate_path: Option<Path>,
    pub(crate) display: Option<Span>,
    pub(crate) tab_width: Option<(u16, Span)>,
    pub(super) lifetime: Option<Lifetime>,
    pub(super) types: Vec<(Ident, Type)>,
    pub(super) subpatterns: Vec<(Ident, Text)>,
    utf8: Option<bool>,
    keep_bom: Option<Span>,
    size_limit: Option<usize>,
}

impl Options {
    /// Adds the skip rules to `rules`.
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
                        let key = Ident::parse_any(input)?;
                        if key == "skip" {
                            rules.push(skip(input, &key, dialect, errors)?);
                            return Ok(());
                        }
                        options.option(input, &key, dialect)
                    });
                });
            } else if RuleKind::of(attribute).is_some() {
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
            "error" => set_once(&mut self.error, key, error(input, key)?),
            "modes" => set_once(&mut self.modes, key, modes(input, key)?),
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
            _ => Err(Position::Enum.unknown(key, dialect.defaults().attribute)),
        }
    }

    /// A grammar with these options, and no rules yet.
    pub(super) fn grammar(&self, dialect: Dialect) -> Grammar {
        let mut grammar = Grammar::in_dialect(dialect).utf8(self.utf8.unwrap_or(true));
        grammar.keep_bom |= self.keep_bom.is_some();
        grammar.size_limit = self.size_limit.unwrap_or(grammar.size_limit);
        for mode in self.modes.iter().flatten() {
            grammar.add_mode(mode.unraw().to_string());
        }
        for (name, text) in &self.subpatterns {
            grammar.add_subpattern(name.unraw().to_string(), text.spelling.clone());
        }
        grammar
    }
}

/// Runs `parse` inside the parentheses that come next, and drops what it leaves after a mistake.
fn in_parentheses<T>(
    input: ParseStream<'_>,
    parse: impl FnOnce(ParseStream<'_>) -> Result<T>,
) -> Result<T> {
    let content;
    syn::parenthesized!(content in input);
    let result = parse(&content);
    content.parse::<TokenStream>()?;
    result
}

fn skip(
    input: ParseStream<'_>,
    key: &Ident,
    dialect: Dialect,
    errors: &mut Errors,
) -> Result<RuleSyntax> {
    if !input.peek(token::Paren) {
        input.parse::<Option<Token![=]>>()?;
        if input.is_empty() {
            let message = "`skip` needs a pattern\nhelp: write `skip \"pattern\"`";
            return Err(Error::new(key.span(), message));
        }
        return RuleSyntax::begin(input, RuleKind::Regex);
    }
    in_parentheses(input, |input| {
        let mut rule = if input
            .fork()
            .parse::<Ident>()
            .is_ok_and(|word| word == "nested")
        {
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

/// The `name = value` after `key`.
fn definition<T: syn::parse::Parse>(
    input: ParseStream<'_>,
    key: &Ident,
    usage: &str,
) -> Result<(Ident, T)> {
    match (Ident::parse_any(input), input.parse::<Token![=]>()) {
        (Ok(name), Ok(_)) if !input.is_empty() => Ok((name, input.parse()?)),
        _ => {
            let message = format!("`{key}` needs a name and a value\nhelp: write `{key} {usage}`");
            Err(Error::new(key.span(), message))
        }
    }
}

fn error(input: ParseStream<'_>, key: &Ident) -> Result<ErrorOption> {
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
        let callback = (!input.is_empty()).then(|| input.parse()).transpose()?;
        arguments::separator(input)?;
        if !input.is_empty() {
            return Err(input.error("`error` takes a type and a callback, and nothing more"));
        }
        Ok(ErrorOption {
            error_type,
            callback,
        })
    })
}

fn modes(input: ParseStream<'_>, key: &Ident) -> Result<Vec<Ident>> {
    let mut modes: Vec<Ident> = Vec::new();
    if input.peek(token::Paren) {
        let list = in_parentheses(input, |input| {
            input.parse_terminated(<Ident as syn::parse::Parse>::parse, Token![,])
        });
        modes.extend(list?);
    }
    if !(1..=MAX_MODES).contains(&modes.len()) {
        let message = format!(
            "`modes` needs a list of 1 to {MAX_MODES} names\n\
             help: write `modes(First, Second)`, with the initial mode first"
        );
        return Err(Error::new(key.span(), message));
    }
    for (index, mode) in modes.iter().enumerate() {
        if modes[..index]
            .iter()
            .any(|earlier| earlier.unraw() == mode.unraw())
        {
            let message = format!("the mode `{mode}` is declared twice\nhelp: remove one");
            return Err(Error::new(mode.span(), message));
        }
    }
    Ok(modes)
}

fn number(input: ParseStream<'_>, key: &Ident, example: &str, max: u32) -> Result<u32> {
    let literal: LitInt = value(input, key, example)?;
    let number = literal
        .base10_parse()
        .ok()
        .filter(|n| (1..=max).contains(n));
    number.ok_or_else(|| Error::new(literal.span(), format!("`{key}` must be from 1 to {max}")))
}
