//! What the runtime needs to follow indentation.

use proc_macro2::TokenStream;
use quote::quote;

use super::literals::shared_variant;
use crate::grammar::Marker;
use crate::plan::{Action, Plan};
use crate::syntax::TokenEnum;
use crate::util::contract::Role;

/// The layout's items of the runtime's trait `Rules`, if the enum has the markers for it.
pub(super) fn items(token_enum: &TokenEnum, plan: &Plan) -> Option<TokenStream> {
    let marked = |marker| {
        Some(
            plan.actions
                .id(&Action::Unit(token_enum.grammar.variant_marked(marker)?)),
        )
    };
    let (newline, indent, dedent) = (
        marked(Marker::Newline)?,
        marked(Marker::Indent)?,
        marked(Marker::Dedent)?,
    );
    let soft_newline = marked(Marker::SoftNewline).unwrap_or(plan.actions.id(&Action::Skip));
    let marked = token_enum
        .grammar
        .variants
        .entries()
        .filter(|(_, variant)| variant.role() != Role::Content);
    let roles = marked.map(|(id, variant)| {
        let (ident, role) = (&token_enum.variants[id].ident, role(variant.role()));
        quote!(Self::#ident { .. } => #role,)
    });
    Some(quote! {
        const LAYOUT: ::core::option::Option<__lexgen::__private::LayoutTokens> =
            ::core::option::Option::Some(__lexgen::__private::LayoutTokens {
                newline: #newline,
                soft_newline: #soft_newline,
                indent: #indent,
                dedent: #dedent,
            });

        #[inline]
        fn role(&self) -> __lexgen::__private::Role {
            match self { #(#roles)* _ => __lexgen::__private::Role::Content }
        }
    })
}

pub(super) fn role(role: Role) -> TokenStream {
    shared_variant("Role", role)
}
