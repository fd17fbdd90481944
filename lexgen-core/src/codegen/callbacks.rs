//! The function that runs the user's callbacks, and fills named fields.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Expr;

use super::calls::{local, with_callback, UserSpan};
use super::literals::{label, mode_change, shared_variant};
use super::{groups, layout};
use crate::grammar::RuleId;
use crate::plan::{opener_label, Action, Plan};
use crate::syntax::{Shape, TokenEnum, VariantSyntax};
use crate::util::contract::{Disposal, Role};

/// The attribute and the body of `Lex::__act`.
pub(super) fn act(token_enum: &TokenEnum, plan: &Plan) -> (TokenStream, TokenStream) {
    let is_inlined = plan.actions.inlines_callbacks();
    let arms = plan.actions.list.entries().filter_map(|(id, action)| {
        let (Action::Capture(rule, trivia) | Action::Callback(rule, trivia)) = *action else {
            return None;
        };
        let description = description(token_enum, plan, rule, trivia);
        let mut item = match &token_enum.rules[rule].callback {
            Some(callback) => call(token_enum, rule, description, callback),
            None => capture(token_enum, rule, description)?,
        };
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
    let body = if plan.actions.captures.is_empty() && plan.actions.callbacks.is_empty() {
        quote!(::core::option::Option::None)
    } else {
        quote!(match #action { #(#arms)* })
    };
    let always = is_inlined.then(|| quote!((always)));
    (quote!(#[inline #always]), body)
}

/// The runtime's `CallbackRule` for a rule.
fn description(token_enum: &TokenEnum, plan: &Plan, id: RuleId, trivia: Role) -> TokenStream {
    let (grammar, rule) = (&token_enum.grammar, &token_enum.grammar.rules[id]);
    let (label, change) = (label(&rule.label()), mode_change(rule.change));
    let (role, trivia) = (layout::role(grammar.role_of(id)), layout::role(trivia));
    let disposal = shared_variant("Disposal", rule.skip.unwrap_or(Disposal::Drop));
    let unclosed = plan.actions.unclosed(opener_label(grammar, rule));
    quote! {
        const {
            &__lexgen::__private::CallbackRule {
                causes: __lexgen::__private::RuleCauses::of(#label),
                change: #change,
                role: #role,
                trivia: #trivia,
                disposal: #disposal,
                unclosed: #unclosed,
            }
        }
    }
}

/// The item of a rule with a callback.
fn call(
    token_enum: &TokenEnum,
    id: RuleId,
    description: TokenStream,
    callback: &Expr,
) -> TokenStream {
    let by_default = token_enum.grammar.dialect.defaults().errors_by_default;
    let span = UserSpan::of(callback).span();
    let policy = if by_default || token_enum.options.error.is_some() {
        quote_spanned!(span=> __lexgen::__private::Converts)
    } else {
        quote_spanned!(span=> __lexgen::__private::Rejects)
    };
    let mut arguments = vec![policy, description];
    let function = match token_enum.rules[id]
        .variant
        .map(|id| &token_enum.variants[id])
    {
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

/// The item of a rule whose groups fill named fields.
fn capture(token_enum: &TokenEnum, id: RuleId, description: TokenStream) -> Option<TokenStream> {
    let VariantSyntax {
        ident,
        shape: Shape::Named(fields),
        ..
    } = &token_enum.variants[token_enum.rules[id].variant?]
    else {
        return None;
    };
    let fields = fields.iter().enumerate().map(|(index, field)| {
        let function = if field.is_optional() {
            "optional_group"
        } else {
            "group"
        };
        let value = UserSpan::of(&field.field_type).call(&[function], "groups", &[quote!(#index)]);
        let ident = &field.ident;
        quote!(#ident: #value?)
    });
    let (lexer, groups, search) = (local("lexer"), local("groups"), groups::function_name(id));
    Some(quote! {
        __lexgen::__private::capture(#lexer, #description, __Scanner::#search, |#groups| {
            ::core::option::Option::Some(Self::#ident { #(#fields),* })
        })
    })
}
