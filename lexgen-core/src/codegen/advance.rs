//! The function that turns the scan's actions into items, and runs the user's callbacks.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Expr;

use super::calls::{local, with_callback, Place};
use super::literals::{number, pattern};
use crate::grammar::{ModeChange, RuleId};
use crate::plan::{Action, ActionId, Label, Marker, Plan, VariantId};
use crate::syntax::{Shape, Spec, Variant};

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
    let (mut units, mut others) = (TokenStream::new(), TokenStream::new());
    for (id, action) in plan.actions.list.entries() {
        if let Action::Unit(variant) = *action {
            let variant = &spec.variants[variant].ident;
            units.extend(quote!(#id => Self::#variant,));
        } else if let Some(item) = item_of(spec, action) {
            others.extend(quote!(#id => #item,));
        }
    }
    // One `match` for all unit variants keeps a debug build's frame small.
    let units = (!units.is_empty()).then(|| {
        quote! {
            '__other: {
                return ::core::option::Option::Some(::core::result::Result::Ok(match #action {
                    #units
                    _ => break '__other,
                }));
            }
        }
    });
    let unterminated = unterminated(plan);
    quote! {
        loop {
            let (#bytes, #cursor) = __lexgen::__private::parts(#lexer);
            let #action = #next;
            #units
            let #item = match #action {
                #others
                _ => #unterminated,
            };
            if let ::core::option::Option::Some(_) = #item {
                return #item;
            }
        }
    }
}

/// An expression for the item, or for `None` to go on. Some actions have no arm of their own.
fn item_of(spec: &Spec, action: &Action) -> Option<TokenStream> {
    let (lexer, cursor) = (local("lexer"), local("cursor"));
    Some(match *action {
        Action::Match {
            variant,
            callback,
            change,
        } => matched(spec, variant, callback, change),
        Action::Unexpected => quote!(__lexgen::__private::unexpected(#lexer)),
        Action::Starved => quote!(return ::core::option::Option::None),
        Action::End => match spec.variant_marked(Marker::End) {
            Some(end) => {
                let token = token(spec, end);
                quote! {
                    if ::core::mem::replace(&mut #cursor.memory.ended, true) {
                        return ::core::option::Option::None;
                    } else {
                        #token
                    }
                }
            }
            None => quote!(return ::core::option::Option::None),
        },
        _ => return None,
    })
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
    let starved = plan.actions.id(&Action::Starved);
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
        Action::Match { variant: None, .. } | Action::Starved => Some(Marker::Comment),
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
                starved: #starved,
            }
        }
    })
}
