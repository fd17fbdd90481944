//! Converts numbers, arrays, `match` patterns and small constants to Rust tokens.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote, ToTokens, TokenStreamExt};

use crate::grammar::{ModeChange, RuleLabel};
use crate::plan::ActionId;
use crate::util::lean::CollectVec;

pub(super) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

pub(super) fn byte(value: u8) -> Literal {
    Literal::byte_character(value)
}

/// Returns `name` followed by `index`, such as `Run0`, as an identifier.
pub(super) fn numbered(name: &str, index: usize) -> Ident {
    format_ident!("{name}{index}")
}

impl ToTokens for ActionId {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.append(number(self.index()));
    }
}

/// Encodes `values` as a little-endian byte string. rustc compiles that single token far faster than an
/// array with thousands of elements.
pub(super) fn table_u16(values: &[u16]) -> Literal {
    Literal::byte_string(
        &values
            .iter()
            .flat_map(|value| value.to_le_bytes())
            .collect_vec(),
    )
}

/// Returns the values as bytes, or `None` if one of them does not fit.
pub(super) fn narrowed(values: &[u16]) -> Option<Vec<u8>> {
    values
        .iter()
        .map(|&value| u8::try_from(value).ok())
        .collect()
}

/// Generates a `match` pattern for the sorted `values`, with a range for each sequence of consecutive
/// values.
pub(super) fn pattern(
    values: impl IntoIterator<Item = usize>,
    spell: impl Fn(usize) -> Literal,
) -> TokenStream {
    let values: Vec<usize> = values.into_iter().collect_vec();
    let options = values.chunk_by(|a, b| a + 1 == *b).map(|row| {
        let (first, last) = (spell(row[0]), spell(row[row.len() - 1]));
        match row.len() {
            1 => quote!(#first),
            2 => quote!(#first | #last),
            _ => quote!(#first..=#last),
        }
    });
    quote!(#(#options)|*)
}

pub(super) fn mode_change(change: Option<ModeChange>) -> TokenStream {
    let change = match change {
        Some(ModeChange::Push(mode)) => {
            let mode = number(mode.index());
            quote!(Push(#mode))
        }
        Some(ModeChange::Switch(mode)) => {
            let mode = number(mode.index());
            quote!(Switch(#mode))
        }
        Some(ModeChange::Pop) => quote!(Pop),
        None => quote!(Keep),
    };
    quote!(rt::ModeChange::#change)
}

pub(super) fn label(label: &RuleLabel) -> TokenStream {
    let label = match label {
        RuleLabel::Literal(name) => quote!(Literal(#name)),
        RuleLabel::Pattern(name) => quote!(Pattern(#name)),
    };
    quote!(rt::RuleLabel::#label)
}

pub(super) fn table_u32(values: impl IntoIterator<Item = usize>) -> Literal {
    let bytes = values
        .into_iter()
        .flat_map(|value| (value as u32).to_le_bytes());
    Literal::byte_string(&bytes.collect::<Vec<u8>>())
}

/// Generates the path to a variant of an enum in `contract.rs`, which the compiler and the runtime
/// share.
pub(super) fn shared_variant(enum_name: &str, variant: impl std::fmt::Debug) -> TokenStream {
    let [enum_name, variant] =
        [enum_name, &format!("{variant:?}")].map(|name| format_ident!("{name}"));
    quote!(rt::#enum_name::#variant)
}
