//! The names of modes: where they are declared, and where rules and options use them.

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Error, Result, Token};

use super::Errors;
use crate::grammar::{Grammar, ModeId};
use crate::util::graph::{self, Graph};
use crate::util::id::Id;
use crate::util::lean::CollectVec;
use crate::util::suggest::did_you_mean;

/// `Attr`, or `Attr: Code + Text`.
pub(crate) struct ModeDeclaration {
    pub(crate) name: Ident,
    includes: Vec<Ident>,
}

impl Parse for ModeDeclaration {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let name = input.parse()?;
        let mut includes = Vec::new();
        if input.parse::<Option<Token![:]>>()?.is_some() {
            includes.extend(Punctuated::<_, Token![+]>::parse_separated_nonempty_with(
                input, plain_name,
            )?);
        }
        Ok(Self { name, includes })
    }
}

/// One mode or variant.
pub(super) struct OneName(pub(super) Ident);

impl Parse for OneName {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        plain_name(input).map(Self)
    }
}

/// `A | B`: modes or variants.
pub(super) struct Alternatives(pub(super) Vec<Ident>);

impl Parse for Alternatives {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let names = Punctuated::<_, Token![|]>::parse_separated_nonempty_with(input, plain_name)?;
        Ok(Self(names.into_iter().collect_vec()))
    }
}

/// The value of `mode`.
pub(super) enum ActiveModes {
    All,
    Named(Alternatives),
}

impl Parse for ActiveModes {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        match input.parse::<Option<Token![_]>>()? {
            Some(_) => Ok(Self::All),
            None => input.parse().map(Self::Named),
        }
    }
}

/// Takes a whole path, so that `TokenMode::Text` is one mistake and not two.
fn plain_name(input: ParseStream<'_>) -> Result<Ident> {
    syn::Path::parse_mod_style(input)?.require_ident().cloned()
}

/// For each mode, the modes that include it.
pub(super) struct Inclusions(Graph<ModeId>);

impl Inclusions {
    pub(super) fn new(
        declarations: &[ModeDeclaration],
        grammar: &Grammar,
        errors: &mut Errors,
    ) -> Self {
        let mut includers = Graph::filled(grammar.mode_count(), Vec::new());
        for (index, declaration) in declarations.iter().enumerate() {
            let included = declaration
                .includes
                .iter()
                .filter_map(|name| errors.keep(find_mode(name, grammar)));
            included.for_each(|mode| includers[mode].push(ModeId::new(index)));
        }
        Self(includers)
    }

    /// `modes`, and all that have their rules.
    pub(super) fn widen(&self, modes: Vec<ModeId>) -> Vec<ModeId> {
        let has_rules = graph::reachable(&self.0, modes);
        has_rules
            .ids()
            .filter(|&mode| has_rules[mode])
            .collect_vec()
    }
}

pub(super) fn find_mode(name: &Ident, grammar: &Grammar) -> Result<ModeId> {
    let wanted = name.unraw().to_string();
    if let Some((mode, _)) = grammar.modes.entries().find(|&(_, mode)| *mode == wanted) {
        return Ok(mode);
    }
    let message = if grammar.modes.is_empty() {
        no_modes(&format!("`{wanted}` is used as a mode"), grammar)
    } else {
        let list = || format!("the modes are `{}`", grammar.modes.join("`, `"));
        let help = did_you_mean(&wanted, grammar.modes.iter().map(String::as_str));
        format!(
            "unknown mode `{wanted}`\nhelp: {}",
            help.unwrap_or_else(list)
        )
    };
    Err(Error::new(name.span(), message))
}

pub(super) fn no_modes(usage: &str, grammar: &Grammar) -> String {
    let attribute = grammar.dialect.defaults().attribute;
    format!(
        "{usage}, but the enum declares no modes\n\
         help: add `#[{attribute}(modes(First, Second))]`, with the initial mode first"
    )
}
