//! Generates code that mentions the variant and mode names in a token enum's attributes, so that an
//! editor can go to their definitions, complete them and rename them.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::ext::IdentExt;

use super::calls::local;
use super::impls::mode_type;
use crate::syntax::{NameKind, TokenEnum};

/// Generates statements that mention each name and do nothing else. They go in a function of an impl
/// for the enum.
///
/// To complete a name, rust-analyzer expands the macro twice: once as written, and once with a marker
/// inserted at the text cursor. The name must be at the same offset in both expansions, so missing and
/// unknown names come first.
pub(super) fn mentions(token_enum: &TokenEnum) -> TokenStream {
    let (grammar, placeholder) = (&token_enum.grammar, local("missing"));
    let missing =
        (token_enum.rules.iter()).filter_map(|rule| Some((rule.missing_name?, &placeholder)));
    let variants = token_enum
        .variant_uses()
        .map(|name| (NameKind::Variant, name));
    let modes = token_enum
        .mode_uses
        .iter()
        .map(|name| (NameKind::Mode, name));
    let (mut unknown, mut known) = (TokenStream::new(), TokenStream::new());
    for (kind, name) in missing.chain(variants).chain(modes) {
        let text = name.unraw().to_string();
        let is_known = match kind {
            NameKind::Variant => grammar.variants.iter().any(|variant| variant.name == text),
            NameKind::Mode => grammar.modes.contains(&text),
        };
        let statements = if is_known { &mut known } else { &mut unknown };
        statements.extend(mention(token_enum, kind, name));
    }
    quote!(#unknown #known)
}

fn mention(token_enum: &TokenEnum, kind: NameKind, name: &Ident) -> TokenStream {
    let (token, modes) = (local("token"), mode_type(token_enum));
    match kind {
        // The variant is mentioned in a pattern, so that rustc still warns if it is never constructed.
        NameKind::Variant => quote!(let _ = |#token: &Self| if let Self::#name { .. } = #token {};),
        NameKind::Mode => quote!(let _ = #modes::#name;),
    }
}
