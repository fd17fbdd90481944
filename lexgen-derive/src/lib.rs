//! The derive macro of lexgen. Depend on `lexgen-rs`, which re-exports it.

#![forbid(unsafe_code)]

use lexgen_core::Dialect;
use proc_macro::TokenStream;

/// Turns a token enum into a lexer, from its `#[token]`, `#[regex]`, `#[nested]` and `#[lexer]`
/// attributes. The package's `docs/reference.md` describes them.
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
