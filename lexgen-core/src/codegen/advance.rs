//! The impl that turns the scan's actions into items, and runs the user's callbacks.

use std::ops::Range;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Expr;

use super::calls::{local, with_callback, Place};
use super::layout;
use super::literals::number;
use crate::grammar::{ModeChange, Role, RuleId};
use crate::id::Id;
use crate::plan::{Action, ActionId, Label, Marker, Plan, VariantId};
use crate::syntax::{Shape, Spec, Variant};

/// With more callbacks than this, their code is not copied into every caller of `next`.
const MAX_INLINED_CALLBACKS: usize = 12;

/// The items of the runtime's trait `Rules`. Without a plan they are only there to be named.
pub(super) fn items(spec: &Spec, plan: Option<&Plan>) -> TokenStream {
    let [input, bytes, cursor, action, slice] =
        ["input", "bytes", "cursor", "action", "slice"].map(local);
    let s = &spec.signature.source;
    let (private, id) = (
        quote!(__lexgen::__private),
        quote!(__lexgen::__private::ActionId),
    );
    let bounds = plan.map_or([0; 4], |Plan { actions, .. }| {
        let unfinished = actions.id(&Action::Unterminated(None)).index();
        [
            actions.units.end,
            actions.slices.end,
            actions.callbacks.end,
            unfinished,
        ]
    });
    let [units, slices, callbacks, unfinished] = bounds.map(number);
    let actions = || plan.iter().flat_map(|plan| plan.actions.list.iter());
    let causes = actions().filter_map(cause);
    let effects = plan.map(|plan| effects(spec, plan));
    let has_error_callback =
        (spec.options.error.as_ref()).is_some_and(|error| error.callback.is_some());
    let end_token = plan.zip(spec.variant_marked(Marker::End)).map(|(plan, variant)| {
        let token = plan.actions.id(&Action::Unit(variant));
        quote!(const END_TOKEN: ::core::option::Option<#id> = ::core::option::Option::Some(#token);)
    });
    let layout = plan.and_then(|plan| layout::items(spec, plan));
    let scans = [quote!(full_scan), quote!(fast_path)].map(|name| {
        let body = plan.map_or(
            quote!(loop {}),
            |_| quote!(__Scanner::#name(#bytes, #cursor, #input)),
        );
        quote! {
            #[inline(always)]
            fn #name(
                #bytes: &[::core::primitive::u8],
                #cursor: &mut #private::Cursor<<Self as __lexgen::Lex<#s>>::__State>,
                #input: &mut impl #private::Input,
            ) -> #id {
                #body
            }
        }
    });
    let [unit_token, slice_token] = match plan {
        Some(plan) => [
            unit_tokens(spec, plan),
            plain_tokens(spec, plan, &plan.actions.slices),
        ],
        None => [quote!(loop {}), quote!(loop {})],
    };
    quote! {
        const UNITS: #id = #units;
        const SLICES: #id = #slices;
        const CALLBACKS: #id = #callbacks;
        const EFFECTS: &'static [#private::Effect] = &[#effects];
        const UNFINISHED: #id = #unfinished;
        const CAUSES: &'static [#private::Cause] = &[#(#causes),*];
        const HAS_ERROR_CALLBACK: ::core::primitive::bool = #has_error_callback;
        #end_token
        #layout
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

fn effects(spec: &Spec, plan: &Plan) -> TokenStream {
    let outline = spec.outline();
    let effects = plan.actions.list.iter().filter_map(|action| {
        let Action::Effect {
            variant,
            change,
            role,
        } = *action
        else {
            return None;
        };
        let then = variant.map_or(Action::Skip, |variant| outline.token(variant));
        let role = layout::role(role);
        let (change, then) = (mode_change(change), plan.actions.id(&then));
        Some(quote!(__lexgen::__private::Effect { change: #change, role: #role, then: #then },))
    });
    effects.collect()
}

/// With more rows of unit variants than this, testing for each costs more than it saves.
const MAX_UNIT_ROWS: usize = 8;

/// The token for each action of a unit variant.
///
/// In a function of its own, a `match` over neighbouring variants becomes an addition before it is
/// inlined. In place, it would become a jump table, and cost a mispredicted branch for most tokens.
fn unit_tokens(spec: &Spec, plan: &Plan) -> TokenStream {
    let action = local("action");
    let units: Vec<ActionId> = plan.actions.units.clone().map(ActionId::new).collect();
    let is_next =
        |&a: &ActionId, &b: &ActionId| match (&plan.actions.list[a], &plan.actions.list[b]) {
            (Action::Unit(a), Action::Unit(b)) => a.index() + 1 == b.index(),
            _ => false,
        };
    let mut rows: Vec<Range<usize>> = units
        .chunk_by(is_next)
        .map(|row| row[0].index()..row[0].index() + row.len())
        .collect();
    if rows.is_empty() || rows.len() > MAX_UNIT_ROWS {
        rows = vec![plan.actions.units.clone()];
    }
    let rows = rows.iter().map(|row| {
        let (bound, tokens) = (number(row.end), plain_tokens(spec, plan, row));
        let token = quote!(__lexgen::__private::unit_token(#action, |#action| #tokens));
        if row.end == units.len() {
            quote!({ #token })
        } else {
            quote!(if #action < #bound { #token } else)
        }
    });
    rows.collect()
}

/// The token for each of a row of actions that do nothing but give one.
fn plain_tokens(spec: &Spec, plan: &Plan, ids: &Range<usize>) -> TokenStream {
    let arms = ids.clone().map(ActionId::new).filter_map(|id| {
        let (Action::Unit(variant) | Action::Slice(variant)) = plan.actions.list[id] else {
            return None;
        };
        let token = token(spec, variant);
        let is_last = id.index() + 1 == ids.end;
        Some(match (is_last, &spec.variants[variant].shape) {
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
fn token(spec: &Spec, variant: VariantId) -> TokenStream {
    let ident = &spec.variants[variant].ident;
    match &spec.variants[variant].shape {
        Shape::Field(field) => {
            Place::of(field).call(&["from_slice"], "slice", &[quote!(Self::#ident)])
        }
        _ => quote!(Self::#ident),
    }
}

/// The attribute and the body of `Lex::__act`.
pub(super) fn act(spec: &Spec, plan: &Plan) -> (TokenStream, TokenStream) {
    let is_inlined = plan.actions.callbacks.len() <= MAX_INLINED_CALLBACKS;
    let arms = plan.actions.list.entries().filter_map(|(id, action)| {
        let Action::Callback(rule, trivia) = *action else {
            return None;
        };
        let mut item = call(spec, rule, trivia, spec.rules[rule].callback.as_ref()?);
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

fn mode_change(change: Option<ModeChange>) -> TokenStream {
    let change = match change {
        Some(ModeChange::Push(mode)) => {
            let mode = number(mode.index());
            quote!(Push(#mode))
        }
        Some(ModeChange::Switch(mode)) => {
            let mode = number(mode.index());
            quote!(Switch(#mode))
        }
        Some(ModeChange::Pop) => quote!(Pop),
        None => quote!(Keep),
    };
    quote!(__lexgen::__private::ModeChange::#change)
}

/// The item of a rule with a callback.
fn call(spec: &Spec, id: RuleId, trivia: Role, callback: &Expr) -> TokenStream {
    let by_default = spec.grammar.dialect.defaults().errors_by_default;
    let span = Place::of(callback).span();
    let policy = if by_default || spec.options.error.is_some() {
        quote_spanned!(span=> __lexgen::__private::Converts)
    } else {
        quote_spanned!(span=> __lexgen::__private::Rejects)
    };
    let variant = spec.rules[id].variant.map(|id| &spec.variants[id]);
    let (label, change) = (
        label(&spec.label(id)),
        mode_change(spec.grammar.rules[id].change),
    );
    let (role, trivia) = (
        layout::role(spec.grammar.rules[id].role),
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
        Some(variant @ Variant { ident, .. }) if variant.is_unit() => {
            arguments.push(quote!(|| Self::#ident));
            "unit_callback"
        }
        Some(Variant { ident, .. }) => {
            arguments.push(quote!(Self::#ident));
            "field_callback"
        }
        None => "skip_callback",
    };
    with_callback(function, arguments, callback)
}

fn label(label: &Label) -> TokenStream {
    let label = match label {
        Label::Literal(name) => quote!(Literal(#name)),
        Label::Pattern(name) => quote!(Pattern(#name)),
    };
    quote!(__lexgen::__private::RuleLabel::#label)
}
