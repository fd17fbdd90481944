//! The impls for an enum that has errors. They never run. They only keep the user's other code free
//! of follow-on errors, and keep an editor working while the user types.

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

/// A body with `statements` that only rust-analyzer sees. They may have unknown names or bad syntax,
/// which the derive has reported already. As the input of a macro, rustc does not even parse them.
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
