//! The impls for an enum that has errors. They never run. They only keep the user's other code free
//! of follow-on errors.

use quote::quote;

use super::impls::Bodies;
use super::spec::Functions;
use crate::syntax::TokenEnum;

pub(super) fn bodies(token_enum: &TokenEnum) -> Bodies {
    let never = || quote!(loop {});
    let functions = Functions {
        identity: never(),
        full_scan: never(),
        fast_path: never(),
        unit_token: never(),
        slice_token: never(),
        capture_token: never(),
        callback_item: never(),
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
