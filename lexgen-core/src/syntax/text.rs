//! Parsing the texts of rules. A text is a literal, or a call of `concat!` or `stringify!`, which lets
//! a `macro_rules` macro build the text from its arguments.
//!
//! A derive sees its input before other macros are expanded, so it must expand these two itself.

use proc_macro2::{Literal, Span};
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::{Error, Lit, Macro, Result, Token};

use crate::grammar::Spelling;

/// A `"…"` or `b"…"`.
#[derive(Clone)]
pub(crate) struct Text {
    pub(crate) spelling: Spelling,
    pub(crate) span: Span,
}

/// The value of `name = "…"`.
pub(super) struct Name(pub(super) String);

fn starts_macro(input: ParseStream<'_>) -> bool {
    input.fork().parse::<Macro>().is_ok()
}

impl Parse for Text {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let span = input.span();
        if starts_macro(input) {
            let spelling = expand(&input.parse()?)?.into();
            return Ok(Self { spelling, span });
        }
        let (spelling, span) = match input.parse() {
            Ok(Lit::Str(text)) => (text.value().into(), text.span()),
            Ok(Lit::ByteStr(text)) => (text.value().as_slice().into(), text.span()),
            Ok(Lit::Char(c)) => {
                let text = c.value().to_string();
                let message = format!("expected a string, not a character\nhelp: write {text:?}");
                return Err(Error::new(span, message));
            }
            _ => {
                let message = "expected a string literal\n\
                               help: write the text here, as \"…\", r\"…\" or b\"…\"";
                return Err(Error::new(span, message));
            }
        };
        Ok(Self { spelling, span })
    }
}

impl Parse for Name {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        if starts_macro(input) {
            expand(&input.parse()?).map(Self)
        } else {
            input.parse().map(|name: syn::LitStr| Self(name.value()))
        }
    }
}

fn expand(call: &Macro) -> Result<String> {
    match call.path.segments.last() {
        Some(last) if last.ident == "stringify" => Ok(call.tokens.to_string()),
        Some(last) if last.ident == "concat" => {
            let parts = call.parse_body_with(|input: ParseStream<'_>| {
                input.parse_terminated(part, Token![,])
            })?;
            Ok(parts.into_iter().collect())
        }
        _ => {
            let message = "a derive cannot expand this macro\n\
                           help: write the text here, or put it together with `concat!` and `stringify!`";
            Err(Error::new(call.path.span(), message))
        }
    }
}

/// Parses one argument of `concat!`, and returns its text.
fn part(input: ParseStream<'_>) -> Result<String> {
    if starts_macro(input) {
        return expand(&input.parse()?);
    }
    let span = input.span();
    // The sign is parsed separately, because `-0` would lose it if parsed as one literal.
    let sign = input.parse::<Option<Token![-]>>()?.map_or("", |_| "-");
    match input.parse() {
        Ok(Lit::Int(number)) if !number.suffix().starts_with('f') => {
            Ok(format!("{sign}{}", number.base10_digits()))
        }
        Ok(Lit::Int(number)) => Ok(float_text(sign, &number.token(), number.suffix())),
        Ok(Lit::Float(number)) => Ok(float_text(sign, &number.token(), number.suffix())),
        Ok(Lit::Str(text)) if sign.is_empty() => Ok(text.value()),
        Ok(Lit::Char(c)) if sign.is_empty() => Ok(c.value().to_string()),
        Ok(Lit::Bool(truth)) if sign.is_empty() => Ok(truth.value.to_string()),
        _ => {
            let message = "`concat!` takes strings (but no byte strings), characters, numbers, `concat!` and `stringify!`\n\
                           help: a derive cannot read a constant; to turn an identifier into text, write `stringify!(name)`";
            Err(Error::new(span, message))
        }
    }
}

/// Formats a float as rustc's `concat!` does: as it is written, but without its suffix and
/// underscores.
fn float_text(sign: &str, number: &Literal, suffix: &str) -> String {
    let written = number.to_string();
    let digits = written.strip_suffix(suffix).unwrap_or(&written);
    format!("{sign}{}", digits.replace('_', ""))
}
