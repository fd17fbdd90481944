//! Evaluating `#[cfg]` and `#[cfg_attr]`, as rustc does before a derive sees an enum.

use std::fmt;
use std::str::FromStr;

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{token, Attribute, Data, DeriveInput, Fields, GenericParam, LitStr, Meta, Token};

/// A `cfg_attr` that has none of these words cannot affect a lexer.
const RELEVANT: [&str; 8] = [
    "Lexer", "Logos", "lexer", "logos", "token", "regex", "nested", "cfg",
];

/// A `cfg` setting: `name` or `name = "value"`.
#[derive(Clone, PartialEq)]
pub struct Setting {
    name: String,
    value: Option<String>,
}

impl FromStr for Setting {
    type Err = &'static str;

    /// Parses the value of `--cfg`. The quotes are optional, since a shell would remove them.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (name, value) = text
            .split_once('=')
            .map_or((text, None), |(n, v)| (n, Some(v)));
        let name = name.trim().to_owned();
        if name.is_empty() || !name.chars().all(|c| c.is_alphanumeric() || c == '_') {
            return Err("expected `name` or `name=value`");
        }
        let value = value.map(|value| value.trim().trim_matches('"').to_owned());
        Ok(Self { name, value })
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)?;
        (self.value.iter()).try_for_each(|value| write!(f, "={value}"))
    }
}

enum Predicate {
    Literal(bool),
    Set(Setting),
    All(Vec<Predicate>),
    Any(Vec<Predicate>),
    Not(Box<Predicate>),
}

impl Parse for Predicate {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let word = Ident::parse_any(input)?;
        let name = word.unraw().to_string();
        if input.peek(token::Paren) {
            let content;
            syn::parenthesized!(content in input);
            let mut operands = Vec::from_iter(content.parse_terminated(Self::parse, Token![,])?);
            return match &*name {
                "all" => Ok(Self::All(operands)),
                "any" => Ok(Self::Any(operands)),
                "not" if operands.len() == 1 => Ok(Self::Not(Box::new(operands.remove(0)))),
                _ => Err(syn::Error::new(word.span(), "unknown predicate")),
            };
        }
        if let Ok(literal) = word.to_string().parse() {
            return Ok(Self::Literal(literal));
        }
        let value = match input.parse::<Option<Token![=]>>()? {
            Some(_) => Some(input.parse::<LitStr>()?.value()),
            None => None,
        };
        Ok(Self::Set(Setting { name, value }))
    }
}

/// Evaluates `cfg` predicates. A predicate that does not parse is ignored, and left for rustc to
/// report.
pub struct Configuration<'a> {
    settings: &'a [Setting],
    /// The settings that some predicate tested and that are not set.
    pub unset: Vec<String>,
}

impl<'a> Configuration<'a> {
    pub fn new(settings: &'a [Setting]) -> Self {
        let unset = Vec::new();
        Self { settings, unset }
    }

    pub fn apply(&mut self, input: &mut DeriveInput) {
        input.attrs = self.attributes(std::mem::take(&mut input.attrs));
        self.retain(&mut input.generics.params, |parameter| match parameter {
            GenericParam::Lifetime(parameter) => &mut parameter.attrs,
            GenericParam::Type(parameter) => &mut parameter.attrs,
            GenericParam::Const(parameter) => &mut parameter.attrs,
        });
        let Data::Enum(data) = &mut input.data else {
            return;
        };
        self.retain(&mut data.variants, |variant| &mut variant.attrs);
        for variant in &mut data.variants {
            let fields = match &mut variant.fields {
                Fields::Named(fields) => &mut fields.named,
                Fields::Unnamed(fields) => &mut fields.unnamed,
                Fields::Unit => continue,
            };
            self.retain(fields, |field| &mut field.attrs);
        }
    }

    /// Resolves the attributes of each of `items`, and removes the items whose `cfg` does not hold.
    fn retain<T>(
        &mut self,
        items: &mut Punctuated<T, Token![,]>,
        attributes_of: fn(&mut T) -> &mut Vec<Attribute>,
    ) {
        for mut item in std::mem::take(items) {
            let attributes = attributes_of(&mut item);
            *attributes = self.attributes(std::mem::take(attributes));
            if attributes.iter().all(|a| self.permits(a)) {
                items.push(item);
            }
        }
    }

    /// Replaces each `cfg_attr` with the attributes in it if its predicate holds, and removes it
    /// otherwise.
    pub fn attributes(&mut self, attributes: Vec<Attribute>) -> Vec<Attribute> {
        let mut resolved = Vec::new();
        for attribute in attributes {
            let Some((predicate, metas)) = conditional(&attribute) else {
                resolved.push(attribute);
                continue;
            };
            if self.holds(&predicate) {
                let with_meta = |meta| {
                    let mut attribute = attribute.clone();
                    attribute.meta = meta;
                    attribute
                };
                resolved.extend(self.attributes(metas.into_iter().map(with_meta).collect()));
            }
        }
        resolved
    }

    fn permits(&mut self, attribute: &Attribute) -> bool {
        let list = Punctuated::<Predicate, Token![,]>::parse_terminated;
        !attribute.path().is_ident("cfg")
            || (attribute.parse_args_with(list).iter().flatten()).all(|p| self.holds(p))
    }

    fn holds(&mut self, predicate: &Predicate) -> bool {
        match predicate {
            Predicate::Literal(value) => *value,
            Predicate::All(operands) => operands.iter().all(|p| self.holds(p)),
            Predicate::Any(operands) => operands.iter().any(|p| self.holds(p)),
            Predicate::Not(operand) => !self.holds(operand),
            Predicate::Set(setting) => {
                let is_set = self.settings.contains(setting);
                if !is_set && !self.unset.contains(&setting.to_string()) {
                    self.unset.push(setting.to_string());
                }
                is_set
            }
        }
    }
}

/// If `attribute` is a `cfg_attr` that may affect a lexer, returns its predicate and its attributes.
fn conditional(attribute: &Attribute) -> Option<(Predicate, Vec<Meta>)> {
    let list = attribute.meta.require_list().ok()?;
    if !list.path.is_ident("cfg_attr") || !mentions(list.tokens.clone(), &RELEVANT) {
        return None;
    }
    let parts = |input: ParseStream<'_>| {
        let predicate = input.parse()?;
        input.parse::<Token![,]>()?;
        let metas = input.parse_terminated(Meta::parse, Token![,])?;
        Ok((predicate, Vec::from_iter(metas)))
    };
    list.parse_args_with(parts).ok()
}

/// Whether one of `words` is among `tokens`, at any depth.
pub fn mentions(tokens: TokenStream, words: &[&str]) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(ident) => words.iter().any(|word| ident == word),
        TokenTree::Group(group) => mentions(group.stream(), words),
        _ => false,
    })
}
