//! Generates a helpful error for a callback that is written as `skip` when no such name is in scope.
//!
//! The derive cannot see what is in scope, and rustc only says that it cannot find the name. So the
//! generated code declares a constant `skip`, and then uses `skip` as a pattern in a block with
//! `use self::*`. If the user's module has a function `skip`, that function shadows the constant, and
//! the pattern binds a variable. Otherwise the pattern names the constant, whose type triggers the
//! error.
//!
//! This test misses a `skip` that is declared in a function around the enum. So the derive also
//! declares a marker constant beside the enum, and looks it up in the same way. If the module does not
//! have the marker, the enum is inside a function, and no error is reported.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::Expr;

use super::calls::{local, UserSpan};
use crate::syntax::TokenEnum;

/// Returns the marker constant, which goes beside the enum, and the look-up, which goes in the derive's
/// own scope. Returns `None` if no rule needs the check.
pub(super) fn items(token_enum: &TokenEnum) -> Option<(TokenStream, TokenStream)> {
    let mut callbacks = token_enum.rules.iter().filter_map(|rule| {
        let has_field = rule
            .variant
            .is_some_and(|id| !token_enum.variants[id].is_unit());
        rule.callback.as_ref().filter(|_| !has_field)
    });
    let callback = callbacks
        .find(|callback| matches!(callback, Expr::Path(path) if path.path.is_ident("skip")))?;
    // The enum's name is encoded in hexadecimal, which keeps different names distinct and avoids lints
    // about their case.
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
