//! The function that runs the user's callbacks.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Expr;

use super::calls::{local, with_callback, UserSpan};
use super::layout;
use super::literals::{label, mode_change};
use crate::grammar::RuleId;
use crate::plan::{Action, Plan};
use crate::syntax::{TokenEnum, VariantSyntax};
use crate::util::contract::Role;

/// The attribute and the body of `Lex::__act`.
pub(super) fn act(token_enum: &TokenEnum, plan: &Plan) -> (TokenStream, TokenStream) {
    let is_inlined = plan.actions.inlines_callbacks();
    let arms = plan.actions.list.entries().filter_map(|(id, action)| {
        let Action::Callback(rule, trivia) = *action else {
            return None;
        };
        let mut item = call(
            token_enum,
            rule,
            trivia,
            token_enum.rules[rule].callback.as_ref()?,
        );
        if !is_inlined {
            item = quote!(__lexgen::__private::in_own_frame(|| #item));
        }
        Some(if id.index() + 1 == plan.actions.callbacks.end {
            quote!(_ => #item,)
        } else {
            quote!(#id => #item,)
        })
    });
    let action = local("action");
    let body = if plan.actions.callbacks.is_empty() {
        quote!(::core::option::Option::None)
    } else {
        quote!(match #action { #(#arms)* })
    };
    let always = is_inlined.then(|| quote!((always)));
    (quote!(#[inline #always]), body)
}

/// The item of a rule with a callback.
fn call(token_enum: &TokenEnum, id: RuleId, trivia: Role, callback: &Expr) -> TokenStream {
    let by_default = token_enum.grammar.dialect.defaults().errors_by_default;
    let span = UserSpan::of(callback).span();
    let policy = if by_default || token_enum.options.error.is_some() {
        quote_spanned!(span=> __lexgen::__private::Converts)
    } else {
        quote_spanned!(span=> __lexgen::__private::Rejects)
    };
    let variant = token_enum.rules[id]
        .variant
        .map(|id| &token_enum.variants[id]);
    let (label, change) = (
        label(&token_enum.grammar.rules[id].label()),
        mode_change(token_enum.grammar.rules[id].change),
    );
    let (role, trivia) = (
        layout::role(token_enum.grammar.role_of(id)),
        layout::role(trivia),
    );
    let rule = quote! {
        const {
            &__lexgen::__private::CallbackRule {
                causes: __lexgen::__private::RuleCauses::of(#label),
                change: #change,
                role: #role,
                trivia: #trivia,
            }
        }
    };
    let mut arguments = vec![policy, rule];
    let function = match variant {
        Some(variant @ VariantSyntax { ident, .. }) if variant.is_unit() => {
            arguments.push(quote!(|| Self::#ident));
            "unit_callback"
        }
        Some(VariantSyntax { ident, .. }) => {
            arguments.push(quote!(Self::#ident));
            "field_callback"
        }
        None => "skip_callback",
    };
    with_callback(function, arguments, callback)
}
