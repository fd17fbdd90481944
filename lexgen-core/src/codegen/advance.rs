//! The function that turns the scan's actions into items, and runs the user's callbacks.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Expr;

use super::calls::{local, with_callback, Place};
use super::literals::{number, pattern};
use crate::grammar::{ModeChange, RuleId};
use crate::plan::{Action, ActionId, Label, Marker, Plan, VariantId};
use crate::syntax::{Shape, Spec, Variant};

/// With more rows of unit variants than this, testing for each costs more than it saves.
const MAX_UNIT_ROWS: usize = 8;

/// The body of `Lex::__advance`.
pub(super) fn body(spec: &Spec, plan: &Plan) -> TokenStream {
    let [lexer, feed, bytes, cursor, action, item, cause] = [
        "lexer", "feed", "bytes", "cursor", "action", "item", "cause",
    ]
    .map(local);
    let next = match layout(spec, plan) {
        Some(layout) => quote! {
            match #layout.next(#bytes, #cursor, #feed, __Scanner::scan) {
                ::core::result::Result::Ok(#action) => #action,
                ::core::result::Result::Err(#cause) => return __lexgen::__private::fail(#lexer, #cause),
            }
        },
        None => quote!(__Scanner::scan(#bytes, #cursor, #feed)),
    };
    let units = unit_tokens(spec, plan);
    let [end, starved] = [Action::End, Action::Starved].map(|action| plan.actions.id(&action));
    let skip = plan
        .actions
        .list
        .ids()
        .find(|&id| plan.actions.list[id] == Action::Skip)
        .map(|skip| quote!(#skip => continue,));
    let end_token = spec.variant_marked(Marker::End).map(|variant| {
        let token = token(spec, variant);
        quote!(#end if !::core::mem::replace(&mut #cursor.memory.ended, true) => return #token,)
    });
    let others = plan.actions.list.entries().filter_map(|(id, action)| {
        let item = match *action {
            Action::Match {
                variant,
                callback,
                change,
            } => matched(spec, variant, callback, change),
            Action::Unexpected => quote!(__lexgen::__private::unexpected(#lexer)),
            _ => return None,
        };
        Some(quote!(#id => #item,))
    });
    let unterminated = unterminated(plan);
    // This much is copied to every call of `next`, so that the scan returns its action in a
    // register. The closure is a function of its own, which the optimizer is free to share.
    quote! {
        loop {
            let (#bytes, #cursor) = __lexgen::__private::parts(#lexer);
            let #action = #next;
            #units
            match #action {
                #end_token
                #end | #starved => return ::core::option::Option::None,
                #skip
                _ => {}
            }
            let #item = __lexgen::__private::act(#lexer, #action, |#lexer, #action| match #action {
                #(#others)*
                _ => #unterminated,
            });
            if let ::core::option::Option::Some(_) = #item {
                return #item;
            }
        }
    }
}

/// Returns the token if the action is that of a unit variant.
///
/// In a closure of its own, a `match` over neighbouring variants becomes an addition before it is
/// inlined. In place, it would become a jump table, and cost a mispredicted branch for most tokens.
/// That needs an arm for every variant, so that the last arm is plainly dead.
fn unit_tokens(spec: &Spec, plan: &Plan) -> TokenStream {
    let action = local("action");
    let units = plan
        .actions
        .list
        .entries()
        .filter_map(|(id, action)| match *action {
            Action::Unit(variant) => Some((id, variant)),
            _ => None,
        });
    let units: Vec<(ActionId, VariantId)> = units.collect();
    let mut rows: Vec<_> = units
        .chunk_by(|a, b| a.1.index() + 1 == b.1.index())
        .collect();
    if rows.len() > MAX_UNIT_ROWS {
        rows = vec![&units];
    }
    let rows = rows.into_iter().filter_map(|row| {
        let &(last, last_variant) = row.last()?;
        let (ids, variants): (Vec<ActionId>, Vec<_>) = row
            .iter()
            .map(|&(id, variant)| (id, &spec.variants[variant].ident))
            .unzip();
        let (bound, last_variant) = (number(last.index() + 1), &spec.variants[last_variant].ident);
        Some(quote! {
            if #action < #bound {
                return __lexgen::__private::unit_token(#action, |#action| match #action {
                    #(#ids => Self::#variants,)*
                    _ => Self::#last_variant,
                });
            }
        })
    });
    rows.collect()
}

fn token(spec: &Spec, variant: VariantId) -> TokenStream {
    let ident = &spec.variants[variant].ident;
    match &spec.variants[variant].shape {
        Shape::Field(field) => {
            Place::of(field).call(&["slice_token"], "lexer", &[quote!(Self::#ident)])
        }
        _ => quote!(::core::option::Option::Some(::core::result::Result::Ok(Self::#ident))),
    }
}

fn matched(
    spec: &Spec,
    variant: Option<VariantId>,
    callback: Option<RuleId>,
    change: Option<ModeChange>,
) -> TokenStream {
    let callback = callback.and_then(|id| Some((id, spec.rules[id].callback.as_ref()?)));
    let item = match (callback, variant) {
        (Some((rule, callback)), _) => call(spec, rule, callback),
        (None, Some(variant)) => token(spec, variant),
        (None, None) => quote!(::core::option::Option::None),
    };
    let change = match change {
        Some(ModeChange::Push(mode)) => Some(number(mode.index())).map(|mode| quote!(Push(#mode))),
        Some(ModeChange::Switch(mode)) => {
            Some(number(mode.index())).map(|mode| quote!(Switch(#mode)))
        }
        Some(ModeChange::Pop) => Some(quote!(Pop)),
        // A callback may change the mode before it fails.
        None => (callback.is_some() && !spec.grammar.modes.is_empty()).then(|| quote!(Keep)),
    };
    let Some(change) = change else { return item };
    let lexer = local("lexer");
    let function = callback.map_or_else(|| quote!(change_mode), |_| quote!(then_change_mode));
    quote! {
        __lexgen::__private::#function(#lexer, __lexgen::__private::ModeChange::#change, |#lexer| #item)
    }
}

fn call(spec: &Spec, id: RuleId, callback: &Expr) -> TokenStream {
    let by_default = spec.grammar.dialect.defaults().errors_by_default;
    let span = Place::of(callback).span();
    let policy = if by_default || spec.options.error.is_some() {
        quote_spanned!(span=> __lexgen::__private::Converts)
    } else {
        quote_spanned!(span=> __lexgen::__private::Rejects)
    };
    let label = label(&spec.label(id));
    let mut arguments = vec![policy, quote!(&#label)];
    let function = match spec.rules[id].variant.map(|id| &spec.variants[id]) {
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
    match label {
        Label::Literal(name) => quote!(__lexgen::__private::Label::Literal(#name)),
        Label::Pattern(name) => quote!(__lexgen::__private::Label::Pattern(#name)),
    }
}

/// The item for the last actions, which report unfinished scans.
fn unterminated(plan: &Plan) -> TokenStream {
    let (lexer, action) = (local("lexer"), local("action"));
    let unnamed = plan.actions.id(&Action::Unterminated(None));
    let labels = plan.actions.list.iter().filter_map(|action| match action {
        Action::Unterminated(name) => name.as_ref().map(label),
        _ => None,
    });
    quote!(__lexgen::__private::unterminated(#lexer, &[#(#labels),*], #action - #unnamed))
}

/// What the runtime needs to follow indentation, if the enum asks for that.
fn layout(spec: &Spec, plan: &Plan) -> Option<TokenStream> {
    let unit = |marker| Some(plan.actions.id(&Action::Unit(spec.variant_marked(marker)?)));
    let (newline, indent, dedent) = (
        unit(Marker::Newline)?,
        unit(Marker::Indent)?,
        unit(Marker::Dedent)?,
    );
    let tab_width = match spec.options.tab_width {
        Some((width, _)) => quote!(Some(#width)),
        None => quote!(None),
    };
    let marker_of = |action: &Action| match *action {
        Action::Unit(variant)
        | Action::Match {
            variant: Some(variant),
            ..
        } => spec.variants[variant]
            .marker
            .as_ref()
            .map(|&(marker, _)| marker),
        Action::Match { variant: None, .. } | Action::Skip | Action::Starved => {
            Some(Marker::Comment)
        }
        Action::End => Some(Marker::End),
        _ => None,
    };
    let roles = [
        (Marker::Comment, quote!(Ignored)),
        (Marker::Newline, quote!(LineBreak)),
        (Marker::Open, quote!(Open)),
        (Marker::Close, quote!(Close)),
        (Marker::End, quote!(End)),
    ];
    let arms = roles.into_iter().filter_map(|(marker, role)| {
        let list = &plan.actions.list;
        let actions = list
            .ids()
            .filter(|&id| marker_of(&list[id]) == Some(marker));
        let actions = pattern(actions.map(ActionId::index), number);
        (!actions.is_empty()).then(|| quote!(#actions => __lexgen::__private::Role::#role,))
    });
    let action = local("action");
    Some(quote! {
        const {
            __lexgen::__private::Layout {
                tab_width: ::core::option::Option::#tab_width,
                role: |#action| match #action { #(#arms)* _ => __lexgen::__private::Role::Content },
                newline: #newline,
                indent: #indent,
                dedent: #dedent,
            }
        }
    })
}
