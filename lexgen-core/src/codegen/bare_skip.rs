//! A helpful error for the callback `skip`, if the user has not imported or defined it.
//!
//! The derive cannot see what is in scope, and rustc only says that it cannot find the name. So this
//! code uses `skip` as a pattern, under `use self::*`. If the module has a function of that name, the
//! pattern binds a variable. If not, it finds our constant, whose type leads to the error. That misses
//! a `skip` declared in a function around the enum. A marker beside the enum is therefore looked up in
//! the same way, and tells whether the enum is in a function.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::Expr;

use super::calls::{local, UserSpan};
use crate::syntax::TokenEnum;

/// The marker, which goes beside the enum, and the lookup, which goes in the derive's own scope.
pub(super) fn items(token_enum: &TokenEnum) -> Option<(TokenStream, TokenStream)> {
    let mut callbacks = token_enum.rules.iter().filter_map(|rule| {
        let has_field = rule
            .variant
            .is_some_and(|id| !token_enum.variants[id].is_unit());
        rule.callback.as_ref().filter(|_| !has_field)
    });
    let callback = callbacks
        .find(|callback| matches!(callback, Expr::Path(path) if path.path.is_ident("skip")))?;
    // In hexadecimal, different names stay different, and no lint objects to their case.
    let name = token_enum.ident.unraw().to_string();
    let marker = (name.bytes()).fold("__LEXGEN".to_owned(), |text, byte| {
        format!("{text}{byte:02X}")
    });
    let (marker, found) = (format_ident!("{marker}"), local("found"));
    let (place, rt) = (
        UserSpan::of(callback).value(&marker),
        quote!(__lexgen::__private),
    );
    let lookup = quote! {
        fn __look_up_skip() {
            const #marker: ::core::primitive::bool = false;
            const skip: #rt::NotFound = #rt::NotFound;
            {
                use self::*;
                let #found = ::core::option::Option::None;
                if let ::core::option::Option::Some(skip) = #found {}
                #rt::SkipLookup(#found).check(#place);
            }
        }
    };
    Some((quote!(const #marker: () = ();), lookup))
}
