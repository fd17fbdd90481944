//! What the runtime needs to follow indentation.

use proc_macro2::TokenStream;
use quote::quote;

use crate::plan::{Action, Marker, Plan};
use crate::syntax::{Spec, Variant};

/// The layout's items of the runtime's trait `Rules`, if the enum has the markers for it.
pub(super) fn items(spec: &Spec, plan: &Plan) -> Option<TokenStream> {
    let marked = |marker| Some(plan.actions.id(&Action::Unit(spec.variant_marked(marker)?)));
    let (newline, indent, dedent) = (
        marked(Marker::Newline)?,
        marked(Marker::Indent)?,
        marked(Marker::Dedent)?,
    );
    let tab_width = match spec.options.tab_width {
        Some((width, _)) => quote!(Some(#width)),
        None => quote!(None),
    };
    let marked = spec
        .variants
        .iter()
        .filter(|variant| variant.marker.is_some());
    let roles = marked.map(|variant| {
        let (ident, role) = (&variant.ident, role(Some(variant)));
        quote!(Self::#ident { .. } => #role,)
    });
    Some(quote! {
        const LAYOUT: ::core::option::Option<__lexgen::__private::LayoutTokens> =
            ::core::option::Option::Some(__lexgen::__private::LayoutTokens {
                newline: #newline,
                indent: #indent,
                dedent: #dedent,
                tab_width: ::core::option::Option::#tab_width,
            });

        #[inline]
        fn role(&self) -> __lexgen::__private::Role {
            match self { #(#roles)* _ => __lexgen::__private::Role::Content }
        }
    })
}

/// What a variant, or else a skip, means to the layout.
pub(super) fn role(variant: Option<&Variant>) -> TokenStream {
    let role = match variant.map(|variant| variant.marker.as_ref().map(|marker| marker.0)) {
        None | Some(Some(Marker::Comment)) => quote!(Trivia),
        Some(Some(Marker::Open)) => quote!(Open),
        Some(Some(Marker::Close)) => quote!(Close),
        Some(Some(Marker::Newline)) => quote!(LineBreak),
        Some(_) => quote!(Content),
    };
    quote!(__lexgen::__private::Role::#role)
}
