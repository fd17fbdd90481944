//! Parsing the declarations of modes, and resolving the mode names that rules and options use.

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Error, Result, Token};

use super::arguments::value;
use super::Errors;
use crate::grammar::{Grammar, ModeId};
use crate::util::graph::{self, Graph};
use crate::util::id::Id;
use crate::util::lean::CollectVec;
use crate::util::suggest::did_you_mean;

/// An element of `modes(…)`, such as `Attr` or `Attr: Code + Text`.
pub(crate) struct ModeDeclaration {
    pub(crate) name: Ident,
    pub(crate) includes: Vec<Ident>,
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

/// The name of one mode or variant.
pub(super) struct OneName(pub(super) Ident);

impl Parse for OneName {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        plain_name(input).map(Self)
    }
}

/// Names of modes or variants, written as `A | B`.
#[derive(Clone)]
pub(super) struct Alternatives(pub(super) Vec<Ident>);

impl Parse for Alternatives {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let names = Punctuated::<_, Token![|]>::parse_separated_nonempty_with(input, plain_name)?;
        Ok(Self(names.into_iter().collect_vec()))
    }
}

/// The value of `mode`.
#[derive(Clone)]
pub(super) enum ActiveModes {
    All,
    Named(Alternatives),
    /// Modes whose names have been resolved already.
    Known(Vec<ModeId>),
}

impl ActiveModes {
    /// Returns the ids of these modes, without adding the modes that include them. Unknown names are
    /// reported and left out.
    pub(super) fn resolve(&self, grammar: &Grammar, errors: &mut Errors) -> Vec<ModeId> {
        match self {
            Self::All => (0..grammar.mode_count()).map(ModeId::new).collect_vec(),
            Self::Named(names) => (names.0.iter())
                .filter_map(|name| errors.keep(find_mode(name, grammar)))
                .collect_vec(),
            Self::Known(modes) => modes.clone(),
        }
    }

    pub(super) fn names(&self) -> &[Ident] {
        match self {
            Self::Named(names) => &names.0,
            Self::All | Self::Known(_) => &[],
        }
    }
}

impl Parse for ActiveModes {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        match input.parse::<Option<Token![_]>>()? {
            Some(_) => Ok(Self::All),
            None => input.parse().map(Self::Named),
        }
    }
}

/// Parses the `= value` after `key`, where the value consists of names of modes or variants.
pub(super) fn names<T: Parse>(input: ParseStream<'_>, key: &Ident, example: &str) -> Result<T> {
    let ahead = input.fork();
    ahead.parse::<Option<Token![=]>>()?;
    let span = ahead.span();
    let quoted = ahead
        .fork()
        .parse::<syn::LitStr>()
        .map(|text| text.value())
        .ok();
    let quoted = quoted.filter(|text| syn::parse_str::<Ident>(text).is_ok());
    let path = syn::Path::parse_mod_style(&ahead)
        .ok()
        .filter(|path| path.segments.len() > 1);
    match quoted.or_else(|| Some(path?.segments.last()?.ident.to_string())) {
        Some(name) => {
            let message = format!(
                "`{key}` takes a name without a path or quotes\nhelp: write `{key} = {name}`"
            );
            Err(Error::new(span, message))
        }
        None => value(input, key, example),
    }
}

/// Parses a single identifier. It consumes a whole path, so that `TokenMode::Text` causes only one
/// error.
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

    /// Returns `modes` and every mode that includes one of them, directly or indirectly.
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
