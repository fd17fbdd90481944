//! The derive macro of lexgen. Depend on `lexgen-rs`, which re-exports it.

#![forbid(unsafe_code)]

use lexgen_core::Dialect;
use proc_macro::TokenStream;

/// This macro is defined in the package `lexgen-derive`. Use it through `lexgen-rs`, whose page for
/// the macro describes all the attributes.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex, nested))]
pub fn derive_lexer(item: TokenStream) -> TokenStream {
    lexgen_core::derive(item.into(), Dialect::Lexer).into()
}

/// Turns a token enum that was written for the logos crate into a lexer. The macro reads the
/// attributes `#[token]`, `#[regex]` and `#[logos]`.
#[proc_macro_derive(Logos, attributes(logos, token, regex))]
pub fn derive_logos(item: TokenStream) -> TokenStream {
    lexgen_core::derive(item.into(), Dialect::Logos).into()
}

// This is a separate derive because a helper attribute shadows an attribute macro of the same name.
// Adding `end` and `extras` to `Logos` itself would break a program that uses such a macro on its
// enum.
/// As in logos, `#[end]` and `#[extras]` are accepted and do nothing.
#[doc(hidden)]
#[proc_macro_derive(
    LogosWithIgnoredAttributes,
    attributes(logos, token, regex, end, extras)
)]
pub fn derive_logos_with_ignored_attributes(item: TokenStream) -> TokenStream {
    derive_logos(item)
}
