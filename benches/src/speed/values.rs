//! Turns a grammar of unit variants into one whose names, strings and numbers carry values.
//!
//! ```text
//! #[regex("[0-9]+")]      #[regex("[0-9]+", |lexer| values::integer(lexer.slice()))]
//! IntLiteral,         →   IntLiteral(u64),
//! ```

use crate::grammar::Grammar;
use quote::quote;
use syn::{parse_quote, Fields, Meta};

pub fn with_values(mut grammar: Grammar) -> Grammar {
    grammar.token.generics = parse_quote!(<'s>);
    for variant in &mut grammar.token.variants {
        // Leave keywords alone: `Int` is a keyword in C, but a number in GraphQL.
        if variant
            .attrs
            .iter()
            .any(|rule| rule.path().is_ident("token"))
        {
            continue;
        }
        let (field, convert) = match &*variant.ident.to_string() {
            "Ident" | "QuotedIdent" | "Name" | "Lifetime" | "Field" | "QuotedField" => {
                (quote!(&'s str), None)
            }
            "String" | "BlockString" | "StringLiteral" | "RawStringLiteral" | "CharLiteral" => {
                (quote!(&'s str), None)
            }
            "IntLiteral" | "Int" => (quote!(u64), Some(quote!(integer))),
            "FloatLiteral" | "Float" | "Number" => (quote!(f64), Some(quote!(float))),
            _ => continue,
        };
        variant.fields = Fields::Unnamed(parse_quote!((#field)));
        for rule in &mut variant.attrs {
            if let (Meta::List(rule), Some(convert)) = (&mut rule.meta, &convert) {
                rule.tokens
                    .extend(quote!(, |lexer| values::#convert(lexer.slice())));
            }
        }
    }
    grammar
}

/// Returns an expression for the kind of `token`. Each arm's value equals its variant's discriminant, so
/// the `match` compiles to a load.
pub fn kind_match(grammar: &Grammar) -> String {
    let arms = (0_u32..)
        .zip(&grammar.token.variants)
        .map(|(kind, variant)| {
            let variant = &variant.ident;
            quote!(Token::#variant { .. } => #kind,)
        });
    quote!(match *token { #(#arms)* }).to_string()
}

/// Returns an expression for the `Value` of `token`.
pub fn value_match(grammar: &Grammar) -> String {
    let arms = grammar.token.variants.iter().map(|variant| {
        match (&variant.ident, &variant.fields) {
            (_, Fields::Unit) => quote!(),
            (name, Fields::Unnamed(_)) => quote!(Token::#name(ref value) => value.into(),),
            // Captures are not compared, but the optimizer must not be able to skip computing them.
            (name, Fields::Named(_)) => {
                quote!(Token::#name { .. } => { std::hint::black_box(token); values::Value::None })
            }
        }
    });
    quote!(match *token { #(#arms)* _ => values::Value::None }).to_string()
}
