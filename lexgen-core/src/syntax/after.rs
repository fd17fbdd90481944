//! Parsing `after` and `not_after`, and resolving the variants that they name.

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Result};

use super::arguments::set_once;
use super::modes::{names, Alternatives};
use super::Errors;
use crate::grammar::{After, Grammar, VariantId};
use crate::util::lean::CollectVec;
use crate::util::suggest::did_you_mean;

#[derive(Default)]
pub(super) struct AfterSyntax {
    any_of: Option<Alternatives>,
    none_of: Option<Alternatives>,
    /// The argument names as written, so that an error can point at them if they are misplaced.
    pub(super) keys: Vec<Ident>,
}

impl AfterSyntax {
    pub(super) fn is_key(word: &Ident) -> bool {
        word == "after" || word == "not_after"
    }

    pub(super) fn is_given(&self) -> bool {
        self.any_of.is_some() || self.none_of.is_some()
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &Ident> {
        (self.any_of.iter().chain(&self.none_of)).flat_map(|names| &names.0)
    }

    pub(super) fn argument(&mut self, input: ParseStream<'_>, key: &Ident) -> Result<()> {
        self.keys.push(key.clone());
        let list = if key == "after" {
            &mut self.any_of
        } else {
            &mut self.none_of
        };
        set_once(list, key, names(input, key, "A | B")?)
    }

    pub(super) fn resolve(&self, grammar: &Grammar, errors: &mut Errors) -> After {
        let mut variants = |Alternatives(names): &Alternatives| -> Vec<VariantId> {
            names
                .iter()
                .filter_map(|name| errors.keep(find_variant(name, grammar)))
                .collect_vec()
        };
        After {
            any_of: self.any_of.as_ref().map(&mut variants),
            none_of: self.none_of.as_ref().map(variants).unwrap_or_default(),
        }
    }
}

fn find_variant(name: &Ident, grammar: &Grammar) -> Result<VariantId> {
    let wanted = name.unraw().to_string();
    let found = grammar
        .variants
        .ids()
        .find(|&id| grammar.variants[id].name == wanted);
    found.ok_or_else(|| {
        let guess = did_you_mean(
            &wanted,
            grammar.variants.iter().map(|variant| &*variant.name),
        );
        let help = guess.unwrap_or_else(|| "name a variant of this enum".to_owned());
        Error::new(
            name.span(),
            format!("there is no variant `{wanted}`\nhelp: {help}"),
        )
    })
}
