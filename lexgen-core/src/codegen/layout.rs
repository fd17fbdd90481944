//! What the runtime needs to follow indentation.

use proc_macro2::TokenStream;
use quote::quote;

use super::advance::token;
use super::calls::local;
use super::literals::{number, pattern};
use crate::plan::{Action, ActionId, Marker, Plan};
use crate::syntax::Spec;

/// The items of the runtime's trait `Indented`, if the enum has the markers for it.
pub(super) fn items(spec: &Spec, plan: &Plan) -> Option<TokenStream> {
    let marked = |marker| Some(token(spec, spec.variant_marked(marker)?));
    let (newline, indent, dedent) = (
        marked(Marker::Newline)?,
        marked(Marker::Indent)?,
        marked(Marker::Dedent)?,
    );
    let tab_width = tab_width(spec);
    let roles = spec.variants.iter().filter_map(|variant| {
        let role = match variant.marker.as_ref()?.0 {
            Marker::Open => quote!(Open),
            Marker::Close => quote!(Close),
            Marker::Newline => quote!(LineBreak),
            Marker::Comment => quote!(Trivia),
            _ => return None,
        };
        let ident = &variant.ident;
        Some(quote!(Self::#ident { .. } => __lexgen::__private::Role::#role,))
    });
    let list = &plan.actions.list;
    let others = list.ids().filter(|&id| !is_content(spec, &list[id]));
    let (action, others) = (
        local("action"),
        pattern(others.map(ActionId::index), number),
    );
    Some(quote! {
        const TAB_WIDTH: ::core::option::Option<::core::primitive::u16> = #tab_width;
        const NEWLINE: Self = #newline;
        const INDENT: Self = #indent;
        const DEDENT: Self = #dedent;

        #[inline]
        fn role(&self) -> __lexgen::__private::Role {
            match self { #(#roles)* _ => __lexgen::__private::Role::Content }
        }

        #[inline]
        fn is_content(#action: __lexgen::__private::ActionId) -> ::core::primitive::bool {
            match #action { #others => false, _ => true }
        }
    })
}

pub(super) fn tab_width(spec: &Spec) -> TokenStream {
    match spec.options.tab_width {
        Some((width, _)) => quote!(::core::option::Option::Some(#width)),
        None => quote!(::core::option::Option::None),
    }
}

/// Whether an action gives a line content without asking a callback.
fn is_content(spec: &Spec, action: &Action) -> bool {
    match *action {
        Action::Unit(variant)
        | Action::Slice(variant)
        | Action::Match {
            variant: Some(variant),
            callback: None,
            ..
        } => {
            let variant = &spec.variants[variant];
            !variant.is(Marker::Comment) && !variant.is(Marker::Newline)
        }
        Action::Unexpected | Action::Unterminated(_) => true,
        _ => false,
    }
}
