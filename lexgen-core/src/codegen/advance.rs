//! The impl that turns the scan's actions into items, and runs the user's callbacks.

use std::ops::Range;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Expr;

use super::calls::{local, with_callback, Place};
use super::literals::number;
use crate::grammar::{ModeChange, RuleId};
use crate::id::Id;
use crate::plan::{Action, ActionId, Label, Marker, Plan, VariantId};
use crate::syntax::{Shape, Spec, Variant};

/// The items of the runtime's trait `Rules`. Without a plan they are only there to be named.
pub(super) fn items(spec: &Spec, plan: Option<&Plan>) -> TokenStream {
    let [lexer, feed, bytes, cursor, action, slice, scanned] = [
        "lexer", "feed", "bytes", "cursor", "action", "slice", "scanned",
    ]
    .map(local);
    let s = &spec.signature.source;
    let fixed = [Action::End, Action::Starved, Action::Skip, Action::Unexpected, Action::Unterminated(None)];
    let [end, starved, skip, unexpected, unterminated] = fixed.map(|action| number(plan.map_or(0, |plan| plan.actions.id(&action).index())));
    let [units, slices] = plan.map_or([0; 2], |plan| [plan.actions.units.end, plan.actions.slices.end]).map(number);
    let unterminated_rules = plan.iter().flat_map(|plan| plan.actions.list.iter()).filter_map(|action| match action {
        Action::Unterminated(name) => name.as_ref().map(failures),
        _ => None,
    });
    let has_default_error = spec.options.error.is_none() && !spec.grammar.dialect.defaults().errors_by_default;
    let reassemble = has_default_error.then(|| {
        let error = local("error");
        quote! {
            #[inline(always)]
            fn reassemble(#error: __lexgen::Error) -> __lexgen::Error {
                __lexgen::__private::reassemble(#error)
            }
        }
    });
    let end_token = match plan.and(spec.variant_marked(Marker::End)) {
        Some(variant) => {
            let token = token(spec, variant);
            quote!(Some(#token))
        }
        None => quote!(None),
    };
    let [scan, unit_token, slice_token] = match plan {
        Some(plan) => [
            quote!(__Scanner::scan(#bytes, #cursor, #feed)),
            unit_tokens(spec, plan),
            plain_tokens(spec, plan, &plan.actions.slices),
        ],
        None => [(); 3].map(|()| quote!(loop {})),
    };
    let (private, id) = (quote!(__lexgen::__private), quote!(__lexgen::__private::ActionId));
    let resume = plan.and(spec.variant_marked(Marker::Indent)).map(|_| {
        quote! {
            #[inline(always)]
            fn resume(
                #lexer: &mut __lexgen::Lexer<#s, Self>,
                #feed: &mut impl #private::Feed,
                #scanned: #private::Scanned,
            ) -> #private::Item<#s, Self> {
                #private::resume_indented(#lexer, #feed, #scanned)
            }
        }
    });
    quote! {
        const UNITS: #id = #units;
        const SLICES: #id = #slices;
        const END: #id = #end;
        const STARVED: #id = #starved;
        const SKIP: #id = #skip;
        const UNEXPECTED: #id = #unexpected;
        const UNTERMINATED: #id = #unterminated;
        const UNTERMINATED_RULES: &'static [#private::Failures] = &[#(#unterminated_rules),*];
        const END_TOKEN: ::core::option::Option<Self> = ::core::option::Option::#end_token;

        #[inline(always)]
        fn scan(
            #bytes: &[::core::primitive::u8],
            #cursor: &mut #private::Cursor<<Self as __lexgen::Lex<#s>>::__Memory>,
            #feed: &mut impl #private::Feed,
        ) -> #id {
            #scan
        }

        #[inline(always)]
        fn unit_token(#action: #id) -> Self {
            #unit_token
        }

        #[inline]
        fn slice_token(#action: #id, #slice: &#s <Self as __lexgen::Lex<#s>>::Source) -> Self {
            #slice_token
        }

        #reassemble
        #resume
    }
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
    let is_next = |&a: &ActionId, &b: &ActionId| match (&plan.actions.list[a], &plan.actions.list[b]) {
        (Action::Unit(a), Action::Unit(b)) => a.index() + 1 == b.index(),
        _ => false,
    };
    let mut rows: Vec<Range<usize>> = units.chunk_by(is_next).map(|row| row[0].index()..row[0].index() + row.len()).collect();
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
pub(super) fn token(spec: &Spec, variant: VariantId) -> TokenStream {
    let ident = &spec.variants[variant].ident;
    match &spec.variants[variant].shape {
        Shape::Field(field) => {
            Place::of(field).call(&["from_slice"], "slice", &[quote!(Self::#ident)])
        }
        _ => quote!(Self::#ident),
    }
}

/// The body of `Lex::__act`.
pub(super) fn act(spec: &Spec, plan: &Plan) -> TokenStream {
    let action = local("action");
    let arms = plan.actions.list.entries().filter_map(|(id, action)| {
        let item = match *action {
            Action::Match {
                callback: Some(rule),
                ..
            } => call(spec, rule, spec.rules[rule].callback.as_ref()?),
            Action::Match {
                variant, change, ..
            } => change_mode(spec, variant, change),
            _ => return None,
        };
        Some(quote!(#id => #item,))
    });
    quote!(match #action { #(#arms)* _ => ::core::option::Option::None })
}

/// The item of a rule without a callback that changes the mode, or whose variant the layout counts.
fn change_mode(spec: &Spec, variant: Option<VariantId>, change: Option<ModeChange>) -> TokenStream {
    let (lexer, slice, change) = (local("lexer"), local("slice"), mode_change(change));
    let token = match variant {
        Some(variant) => {
            let token = token(spec, variant);
            let read_slice =
                (!spec.variants[variant].is_unit()).then(|| quote!(let #slice = #lexer.slice();));
            quote!({ #read_slice ::core::option::Option::Some(#token) })
        }
        None => quote!(::core::option::Option::None),
    };
    quote!(__lexgen::__private::change_mode(#lexer, #change, |#lexer| #token))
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
fn call(spec: &Spec, id: RuleId, callback: &Expr) -> TokenStream {
    let by_default = spec.grammar.dialect.defaults().errors_by_default;
    let span = Place::of(callback).span();
    let policy = if by_default || spec.options.error.is_some() {
        quote_spanned!(span=> __lexgen::__private::Converts)
    } else {
        quote_spanned!(span=> __lexgen::__private::Rejects)
    };
    let variant = spec.rules[id].variant.map(|id| &spec.variants[id]);
    let (failures, change) = (
        failures(&spec.label(id)),
        mode_change(spec.grammar.rules[id].change),
    );
    let content = if variant.is_some_and(|v| !v.is(Marker::Comment) && !v.is(Marker::Newline)) {
        let tab_width = super::layout::tab_width(spec);
        quote!(Some(#tab_width))
    } else {
        quote!(None)
    };
    let rule = quote! {
        const {
            &__lexgen::__private::CallbackRule {
                failures: #failures,
                change: #change,
                content: ::core::option::Option::#content,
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

fn failures(label: &Label) -> TokenStream {
    let label = match label {
        Label::Literal(name) => quote!(Literal(#name)),
        Label::Pattern(name) => quote!(Pattern(#name)),
    };
    quote!(__lexgen::__private::Failures::of(__lexgen::__private::Label::#label))
}
