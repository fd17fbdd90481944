//! What the runtime needs for `after`, `more`, `otherwise` and `must_close`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::grammar::{After, Grammar, VariantId};
use crate::plan::{Action, Plan};
use crate::syntax::TokenEnum;
use crate::util::contract::PASSED_OVER;

/// Whether the lexer's state needs the part for these.
pub(super) fn is_needed(grammar: &Grammar, plan: &Plan) -> bool {
    plan.conditions.tells_previous() || grammar.gathers() || !grammar.must_close.is_empty()
}

/// The item of the trait `Lex`, which the methods for modes need too.
pub(super) fn must_close(grammar: &Grammar) -> Option<TokenStream> {
    grammar.must_close.first()?;
    let by_mode = grammar
        .modes
        .ids()
        .map(|mode| grammar.must_close.contains(&mode));
    Some(quote!(const __MUST_CLOSE: &'static [::core::primitive::bool] = &[#(#by_mode),*];))
}

/// The items of the trait `Rules`.
pub(super) fn items(token_enum: &TokenEnum, plan: &Plan) -> TokenStream {
    let (grammar, conditions) = (&token_enum.grammar, &plan.conditions);
    let gathers = grammar.gathers().then(|| {
        quote!(
            const GATHERS: ::core::primitive::bool = true;
        )
    });
    let retries = (!plan.actions.retries.is_empty()).then(|| {
        quote!(
            const RETRIES: ::core::primitive::bool = true;
        )
    });
    let end_after = (grammar.end_after != After::default()).then(|| {
        let by_class = conditions
            .samples
            .iter()
            .map(|&sample| grammar.end_after.admits(sample));
        quote!(const END_AFTER: &'static [::core::primitive::bool] = &[#(#by_class),*];)
    });
    let previous = conditions.tells_previous().then(|| {
        let class = |variant: VariantId| conditions.class_of[variant].map_or(PASSED_OVER, |class| class.index() as u8);
        let of_plain = plan.actions.list.iter().map_while(|action| match *action {
            Action::Unit(variant) | Action::Slice(variant) => Some(class(variant)),
            _ => None,
        });
        let of_plain = Literal::byte_string(&of_plain.collect::<Vec<u8>>());
        let arms = token_enum.variants.entries().map(|(id, variant)| {
            let (ident, class) = (&variant.ident, class(id));
            quote!(Self::#ident { .. } => #class,)
        });
        quote! {
            const PREVIOUS_CLASSES: ::core::option::Option<&'static [::core::primitive::u8]> = ::core::option::Option::Some(#of_plain);

            #[inline]
            fn previous_class(&self) -> ::core::primitive::u8 {
                match *self { #(#arms)* }
            }
        }
    });
    quote!(#gathers #retries #end_after #previous)
}
