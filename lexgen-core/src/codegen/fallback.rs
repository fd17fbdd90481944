//! Generates placeholder impls for an enum whose definition has errors. They never run. They only
//! prevent follow-on errors in the user's other code, and keep an editor working while the user types.

use proc_macro2::TokenStream;
use quote::quote;

use super::impls::Bodies;
use super::spec::Functions;
use super::{callbacks, names};
use crate::syntax::TokenEnum;

pub(super) fn bodies(token_enum: &TokenEnum) -> Bodies {
    let never = || quote!(loop {});
    let calls = token_enum
        .rules
        .ids()
        .filter_map(|rule| callbacks::sample_call(token_enum, rule));
    let functions = Functions {
        identity: for_editors(names::mentions(token_enum)),
        full_scan: never(),
        fast_path: never(),
        unit_token: never(),
        slice_token: never(),
        capture_token: never(),
        callback_item: for_editors(calls.collect()),
        inlines_callbacks: false,
    };
    let functions = functions.items(token_enum);
    Bodies {
        parts: quote!(((), (), (), ())),
        spec: quote! {
            const SETTINGS: __lexgen::__private::Settings = __lexgen::__private::Settings::NO_RULES;
            #functions
        },
        name: never(),
        from_error: never(),
    }
}

/// Returns a function body whose `statements` only rust-analyzer sees. They may contain unknown names
/// or bad syntax, which the derive has already reported. They are passed to a macro so that rustc does
/// not even parse them.
fn for_editors(statements: TokenStream) -> TokenStream {
    quote! {
        #[allow(unexpected_cfgs, unused_macros)]
        {
            macro_rules! unfinished { ($($tokens:tt)*) => { { $($tokens)* } } }
            #[cfg(rust_analyzer)]
            unfinished! { #statements };
        }
        loop {}
    }
}
