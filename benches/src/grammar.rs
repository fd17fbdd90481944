//! Reads the grammars in `grammars/`, and rewrites them for each derive macro.
//!
//! A grammar file has one `#[derive(Lexer)]` enum named `Token`. A *plain grammar* is one that has no
//! fields and no callbacks.

use crate::process::read;
use crate::project::{package_path, path_dependency};
use crate::Result;
use quote::{quote, ToTokens};
use syn::parse::ParseStream;
use syn::{parse_quote, Attribute, Item, ItemEnum, LitStr, Meta};

/// A derive macro that makes lexers.
#[derive(Clone, Copy, PartialEq)]
pub enum Derive {
    Lexgen,
    Logos,
}

impl Derive {
    pub fn name(self) -> &'static str {
        match self {
            Self::Lexgen => "lexgen",
            Self::Logos => "logos",
        }
    }

    pub fn dependency(self) -> String {
        match self {
            Self::Lexgen => path_dependency("lexgen-rs", ".."),
            Self::Logos => "logos = \"0.16\"".into(),
        }
    }
}

pub struct Grammar {
    pub token: ItemEnum,
    /// The file's other items, such as callbacks.
    pub other_items: Vec<Item>,
}

impl Grammar {
    /// Reads a grammar file, given its path relative to this package.
    pub fn read(file: &str) -> Result<Self> {
        Self::parse(&read(&package_path(file))?)
    }

    pub fn parse(source: &str) -> Result<Self> {
        let (mut token, mut other_items) = (None, Vec::new());
        for item in syn::parse_file(source)?.items {
            match item {
                Item::Enum(item) if item.ident == "Token" => token = Some(item),
                other => other_items.push(other),
            }
        }
        let token = token.ok_or("a grammar has no enum `Token`")?;
        Ok(Self { token, other_items })
    }

    /// Returns the path of the full lexer for `language` in `examples/`.
    pub fn example_file(language: &str) -> String {
        format!("../examples/{language}/token.rs")
    }

    /// Returns the grammar as source code for `derive`, with the imports that it needs.
    pub fn spelled_for(&self, derive: Derive) -> String {
        let (mut token, other_items) = (self.token.clone(), &self.other_items);
        let mut imports = quote!(lexgen::Lexer);
        if derive == Derive::Logos {
            imports = quote!(logos::{Lexer, Logos});
            let of_variants = token
                .variants
                .iter_mut()
                .flat_map(|variant| &mut variant.attrs);
            token
                .attrs
                .iter_mut()
                .chain(of_variants)
                .for_each(respell_for_logos);
        }
        quote!(use #imports; #token #(#other_items)*).to_string() + "\n"
    }

    /// Returns the names of the variants. A token's kind is its index in this list.
    pub fn variants(&self) -> Vec<String> {
        self.token
            .variants
            .iter()
            .map(|variant| variant.ident.to_string())
            .collect()
    }

    /// Returns the text of each `#[token]`, with the name of its variant.
    pub fn literals(&self) -> impl Iterator<Item = (String, String)> + '_ {
        self.token.variants.iter().flat_map(|variant| {
            let rules = variant
                .attrs
                .iter()
                .filter(|rule| rule.path().is_ident("token"));
            rules.filter_map(|rule| {
                Some((
                    rule.parse_args_with(first_text).ok()?,
                    variant.ident.to_string(),
                ))
            })
        })
    }
}

fn first_text(input: ParseStream<'_>) -> syn::Result<String> {
    let text: LitStr = input.parse()?;
    input.parse::<proc_macro2::TokenStream>()?;
    Ok(text.value())
}

/// Rewrites an attribute for logos. Patterns get `allow_greedy`, without which logos refuses one that
/// runs to the end of the line.
fn respell_for_logos(attribute: &mut Attribute) {
    let Meta::List(list) = &attribute.meta else {
        return;
    };
    let arguments = Vec::from_iter(list.tokens.clone());
    *attribute = match (&*list.path.to_token_stream().to_string(), &arguments[..]) {
        ("derive", [_lexer, others @ ..]) => parse_quote!(#[derive(Logos #(#others)*)]),
        ("lexer", [key, pattern]) if key.to_string() == "skip" => {
            parse_quote!(#[logos(skip(#pattern, allow_greedy = true))])
        }
        ("lexer", _) => parse_quote!(#[logos(#(#arguments)*)]),
        ("regex", _) => parse_quote!(#[regex(#(#arguments)*, allow_greedy = true)]),
        _ => return,
    };
}
