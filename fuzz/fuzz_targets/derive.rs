//! Checks that the derive never panics, and that its output parses as Rust, even when it reports errors.

#![no_main]

use lexgen_core::Dialect;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let item = if text.contains("enum") {
        text.parse().ok()
    } else {
        Some(enum_of_lines(text))
    };
    // rustc rejects any other input before a derive sees it.
    let Some(item) = item.filter(|item| syn::parse2::<syn::DeriveInput>(item.clone()).is_ok())
    else {
        return;
    };
    let dialect = if text.contains("logos") {
        Dialect::Logos
    } else {
        Dialect::Lexer
    };
    let code = lexgen_core::derive(item.clone(), dialect);
    assert!(!code.is_empty(), "{item}");
    if let Err(error) = syn::parse2::<syn::File>(code.clone()) {
        panic!("{error}\n{item}\n{code}");
    }
});

/// Builds an enum with one rule for each line. The line's first character selects the kind of rule. Most
/// such enums get past the attribute parser, whereas few mutations of Rust source do.
fn enum_of_lines(text: &str) -> TokenStream {
    // Patterns whose automata blow up would take seconds to reach the default limit.
    let mut options = quote!(modes(A, B), size_limit = 300);
    let mut variants = TokenStream::new();
    for (number, line) in text.lines().enumerate() {
        let mut characters = line.chars();
        let (kind, rest) = (characters.next(), characters.as_str());
        let (first, second) = rest.split_once('\t').unwrap_or((rest, "a"));
        let attribute = match kind {
            Some('t') => quote!(token(#rest)),
            Some('T') => quote!(token(#rest, ignore(case))),
            Some('i') => quote!(regex(#rest, ignore(ascii_case), priority = 1)),
            Some('f') => quote!(regex(#first, followed_by = #second)),
            Some('F') => quote!(regex(#first, not_followed_by = #second)),
            Some('n') => quote!(nested(#first, #second)),
            Some('m') => quote!(regex(#rest, mode = A | B, push = B)),
            Some('c') => quote!(regex(#rest, |_| true, allow_unreachable)),
            Some('a') => quote!(regex(#rest, after = Other)),
            Some('A') => quote!(regex(#rest, not_after = Other)),
            Some('e') => quote!(regex(#rest, ignore(none))),
            Some('x') => quote!(lexer(unmatched)),
            Some('X') => quote!(lexer(unmatched, mode = B)),
            Some('r' | 'g') => quote!(regex(#rest)),
            _ => {
                let name = format_ident!("p{number}");
                options.extend(match kind {
                    Some('p') => quote!(, subpattern #name = #rest),
                    Some('b') => quote!(, utf8 = false),
                    Some('M') => quote!(, more(#rest, mode = _)),
                    Some('o') => quote!(, otherwise(mode = B, pop)),
                    Some('O') => quote!(, otherwise(mode = B, switch = A, unterminated = #rest)),
                    Some('I') => quote!(, ignore(case)),
                    Some('k') => quote!(, kind = Kind),
                    Some('u') => quote!(, must_close(B)),
                    _ => quote!(, skip #line),
                });
                continue;
            }
        };
        let name = format_ident!("V{number}");
        let captures = (kind == Some('g')).then(|| quote!({ n: Option<u8> }));
        variants.extend(quote!(#[#attribute] #name #captures,));
    }
    quote!(#[lexer(#options)] enum Token { #variants #[token("\0")] Other })
}
