//! The derive macro of lexgen. Depend on `lexgen-rs`, which re-exports it.

#![forbid(unsafe_code)]

use lexgen_core::Dialect;
use proc_macro::TokenStream;

/// The package `lexgen-derive` defines this macro. Use it through `lexgen-rs`, where its page is the
/// reference of all its attributes.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex, nested))]
pub fn derive_lexer(item: TokenStream) -> TokenStream {
    lexgen_core::derive(item.into(), Dialect::Lexer).into()
}

/// Turns a token enum that was written for the logos crate into a lexer, from its `#[token]`,
/// `#[regex]` and `#[logos]` attributes.
#[proc_macro_derive(Logos, attributes(logos, token, regex))]
pub fn derive_logos(item: TokenStream) -> TokenStream {
    lexgen_core::derive(item.into(), Dialect::Logos).into()
}

// A helper attribute hides an attribute macro of the same name. So `Logos` itself cannot gain these
// two without breaking a program that has such a macro on its enum.
/// As in logos, `#[end]` and `#[extras]` are accepted and do nothing.
#[doc(hidden)]
#[proc_macro_derive(
    LogosWithIgnoredAttributes,
    attributes(logos, token, regex, end, extras)
)]
pub fn derive_logos_with_ignored_attributes(item: TokenStream) -> TokenStream {
    derive_logos(item)
}
