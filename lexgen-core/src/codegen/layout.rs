//! What the runtime needs to follow indentation.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::grammar::Role;
use crate::plan::{Action, Marker, Plan};
use crate::syntax::Spec;

/// The layout's items of the runtime's trait `Rules`, if the enum has the markers for it.
pub(super) fn items(spec: &Spec, plan: &Plan) -> Option<TokenStream> {
    let marked = |marker| Some(plan.actions.id(&Action::Unit(spec.variant_marked(marker)?)));
    let (newline, indent, dedent) = (
        marked(Marker::Newline)?,
        marked(Marker::Indent)?,
        marked(Marker::Dedent)?,
    );
    let marked = spec
        .variants
        .iter()
        .filter(|variant| variant.marker.is_some());
    let roles = marked.map(|variant| {
        let (ident, role) = (&variant.ident, role(variant.role()));
        quote!(Self::#ident { .. } => #role,)
    });
    Some(quote! {
        const LAYOUT: ::core::option::Option<__lexgen::__private::LayoutTokens> =
            ::core::option::Option::Some(__lexgen::__private::LayoutTokens {
                newline: #newline,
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
    let name = format_ident!("{}", format!("{role:?}"));
    quote!(__lexgen::__private::Role::#name)
}
