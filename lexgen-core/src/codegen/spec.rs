//! Generates the items of the runtime's trait `Spec`, which tells the driver what each action yields.

use std::ops::Range;

use proc_macro2::TokenStream;
use quote::quote;

use super::calls::{local, UserSpan};
use super::literals::{number, shared_variant};
use super::{callbacks, names, settings};
use crate::grammar::VariantId;
use crate::plan::{Action, ActionId, Plan};
use crate::syntax::{Shape, TokenEnum};
use crate::util::contract::Role;
use crate::util::id::Id;

/// The bodies of the trait's functions that depend on the rules.
pub(super) struct Functions {
    pub(super) identity: TokenStream,
    pub(super) full_scan: TokenStream,
    pub(super) fast_path: TokenStream,
    pub(super) unit_token: TokenStream,
    pub(super) slice_token: TokenStream,
    pub(super) capture_token: TokenStream,
    pub(super) callback_item: TokenStream,
    pub(super) inlines_callbacks: bool,
}

pub(super) fn items(token_enum: &TokenEnum, plan: &Plan) -> TokenStream {
    let [input, bytes, cursor] = ["input", "bytes", "cursor"].map(local);
    let mentions = names::mentions(token_enum);
    let functions = Functions {
        identity: quote!(#mentions ::core::any::TypeId::of::<__Scanner>()),
        full_scan: quote!(__Scanner::full_scan(#bytes, #cursor, #input)),
        fast_path: quote!(__Scanner::fast_path(#bytes, #cursor, #input)),
        unit_token: unit_tokens(token_enum, plan),
        slice_token: plain_tokens(token_enum, plan, &plan.actions.slices),
        capture_token: callbacks::capture_token(token_enum, plan),
        callback_item: callbacks::callback_item(token_enum, plan),
        inlines_callbacks: plan.actions.inlines_callbacks(&token_enum.grammar),
    };
    let functions = functions.items(token_enum);
    let previous_kind = plan
        .conditions
        .depends_on_previous()
        .then(|| previous_kind(token_enum, plan));
    let role = token_enum.grammar.has_layout().then(|| role(token_enum));
    quote! {
        const SETTINGS: __lexgen::__private::Settings = __Scanner::SETTINGS;
        #functions
        #previous_kind
        #role
    }
}

impl Functions {
    pub(super) fn items(self, token_enum: &TokenEnum) -> TokenStream {
        let Self {
            identity,
            full_scan,
            fast_path,
            unit_token,
            slice_token,
            capture_token,
            callback_item,
            ..
        } = self;
        let [input, bytes, cursor, action, slice, start, end, host] = [
            "input", "bytes", "cursor", "action", "slice", "start", "end", "host",
        ]
        .map(local);
        let (s, rt) = (&token_enum.signature.source, quote!(__lexgen::__private));
        let (spec, id) = (quote!(<Self as #rt::Spec<#s>>), quote!(#rt::ActionId));
        let scan_parameters = quote! {
            #bytes: &[::core::primitive::u8],
            #cursor: &mut #rt::Cursor<#spec::Parts>,
            #input: &mut impl #rt::Input
        };
        let always = self.inlines_callbacks.then(|| quote!((always)));
        quote! {
            fn identity() -> ::core::any::TypeId { #identity }

            #[inline(always)]
            fn full_scan(#scan_parameters) -> #id { #full_scan }

            #[inline(always)]
            fn fast_path(#scan_parameters) -> #id { #fast_path }

            #[inline(always)]
            fn unit_token(#action: #id) -> Self { #unit_token }

            #[inline]
            fn slice_token(#action: #id, #slice: &#s #spec::Source) -> Self { #slice_token }

            #[inline #always]
            fn capture_token(
                #action: #id,
                #slice: &#s #spec::Source,
                #start: ::core::primitive::usize,
                #end: ::core::primitive::usize,
            ) -> ::core::option::Option<Self> {
                #capture_token
            }

            #[inline #always]
            fn callback_item(
                #host: &mut impl #rt::Host<#s, Self>,
                #action: #id,
            ) -> ::core::option::Option<::core::result::Result<Self, #spec::Error>> {
                #callback_item
            }
        }
    }
}

fn previous_kind(token_enum: &TokenEnum, plan: &Plan) -> TokenStream {
    let arms = token_enum.variants.entries().map(|(id, variant)| {
        let (ident, kind) = (&variant.ident, settings::previous_kind(plan, id));
        quote!(Self::#ident { .. } => #kind,)
    });
    let token = local("token");
    quote! {
        #[inline]
        fn previous_kind(#token: &Self) -> ::core::primitive::u8 {
            match *#token { #(#arms)* }
        }
    }
}

fn role(token_enum: &TokenEnum) -> TokenStream {
    let variants = token_enum.grammar.variants.entries();
    let marked = variants.filter(|(_, variant)| variant.role() != Role::Content);
    let arms = marked.map(|(id, variant)| {
        let (ident, role) = (
            &token_enum.variants[id].ident,
            shared_variant("Role", variant.role()),
        );
        quote!(Self::#ident { .. } => #role,)
    });
    let token = local("token");
    quote! {
        #[inline]
        fn role(#token: &Self) -> __lexgen::__private::Role {
            use __lexgen::__private as rt;
            match #token { #(#arms)* _ => rt::Role::Content }
        }
    }
}

/// Generates the body of `Spec::unit_token`, which maps an action to its unit variant.
///
/// Each range of consecutive variants gets a `match` in a closure of its own, which the optimizer
/// reduces to an addition before it inlines the closure. Written in place, the `match` would become a
/// jump table, and cost a mispredicted branch for most tokens.
fn unit_tokens(token_enum: &TokenEnum, plan: &Plan) -> TokenStream {
    let action = local("action");
    let rows = plan.actions.unit_rows();
    let rows = rows.iter().map(|row| {
        let (bound, tokens) = (number(row.end), plain_tokens(token_enum, plan, row));
        let token = quote!(__lexgen::__private::unit_token(#action, |#action| #tokens));
        if row.end == plan.actions.units.end {
            quote!({ #token })
        } else {
            quote!(if #action < #bound { #token } else)
        }
    });
    rows.collect()
}

/// Generates a `match` that maps each of the unit or slice actions in `ids` to its token.
fn plain_tokens(token_enum: &TokenEnum, plan: &Plan, ids: &Range<usize>) -> TokenStream {
    let arms = ids.clone().map(ActionId::new).filter_map(|id| {
        let (Action::Unit(variant) | Action::Slice(variant)) = plan.actions.list[id] else {
            return None;
        };
        let token = token(token_enum, variant);
        let is_last = id.index() + 1 == ids.end;
        Some(match (is_last, &token_enum.variants[variant].shape) {
            // The last variant gets its own arm as well as `_`, so that the optimizer treats it like
            // the other arms.
            (true, Shape::Unit) => quote!(#id => #token, _ => #token,),
            (true, _) => quote!(_ => #token,),
            (false, _) => quote!(#id => #token,),
        })
    });
    let action = local("action");
    if ids.is_empty() {
        quote!(::core::unreachable!())
    } else {
        quote!(match #action { #(#arms)* })
    }
}

/// Generates an expression that builds `variant`. If the variant has a field, the field is converted
/// from the local variable `slice`.
fn token(token_enum: &TokenEnum, variant: VariantId) -> TokenStream {
    let ident = &token_enum.variants[variant].ident;
    match &token_enum.variants[variant].shape {
        Shape::Field(field) => {
            UserSpan::of(field).call("from_slice", "slice", &[quote!(Self::#ident)])
        }
        _ => quote!(Self::#ident),
    }
}
