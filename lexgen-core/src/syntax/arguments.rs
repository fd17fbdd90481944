//! What all attributes share: lists of arguments, literals, and words for what is wrong with them.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{Attribute, Error, Lit, Meta, Result, Token};

use super::Errors;
use crate::check::did_you_mean;
use crate::grammar::Spelling;

/// A `"…"` or `b"…"`.
#[derive(Clone)]
pub(crate) struct Text {
    pub(crate) spelling: Spelling,
    pub(crate) span: Span,
}

impl Parse for Text {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let span = input.span();
        let (spelling, span) = match input.parse() {
            Ok(Lit::Str(text)) => (text.value().into(), text.span()),
            Ok(Lit::ByteStr(text)) => (text.value().as_slice().into(), text.span()),
            Ok(Lit::Char(c)) => {
                let text = c.value().to_string();
                let message = format!("expected a string, not a character\nhelp: write {text:?}");
                return Err(Error::new(span, message));
            }
            _ => {
                let message = "expected a string literal, as \"…\", r\"…\" or b\"…\"";
                return Err(Error::new(span, message));
            }
        };
        Ok(Self { spelling, span })
    }
}

/// Runs `parse` on what is inside an attribute's parentheses. `usage` shows a right use.
pub(super) fn inside(
    attribute: &Attribute,
    usage: &str,
    errors: &mut Errors,
    parse: impl FnOnce(ParseStream<'_>, &mut Errors),
) {
    match &attribute.meta {
        Meta::List(list) if !list.tokens.is_empty() => {
            let parser = |input: ParseStream<'_>| {
                parse(input, errors);
                input.parse::<TokenStream>()
            };
            let rest = parser.parse2(list.tokens.clone());
            errors.keep(rest);
        }
        meta => errors.at(
            meta.span(),
            format!("this attribute needs arguments in parentheses\nhelp: write `#[{usage}]`"),
        ),
    }
}

/// Runs `argument` on each of a list. After a mistake it goes on at the next comma.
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

/// A comma, or the end of the list.
pub(super) fn separator(input: ParseStream<'_>) -> Result<()> {
    if input.is_empty() || input.parse::<Token![,]>().is_ok() {
        return Ok(());
    }
    Err(input.error("expected `,` before the next argument"))
}

/// The `= value` after `key`. `example` is a value that it could have.
pub(super) fn value<T: Parse>(input: ParseStream<'_>, key: &Ident, example: &str) -> Result<T> {
    let usage = || format!("help: write `{key} = {example}`");
    if input.parse::<Token![=]>().is_err() || input.is_empty() {
        return Err(Error::new(
            key.span(),
            format!("`{key}` needs a value\n{}", usage()),
        ));
    }
    input
        .parse()
        .map_err(|error| Error::new(error.span(), format!("{error}\n{}", usage())))
}

/// Checks that `key` stands alone.
pub(super) fn flag(input: ParseStream<'_>, key: &Ident) -> Result<Span> {
    if input.peek(Token![=]) || input.peek(syn::token::Paren) {
        let message = format!("`{key}` takes no value\nhelp: write `{key}` alone, or leave it out");
        return Err(Error::new(key.span(), message));
    }
    Ok(key.span())
}

/// Fills a slot that may be filled once.
pub(super) fn set_once<T>(slot: &mut Option<T>, key: &Ident, value: T) -> Result<()> {
    if slot.is_some() {
        let message = format!("`{key}` is given twice\nhelp: remove one");
        return Err(Error::new(key.span(), message));
    }
    *slot = Some(value);
    Ok(())
}

/// Where an argument can stand.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Position {
    Enum,
    Variant,
    Rule,
}

impl Position {
    pub(super) fn keys(self) -> &'static [&'static str] {
        match self {
            Self::Enum => &[
                "skip",
                "subpattern",
                "extras",
                "error",
                "utf8",
                "modes",
                "keep_bom",
                "display",
                "tab_width",
                "size_limit",
                "crate",
                "lifetime",
                "type",
            ],
            Self::Variant => &[
                "name", "error", "end", "newline", "indent", "dedent", "open", "close", "comment",
            ],
            Self::Rule => &[
                "callback",
                "priority",
                "ignore",
                "followed_by",
                "not_followed_by",
                "mode",
                "push",
                "pop",
                "switch",
                "name",
                "allow_unreachable",
            ],
        }
    }

    /// The error for a `key` that means nothing here.
    pub(super) fn unknown(self, key: &Ident, attribute: &str) -> Error {
        let name = key.to_string();
        let home = [Self::Enum, Self::Rule, Self::Variant]
            .into_iter()
            .find(|&other| other != self && other.keys().contains(&&*name));
        let place = match home {
            Some(Self::Enum) => format!("`#[{attribute}(…)]` on the enum"),
            Some(Self::Variant) => format!("`#[{attribute}(…)]` on a variant"),
            Some(Self::Rule) => "a `#[token]`, `#[regex]`, `#[nested]` or `skip(…)`".to_owned(),
            None => {
                let list = || format!("the arguments here are `{}`", self.keys().join("`, `"));
                let help = did_you_mean(&name, self.keys().iter().copied()).unwrap_or_else(list);
                return Error::new(
                    key.span(),
                    format!("unknown argument `{name}`\nhelp: {help}"),
                );
            }
        };
        let message = format!("`{name}` does not belong here\nhelp: move it into {place}");
        Error::new(key.span(), message)
    }
}
