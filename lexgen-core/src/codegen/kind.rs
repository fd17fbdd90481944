//! Generates the enum for `#[lexer(kind = …)]`, which has the token enum's variants without their
//! fields.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::ext::IdentExt;

use super::calls::{as_own, local};
use super::impls::{implement, literals, visibility};
use super::literals::number;
use crate::syntax::TokenEnum;
use crate::util::lean::CollectVec;

/// Generates the declaration of the kind enum, which goes beside the token enum.
pub(super) fn declaration(token_enum: &TokenEnum) -> Option<TokenStream> {
    let (kind, token) = (
        as_own(token_enum.options.kind.as_ref()?),
        token_enum.ident.unraw(),
    );
    let variants = variants(token_enum).into_iter().map(|variant| {
        let doc = format!("The kind of `{token}::{}`.", variant.unraw());
        quote!(#[doc = #doc] #variant)
    });
    let (doc, visibility) = (
        format!("The variants of `{token}`, without their fields."),
        visibility(token_enum),
    );
    Some(quote! {
        #[doc = #doc]
        #[derive(
            ::core::clone::Clone,
            ::core::marker::Copy,
            ::core::fmt::Debug,
            ::core::cmp::PartialEq,
            ::core::cmp::Eq,
            ::core::cmp::PartialOrd,
            ::core::cmp::Ord,
            ::core::hash::Hash,
        )]
        #visibility enum #kind { #(#variants),* }
    })
}

pub(super) fn impls(token_enum: &TokenEnum) -> Option<TokenStream> {
    let (kind, variants) = (
        as_own(token_enum.options.kind.as_ref()?),
        variants(token_enum),
    );
    let (visibility, count, formatter) = (
        visibility(token_enum),
        number(variants.len()),
        local("formatter"),
    );
    let names = token_enum
        .variants
        .iter()
        .map(|variant| token_enum.name_of(variant));
    let own_literals = token_enum.variants.ids().map(|id| {
        let texts = literals(
            token_enum
                .rules
                .iter()
                .filter(|rule| rule.variant == Some(id)),
        );
        quote!(&[#(#texts),*])
    });
    let (all_literals, text) = (
        literals(token_enum.rules.iter()),
        quote!(&'static ::core::primitive::str),
    );
    let method = quote! {
        /// Which variant this is, without its fields.
        #[inline]
        #[must_use]
        #visibility const fn kind(&self) -> #kind {
            match *self { #(Self::#variants { .. } => #kind::#variants,)* }
        }
    };
    let method = implement(token_enum, TokenStream::new(), method);
    Some(quote! {
        #method

        impl #kind {
            /// Every kind, in order, so that `ALL[kind as usize] == kind`.
            #visibility const ALL: [Self; #count] = [#(Self::#variants),*];

            /// The texts of this variant's `#[token]` rules. Texts that are not UTF-8 are left out.
            #[must_use]
            #visibility const fn literals(self) -> &'static [#text] {
                match self { #(Self::#variants => #own_literals,)* }
            }
        }

        #[automatically_derived]
        impl __lexgen::Named for #kind {
            const LITERALS: &'static [#text] = &[#(#all_literals),*];

            #[inline]
            fn name(&self) -> #text {
                match *self { #(Self::#variants => #names,)* }
            }
        }

        #[automatically_derived]
        impl ::core::fmt::Display for #kind {
            fn fmt(&self, #formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                #formatter.pad(__lexgen::Named::name(self))
            }
        }
    })
}

fn variants(token_enum: &TokenEnum) -> Vec<Ident> {
    (token_enum
        .variants
        .iter()
        .map(|variant| as_own(&variant.ident)))
    .collect_vec()
}
