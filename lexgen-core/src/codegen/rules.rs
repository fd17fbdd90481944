//! The impl of the runtime's trait `Rules`, which tells what each action gives.

use std::ops::Range;

use proc_macro2::TokenStream;
use quote::quote;

use super::calls::{local, UserSpan};
use super::literals::{label, mode_change, number, shared_variant};
use super::{history, layout};
use crate::grammar::{Marker, VariantId};
use crate::plan::{Action, ActionId, Plan};
use crate::syntax::{Shape, TokenEnum};
use crate::util::id::Id;

/// The items of the runtime's trait `Rules`. Without a plan they are only there to be named.
pub(super) fn items(token_enum: &TokenEnum, plan: Option<&Plan>) -> TokenStream {
    let [input, bytes, cursor, action, slice] =
        ["input", "bytes", "cursor", "action", "slice"].map(local);
    let s = &token_enum.signature.source;
    let (private, id) = (
        quote!(__lexgen::__private),
        quote!(__lexgen::__private::ActionId),
    );
    let bounds = plan.map_or([0; 5], |Plan { actions, .. }| {
        let unfinished = actions.id(&Action::Unterminated(None)).index();
        [
            actions.units.end,
            actions.slices.end,
            actions.captures.end,
            actions.callbacks.end,
            unfinished,
        ]
    });
    let [units, slices, captures, callbacks, unfinished] = bounds.map(number);
    let actions = || plan.iter().flat_map(|plan| plan.actions.list.iter());
    let causes = actions().filter_map(cause);
    let effects = plan.map(|plan| effects(token_enum, plan));
    let has_error_callback =
        (token_enum.options.error.as_ref()).is_some_and(|error| error.callback.is_some());
    let end_token = plan.zip(token_enum.grammar.variant_marked(Marker::End)).map(|(plan, variant)| {
        let token = plan.actions.id(&Action::Unit(variant));
        quote!(const END_TOKEN: ::core::option::Option<#id> = ::core::option::Option::Some(#token);)
    });
    let layout = plan.and_then(|plan| layout::items(token_enum, plan));
    let history = plan.map(|plan| history::items(token_enum, plan));
    let scans = [quote!(full_scan), quote!(fast_path)].map(|name| {
        let body = plan.map_or(
            quote!(loop {}),
            |_| quote!(__Scanner::#name(#bytes, #cursor, #input)),
        );
        quote! {
            #[inline(always)]
            fn #name(
                #bytes: &[::core::primitive::u8],
                #cursor: &mut #private::Cursor<<Self as __lexgen::Lex<#s>>::CursorState>,
                #input: &mut impl #private::Input,
            ) -> #id {
                #body
            }
        }
    });
    let [unit_token, slice_token] = match plan {
        Some(plan) => [
            unit_tokens(token_enum, plan),
            plain_tokens(token_enum, plan, &plan.actions.slices),
        ],
        None => [quote!(loop {}), quote!(loop {})],
    };
    quote! {
        const UNITS: #id = #units;
        const SLICES: #id = #slices;
        const CAPTURES: #id = #captures;
        const CALLBACKS: #id = #callbacks;
        const EFFECTS: &'static [#private::Effect] = &[#effects];
        const UNFINISHED: #id = #unfinished;
        const CAUSES: &'static [#private::Cause] = &[#(#causes),*];
        const HAS_ERROR_CALLBACK: ::core::primitive::bool = #has_error_callback;
        #end_token
        #layout
        #history
        #(#scans)*

        #[inline(always)]
        fn unit_token(#action: #id) -> Self {
            #unit_token
        }

        #[inline]
        fn slice_token(#action: #id, #slice: &#s <Self as __lexgen::Lex<#s>>::Source) -> Self {
            #slice_token
        }
    }
}

fn cause(action: &Action) -> Option<TokenStream> {
    let rule = match action {
        Action::Unterminated(Some(name)) => {
            let name = label(name);
            quote!(Some(#name))
        }
        Action::Unterminated(None) => quote!(None),
        Action::Rejected(name) => {
            let name = label(name);
            return Some(quote!(__lexgen::__private::Cause::Rejected(#name)));
        }
        _ => return None,
    };
    Some(quote!(__lexgen::__private::Cause::Unterminated(::core::option::Option::#rule)))
}

fn effects(token_enum: &TokenEnum, plan: &Plan) -> TokenStream {
    let effects = plan.actions.list.iter().filter_map(|action| {
        let Action::Effect(effect) = action else {
            return None;
        };
        let then = (effect.variant).map_or(Action::Skip, |variant| Action::token(&token_enum.grammar, variant));
        let (role, disposal) = (layout::role(effect.role), shared_variant("Disposal", effect.disposal));
        let (change, then) = (mode_change(effect.change), plan.actions.id(&then));
        let unclosed = plan.actions.unclosed(effect.opener.clone());
        Some(quote! {
            __lexgen::__private::Effect { change: #change, role: #role, disposal: #disposal, then: #then, unclosed: #unclosed },
        })
    });
    effects.collect()
}

/// The token for each action of a unit variant.
///
/// In a function of its own, a `match` over neighbouring variants becomes an addition before it is
/// inlined. In place, it would become a jump table, and cost a mispredicted branch for most tokens.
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

/// The token for each of a row of actions that do nothing but give one.
fn plain_tokens(token_enum: &TokenEnum, plan: &Plan, ids: &Range<usize>) -> TokenStream {
    let arms = ids.clone().map(ActionId::new).filter_map(|id| {
        let (Action::Unit(variant) | Action::Slice(variant)) = plan.actions.list[id] else {
            return None;
        };
        let token = token(token_enum, variant);
        let is_last = id.index() + 1 == ids.end;
        Some(match (is_last, &token_enum.variants[variant].shape) {
            // With an arm of its own as well, the last variant is one more entry of the table.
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

/// A variant as a value. A field is made from the local `slice`.
fn token(token_enum: &TokenEnum, variant: VariantId) -> TokenStream {
    let ident = &token_enum.variants[variant].ident;
    match &token_enum.variants[variant].shape {
        Shape::Field(field) => {
            UserSpan::of(field).call(&["from_slice"], "slice", &[quote!(Self::#ident)])
        }
        _ => quote!(Self::#ident),
    }
}
