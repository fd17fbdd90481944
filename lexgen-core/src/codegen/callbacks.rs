//! The function that runs the user's callbacks, and fills named fields.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Expr;

use super::calls::{local, with_callback, UserSpan};
use super::literals::{label, mode_change, number, pattern, shared_variant};
use super::{groups, layout};
use crate::grammar::RuleId;
use crate::plan::{opener_label, Action, ActionId, Plan};
use crate::syntax::{Shape, TokenEnum, VariantSyntax};
use crate::util::contract::{Disposal, Role};
use crate::util::id::Id;
use crate::util::lean::CollectVec;

/// A rule with a callback or with captures, and the role of a match that it skips.
struct Member {
    action: ActionId,
    rule: RuleId,
    trivia: Role,
}

/// The attribute and the body of `Lex::__act`.
pub(super) fn act(token_enum: &TokenEnum, plan: &Plan) -> (TokenStream, TokenStream) {
    let is_inlined = plan.actions.inlines_callbacks(&token_enum.grammar);
    let member = |action| match plan.actions.list[action] {
        Action::Capture(rule, trivia) | Action::Callback(rule, trivia) => Some(Member {
            action,
            rule,
            trivia,
        }),
        _ => None,
    };
    let mut arms = TokenStream::new();
    for row in &plan.actions.callback_rows {
        let members = row
            .clone()
            .map(ActionId::new)
            .filter_map(member)
            .collect_vec();
        // These arms never run. They keep each rule's own text in the expansion, for editors.
        for unused in members[1..].chunks(1) {
            let (action, item) = (unused[0].action, item(token_enum, plan, unused));
            arms.extend(quote!(#action if false => #item,));
        }
        let mut item = item(token_enum, plan, &members);
        if plan.actions.separates_frames() {
            item = quote!(__lexgen::__private::in_own_frame(|| #item));
        }
        let pattern = if row.end == plan.actions.callbacks.end {
            quote!(_)
        } else {
            pattern(row.clone(), number)
        };
        arms.extend(quote!(#pattern => #item,));
    }
    let action = local("action");
    let body = if arms.is_empty() {
        quote!(::core::option::Option::None)
    } else {
        quote!(match #action { #arms })
    };
    let always = is_inlined.then(|| quote!((always)));
    (quote!(#[inline #always]), body)
}

/// The item of whichever of the rules `row` has matched. They share the first one's callback.
fn item(token_enum: &TokenEnum, plan: &Plan, row: &[Member]) -> TokenStream {
    let description = description(token_enum, plan, row);
    match &token_enum.rules[row[0].rule].callback {
        Some(callback) => call(token_enum, row, description, callback),
        None => capture(token_enum, row[0].rule, description).unwrap_or_default(),
    }
}

/// The runtime's `CallbackRule` for a row of rules, and the action of the one that has matched.
fn description(token_enum: &TokenEnum, plan: &Plan, row: &[Member]) -> TokenStream {
    let (grammar, first) = (&token_enum.grammar, &row[0]);
    let rule = &grammar.rules[first.rule];
    let labels = row
        .iter()
        .map(|member| label(&grammar.rules[member.rule].label()));
    let change = mode_change(rule.change);
    let (role, trivia) = (
        layout::role(grammar.role_of(first.rule)),
        layout::role(first.trivia),
    );
    let disposal = shared_variant("Disposal", rule.skip.unwrap_or(Disposal::Drop));
    let unclosed = plan.actions.unclosed(opener_label(grammar, rule));
    let (action, first_action) = (local("action"), first.action);
    quote! {
        const {
            &__lexgen::__private::CallbackRule {
                first_action: #first_action,
                causes: const { &[#(__lexgen::__private::RuleCauses::of(#labels)),*] },
                change: #change,
                role: #role,
                trivia: #trivia,
                disposal: #disposal,
                unclosed: #unclosed,
            }
        }, #action
    }
}

/// The variant of whichever of the rules `row` has matched, followed by `field`.
fn variant_of(token_enum: &TokenEnum, row: &[Member], field: &TokenStream) -> TokenStream {
    let tokens = row.iter().filter_map(|member| {
        let ident = &token_enum.variants[token_enum.rules[member.rule].variant?].ident;
        Some(quote!(Self::#ident #field))
    });
    let mut tokens = tokens.collect_vec();
    let (last, action) = (tokens.pop(), local("action"));
    let actions = row.iter().map(|member| member.action);
    quote!(match #action { #(#actions => #tokens,)* _ => #last })
}

/// The item of a row of rules with one callback.
fn call(
    token_enum: &TokenEnum,
    row: &[Member],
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
    let variant = token_enum.rules[row[0].rule].variant;
    let function = match variant.map(|id| &token_enum.variants[id]) {
        Some(variant) if variant.is_unit() => {
            let token = variant_of(token_enum, row, &TokenStream::new());
            arguments.push(quote!(|| #token));
            "unit_callback"
        }
        Some(_) => {
            let value = local("value");
            let token = variant_of(token_enum, row, &quote!((#value)));
            arguments.push(quote!(|#value| #token));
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
