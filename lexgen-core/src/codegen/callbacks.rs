//! Generates the functions that run the user's callbacks and fill named fields from captures.

use proc_macro2::TokenStream;
use quote::quote;

use super::calls::{callback_argument, caller, local, UserSpan};
use super::groups;
use super::literals::{number, pattern};
use crate::grammar::RuleId;
use crate::plan::{Action, ActionId, Plan};
use crate::syntax::{Shape, TokenEnum};
use crate::util::id::Id;
use crate::util::lean::CollectVec;

/// A rule with a callback or with captures.
struct Member {
    action: ActionId,
    rule: RuleId,
}

fn members(plan: &Plan, actions: std::ops::Range<usize>) -> Vec<Member> {
    let member = |action| match plan.actions.list[action] {
        Action::Capture(rule, _) | Action::Callback(rule, _) => Some(Member { action, rule }),
        _ => None,
    };
    actions.map(ActionId::new).filter_map(member).collect_vec()
}

/// Generates the body of `Spec::callback_item`.
pub(super) fn callback_item(token_enum: &TokenEnum, plan: &Plan) -> TokenStream {
    let mut arms = TokenStream::new();
    for row in &plan.actions.callback_rows {
        let members = members(plan, row.clone());
        // These arms never run. They keep each rule's own copy of the shared callback in the expansion,
        // so that editors can analyse it.
        for unused in members[1..].chunks(1) {
            let (action, item) = (unused[0].action, call(token_enum, unused));
            arms.extend(quote!(#action if false => #item,));
        }
        let mut item = call(token_enum, &members);
        if plan.actions.separates_frames() {
            item = Some(quote!(__lexgen::__private::in_own_frame(|| #item)));
        }
        let pattern = if row.end == plan.actions.callbacks.end {
            quote!(_)
        } else {
            pattern(row.clone(), number)
        };
        arms.extend(quote!(#pattern => #item,));
    }
    if arms.is_empty() {
        return quote!(::core::option::Option::None);
    }
    let (action, caller) = (local("action"), caller());
    quote!(#caller match #action { #arms })
}

/// Generates a statement that calls the callback of `rule` as if the rule had just matched. It is only
/// for editors, and never runs.
pub(super) fn sample_call(token_enum: &TokenEnum, rule: RuleId) -> Option<TokenStream> {
    let action = ActionId::new(0);
    let (caller, call) = (caller(), call(token_enum, &[Member { action, rule }])?);
    Some(quote!({ #caller #call; }))
}

/// Generates an expression for the variant of whichever rule in `row` has matched. `field` is appended
/// to the variant's name.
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

/// Generates the call that produces the item for whichever rule in `row` has matched. All these rules
/// share the first rule's callback.
fn call(token_enum: &TokenEnum, row: &[Member]) -> Option<TokenStream> {
    let rule = &token_enum.rules[row[0].rule];
    let callback = rule.callback.as_ref()?;
    let by_default = token_enum.grammar.dialect.defaults().errors_by_default;
    let policy =
        UserSpan::of(callback).value(&if by_default || token_enum.options.error.is_some() {
            quote!(__lexgen::__private::Converts)
        } else {
            quote!(__lexgen::__private::Rejects)
        });
    let (action, first) = (local("action"), row[0].action);
    let mut arguments = vec![
        policy,
        quote!(__lexgen::__private::Actions(#action, #first)),
    ];
    let callback_argument = callback_argument(callback);
    let function = match rule.variant.map(|id| &token_enum.variants[id]) {
        Some(variant) if variant.is_unit() => {
            let token = variant_of(token_enum, row, &TokenStream::new());
            arguments.extend([quote!(|| #token), callback_argument]);
            "unit_callback"
        }
        Some(_) => {
            let value = local("value");
            let token = variant_of(token_enum, row, &quote!((#value)));
            let infer = quote!(|#value| #value.prefer_field_type());
            arguments.extend([quote!(|#value| #token), callback_argument, infer]);
            "field_callback"
        }
        None => {
            arguments.push(callback_argument);
            "skip_callback"
        }
    };
    Some(UserSpan::of(callback).call(function, "lexer", &arguments))
}

/// Generates the body of `Spec::capture_token`.
pub(super) fn capture_token(token_enum: &TokenEnum, plan: &Plan) -> TokenStream {
    let members = members(plan, plan.actions.captures.clone());
    let arms = members.iter().filter_map(|member| {
        let (action, token) = (member.action, capture(token_enum, member.rule)?);
        Some(quote!(#action => { #token }))
    });
    let action = local("action");
    quote!(match #action { #(#arms)* _ => ::core::option::Option::None })
}

/// Generates the code that builds a variant with named fields from the capture groups of rule `id`.
fn capture(token_enum: &TokenEnum, id: RuleId) -> Option<TokenStream> {
    let variant = &token_enum.variants[token_enum.rules[id].variant?];
    let Shape::Named(fields) = &variant.shape else {
        return None;
    };
    let fields = fields.iter().enumerate().map(|(index, field)| {
        let function = if field.is_optional() {
            "optional_group"
        } else {
            "group"
        };
        let value = UserSpan::of(&field.field_type).call(function, "groups", &[quote!(#index)]);
        let ident = &field.ident;
        quote!(#ident: #value?)
    });
    let [source, start, end, groups] = ["slice", "start", "end", "groups"].map(local);
    let (ident, search) = (&variant.ident, groups::function_name(id));
    Some(quote! {
        let #groups = &__lexgen::__private::Groups {
            source: #source,
            spans: __Scanner::#search(::core::convert::AsRef::as_ref(#source), #start, #end),
        };
        ::core::option::Option::Some(Self::#ident { #(#fields),* })
    })
}
