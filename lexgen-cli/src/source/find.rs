//! Finding token enums among a file's tokens.
//!
//! Only the enums are parsed, so the rest of the file may be unfinished, or inside macro calls.

use lexgen_core::Dialect;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Attribute, DeriveInput, Path, Token};

use super::cfg::{mentions, Configuration, Setting};
use super::stringify;
use crate::failure::listed;

const DERIVES: [(&str, Dialect); 2] = [("Lexer", Dialect::Lexer), ("Logos", Dialect::Logos)];

pub struct TokenEnum {
    /// The enum's name, prefixed with the modules and functions around it, as in `json::Token`.
    pub path: String,
    pub name_span: Span,
    pub dialect: Dialect,
    /// The tokens that the derive would receive.
    pub item: TokenStream,
    /// The `cfg` settings that affect the enum and are not set.
    pub unset: Vec<String>,
}

impl TokenEnum {
    pub fn line(&self) -> usize {
        self.name_span.start().line
    }

    /// Whether `--enum` selects this enum: `wanted` is the end of its path, its line number, or
    /// `None`.
    pub fn answers_to(&self, wanted: Option<&str>) -> bool {
        wanted.is_none_or(|wanted| {
            let rest = self.path.strip_suffix(wanted);
            rest.is_some_and(|rest| rest.is_empty() || rest.ends_with("::"))
                || wanted.parse() == Ok(self.line())
        })
    }
}

#[derive(Default)]
pub struct Found {
    pub enums: Vec<TokenEnum>,
    /// The derives that had to be ignored, each with the reason.
    pub ignored: Vec<(Span, String)>,
}

pub fn token_enums(tokens: TokenStream, settings: &[Setting]) -> Found {
    let mut search = Search {
        settings,
        found: Found::default(),
    };
    search.block(tokens, "");
    search.found
}

struct Search<'a> {
    settings: &'a [Setting],
    found: Found,
}

impl Search<'_> {
    fn block(&mut self, tokens: TokenStream, prefix: &str) {
        let tokens = Vec::from_iter(tokens);
        // The path of the module or function whose body is the next block.
        let mut scope = None;
        let mut rest = &tokens[..];
        while let [first, after @ ..] = rest {
            let (attributes, item) = rest.split_at(attributes_length(rest));
            if !attributes.is_empty() {
                self.item(attributes, item, prefix);
                rest = item;
                continue;
            }
            match (first, after.first()) {
                (TokenTree::Ident(word), Some(TokenTree::Ident(name)))
                    if word == "mod" || word == "fn" =>
                {
                    scope = Some(format!("{prefix}{}::", name.unraw()));
                }
                (TokenTree::Group(group), _) => {
                    let inner = scope.take_if(|_| group.delimiter() == Delimiter::Brace);
                    self.block(group.stream(), inner.as_deref().unwrap_or(prefix));
                }
                _ if is_punct(first, ';') => scope = None,
                _ => {}
            }
            rest = after;
        }
    }

    /// Records the item at the start of `rest`, if `attributes` derive a lexer for it.
    fn item(&mut self, attributes: &[TokenTree], rest: &[TokenTree], prefix: &str) {
        let place = attributes[0].span();
        let attributes = TokenStream::from_iter(attributes.iter().cloned());
        if !mentions(attributes.clone(), &["derive"])
            || !mentions(attributes.clone(), &DERIVES.map(|(name, _)| name))
        {
            return;
        }
        let rest = &rest[..item_length(rest)];
        let mut item = attributes.clone();
        item.extend(rest.iter().cloned());
        if is_template(item.clone()) {
            let reason = "passing over an enum that a macro fills in";
            return self.found.ignored.push((place, reason.to_owned()));
        }

        let mut configuration = Configuration::new(self.settings);
        let attributes = Attribute::parse_outer.parse2(attributes);
        let attributes = configuration.attributes(attributes.unwrap_or_default());
        let Some(dialect) = attributes.iter().find_map(derived_dialect) else {
            if !configuration.unset.is_empty() {
                let unset = listed(configuration.unset.iter().map(String::as_str));
                let reason = format!("ignoring a derive that depends on {unset}; see `--cfg`");
                self.found.ignored.push((place, reason));
            }
            return;
        };
        // An item that does not parse is passed to the derive unchanged, which then reports the error.
        if let Ok(mut input) = syn::parse2::<DeriveInput>(item.clone()) {
            configuration.apply(&mut input);
            item = input.into_token_stream();
        }
        let name = rest.windows(2).find_map(|pair| match pair {
            [TokenTree::Ident(word), TokenTree::Ident(name)]
                if word == "enum" || word == "struct" || word == "union" =>
            {
                Some((name.unraw().to_string(), name.span()))
            }
            _ => None,
        });
        let (name, name_span) = name.unwrap_or(("_".to_owned(), place));
        self.found.enums.push(TokenEnum {
            path: format!("{prefix}{name}"),
            name_span,
            dialect,
            item: stringify::resolve(item),
            unset: configuration.unset,
        });
    }
}

fn derived_dialect(attribute: &Attribute) -> Option<Dialect> {
    attribute.path().is_ident("derive").then_some(())?;
    let paths = attribute.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated);
    paths.ok()?.iter().find_map(|path| {
        let last = &path.segments.last()?.ident;
        let (_, dialect) = DERIVES.iter().find(|(name, _)| last == name)?;
        Some(*dialect)
    })
}

fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

fn is_group(token: &TokenTree, wanted: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == wanted)
}

/// Returns how many tokens at the start of `tokens` belong to outer attributes.
fn attributes_length(tokens: &[TokenTree]) -> usize {
    let is_attribute =
        |pair: &&[TokenTree]| is_punct(&pair[0], '#') && is_group(&pair[1], Delimiter::Bracket);
    2 * tokens.chunks_exact(2).take_while(is_attribute).count()
}

/// Returns the number of tokens in the type definition at the start of `tokens`.
fn item_length(tokens: &[TokenTree]) -> usize {
    let is_last = |&index: &usize| {
        let is_argument = |next: &TokenTree| is_punct(next, '>') || is_punct(next, ',');
        is_punct(&tokens[index], ';')
            || is_group(&tokens[index], Delimiter::Brace)
                && !tokens.get(index + 1).is_some_and(is_argument)
    };
    let last = (0..tokens.len()).find(is_last);
    last.map_or(tokens.len(), |index| index + 1)
}

/// Whether `tokens` contain a `$name` of `macro_rules!`, or a `#name` or `#(…)` of `quote!`.
fn is_template(tokens: TokenStream) -> bool {
    let tokens = Vec::from_iter(tokens);
    tokens.iter().enumerate().any(|(index, token)| match token {
        TokenTree::Group(group) => is_template(group.stream()),
        _ if is_punct(token, '#') => tokens.get(index + 1).is_some_and(|next| {
            matches!(next, TokenTree::Ident(_)) || is_group(next, Delimiter::Parenthesis)
        }),
        _ => is_punct(token, '$'),
    })
}
