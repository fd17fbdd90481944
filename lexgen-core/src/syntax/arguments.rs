//! Helpers that all attributes share, for parsing lists of arguments and reporting errors in them.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::{Attribute, Error, Meta, Result, Token};

use super::Errors;
use crate::grammar::Dialect;
use crate::util::suggest::did_you_mean;

/// Runs `parse` on the tokens inside an attribute's parentheses. `usage` is a correct example, for the
/// error if there are no parentheses.
pub(super) fn inside(
    attribute: &Attribute,
    usage: &str,
    errors: &mut Errors,
    parse: impl FnOnce(ParseStream<'_>, &mut Errors),
) {
    match &attribute.meta {
        Meta::List(list) => {
            let parser = |input: ParseStream<'_>| {
                parse(input, errors);
                input.parse::<TokenStream>()
            };
            let rest = list.parse_args_with(parser);
            errors.keep(rest);
        }
        meta => errors.at(
            meta.span(),
            format!("this attribute needs arguments in parentheses\nhelp: write `#[{usage}]`"),
        ),
    }
}

/// Runs `argument` on each element of a comma-separated list. After an error, it resumes at the next
/// comma.
pub(super) fn each(
    input: ParseStream<'_>,
    errors: &mut Errors,
    mut argument: impl FnMut(ParseStream<'_>, &mut Errors) -> Result<()>,
) {
    while !input.is_empty() {
        let result = argument(input, errors).and_then(|()| separator(input));
        if errors.keep(result).is_none() {
            while !input.is_empty() && input.parse::<Token![,]>().is_err() {
                input.parse::<TokenTree>().ok();
            }
        }
    }
}

/// Consumes a comma, unless the list has ended.
pub(super) fn separator(input: ParseStream<'_>) -> Result<()> {
    if input.is_empty() || input.parse::<Token![,]>().is_ok() {
        return Ok(());
    }
    Err(input.error("expected `,` before the next argument"))
}

/// Runs `parse` inside the parentheses that come next, and discards any tokens that it leaves
/// unparsed.
pub(super) fn in_parentheses<T>(
    input: ParseStream<'_>,
    parse: impl FnOnce(ParseStream<'_>) -> Result<T>,
) -> Result<T> {
    let content;
    syn::parenthesized!(content in input);
    let result = parse(&content);
    content.parse::<TokenStream>()?;
    result
}

/// Parses the `= value` after `key`. `example` is a valid value to show in errors.
pub(super) fn value<T: Parse>(input: ParseStream<'_>, key: &Ident, example: &str) -> Result<T> {
    let usage = || format!("help: write `{key} = {example}`");
    if input.parse::<Token![=]>().is_err() || input.is_empty() {
        return Err(Error::new(
            key.span(),
            format!("`{key}` needs a value\n{}", usage()),
        ));
    }
    let span = input.span();
    input.parse().map_err(|_| {
        let message = format!("this is not a value that `{key}` can have\n{}", usage());
        Error::new(span, message)
    })
}

/// Checks that `key` is not followed by a value or by parentheses.
pub(super) fn flag(input: ParseStream<'_>, key: &Ident) -> Result<Span> {
    if input.peek(Token![=]) || input.peek(syn::token::Paren) {
        let message = format!("`{key}` takes no value\nhelp: write `{key}` alone, or leave it out");
        return Err(Error::new(key.span(), message));
    }
    Ok(key.span())
}

/// Stores `value` in `slot`, or returns an error if `key` has been given before.
pub(super) fn set_once<T>(slot: &mut Option<T>, key: &Ident, value: T) -> Result<()> {
    if slot.is_some() {
        let message = format!("`{key}` is given twice\nhelp: remove one");
        return Err(Error::new(key.span(), message));
    }
    *slot = Some(value);
    Ok(())
}

/// Where an argument is written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Position {
    Enum,
    Variant,
    Rule,
}

impl Position {
    const ALL: [Self; 3] = [Self::Enum, Self::Rule, Self::Variant];

    fn keys(self, dialect: Dialect) -> &'static [&'static str] {
        let defaults = dialect.defaults();
        match self {
            Self::Enum => defaults.enum_keys,
            Self::Variant => defaults.variant_keys,
            Self::Rule => defaults.rule_keys,
        }
    }

    pub(super) fn has(self, key: &Ident, dialect: Dialect) -> bool {
        self.keys(dialect).contains(&&*key.to_string())
    }

    /// Parses the name of the next argument, and checks that it is allowed in this position.
    pub(super) fn key(self, input: ParseStream<'_>, dialect: Dialect) -> Result<Ident> {
        let key = Ident::parse_any(input).map_err(|error| {
            let message = format!(
                "expected the name of an argument\nhelp: {}",
                self.list(dialect)
            );
            Error::new(error.span(), message)
        })?;
        if self.has(&key, dialect) {
            Ok(key)
        } else {
            Err(self.unknown(&key, dialect))
        }
    }

    fn list(self, dialect: Dialect) -> String {
        match self.keys(dialect) {
            [] => "remove this attribute".to_owned(),
            keys => format!("the arguments here are `{}`", keys.join("`, `")),
        }
    }

    /// Builds the error for a `key` that is not allowed in this position.
    pub(super) fn unknown(self, key: &Ident, dialect: Dialect) -> Error {
        let attribute = dialect.defaults().attribute;
        let guess = did_you_mean(&key.to_string(), self.keys(dialect).iter().copied());
        let home = Self::ALL.into_iter().find(|other| other.has(key, dialect));
        let message = if self.has(key, Dialect::Lexer) {
            format!("`#[derive(Logos)]` takes no `{key}` here\nhelp: move this enum to `#[derive(Lexer)]`, which does")
        } else if let Some(home) = home {
            let place = match home {
                Self::Enum => format!("`#[{attribute}(…)]` on the enum"),
                Self::Variant => format!("`#[{attribute}(…)]` on a variant"),
                Self::Rule => "a rule, after its text or pattern".to_owned(),
            };
            let twin = self.keys(dialect).iter().find(|own| {
                let key = key.to_string();
                own.trim_end_matches('s') == key.trim_end_matches('s')
            });
            let respell = twin.map_or_else(String::new, |twin| format!("write `{twin}`, or "));
            format!("`{key}` does not belong here\nhelp: {respell}move it into {place}")
        } else if self.has(key, Dialect::Logos) {
            let help = if key == "source" {
                "for bytes, write `utf8 = false`"
            } else {
                "remove it: it is not needed"
            };
            format!("unknown argument `{key}`, which only `#[derive(Logos)]` takes\nhelp: {help}")
        } else if key.to_string().contains("case") && self.keys(dialect).contains(&"ignore") {
            format!("unknown argument `{key}`\nhelp: to ignore case, write `ignore(case)`")
        } else if key.to_string().starts_with(char::is_uppercase) && guess.is_none() {
            format!("unknown argument `{key}`\nhelp: to list several modes or variants, write `A | {key}`")
        } else {
            let help = guess.unwrap_or_else(|| self.list(dialect));
            format!("unknown argument `{key}`\nhelp: {help}")
        };
        Error::new(key.span(), message)
    }
}
