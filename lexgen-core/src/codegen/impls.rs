//! Generates the impls for a token enum, and the enum of its modes.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned, ToTokens};
use syn::ext::IdentExt;
use syn::Lifetime;

use super::calls::{as_own, callback_argument, caller, local, UserSpan};
use crate::grammar::Marker;
use crate::syntax::{RuleSyntax, Shape, TokenEnum};
use crate::util::hash::Map;
use crate::util::lean::CollectVec;

/// The parts of the impls that need a valid definition. `fallback.rs` provides placeholders for an enum
/// that has errors.
pub(super) struct Bodies {
    /// The types of the cursor's optional fields.
    pub(super) parts: TokenStream,
    /// The items of the trait `Spec` that depend on the rules.
    pub(super) spec: TokenStream,
    pub(super) name: TokenStream,
    pub(super) from_error: TokenStream,
}

pub(super) fn all(token_enum: &TokenEnum, bodies: &Bodies) -> TokenStream {
    if token_enum.grammar.dialect.defaults().trait_only {
        return lex(token_enum, bodies);
    }
    let parts = [
        Some(lex(token_enum, bodies)),
        Some(constructors(token_enum)),
        Some(named(token_enum, &bodies.name)),
        display(token_enum),
        recover(token_enum, &bodies.from_error),
        modal(token_enum),
        indented(token_enum),
        streamable(token_enum, &bodies.parts),
        listable(token_enum),
    ];
    parts.into_iter().flatten().collect()
}

/// Generates an impl for the enum, with the source's lifetime in scope. `header` is `Trait for`, or
/// empty for an inherent impl.
pub(super) fn implement(
    token_enum: &TokenEnum,
    header: TokenStream,
    items: TokenStream,
) -> TokenStream {
    let signature = &token_enum.signature;
    let (source, parameters) = (&signature.source_parameter, &signature.parameters);
    let (self_type, predicates) = (&signature.self_type, &signature.predicates);
    let derived = (!header.is_empty()).then(|| quote!(#[automatically_derived]));
    quote! {
        #derived
        impl<#source, #(#parameters),*> #header #self_type where #(#predicates),* { #items }
    }
}

/// Returns the enum's visibility with the macro's span, so that lints do not treat a generated item as
/// the user's code.
pub(super) fn visibility(token_enum: &TokenEnum) -> TokenStream {
    let mut tokens = token_enum
        .visibility
        .to_token_stream()
        .into_iter()
        .collect_vec();
    if let Some(keyword) = tokens.first_mut() {
        keyword.set_span(Span::call_site());
    }
    tokens.into_iter().collect()
}

fn source_type(token_enum: &TokenEnum) -> TokenStream {
    if token_enum.grammar.utf8 {
        quote!(::core::primitive::str)
    } else {
        quote!([::core::primitive::u8])
    }
}

fn extras_type(token_enum: &TokenEnum) -> TokenStream {
    let extras = token_enum.options.extras.as_ref();
    extras.map_or_else(
        || quote!(()),
        |extras| token_enum.signature.complete(extras),
    )
}

/// Generates the impls of the public trait, `Lex` or `Logos`, and of the hidden trait `Spec`.
fn lex(token_enum: &TokenEnum, Bodies { parts, spec, .. }: &Bodies) -> TokenStream {
    let (s, rt) = (&token_enum.signature.source, quote!(__lexgen::__private));
    let (source, extras) = (source_type(token_enum), extras_type(token_enum));
    let (error_type, make_error) = error_type(token_enum);
    let defaults = token_enum.grammar.dialect.defaults();
    let token_trait = format_ident!("{}", defaults.token_trait);
    let input = if defaults.trait_only {
        quote!(MaybePartial)
    } else {
        quote!(WholeText)
    };
    let public_items = quote! {
        type Source = #source;
        type Extras = #extras;
        type Error = #error_type;
        type __Spec = Self;
    };
    let [host, error] = ["host", "error"].map(local);
    let public = quote!(<Self as __lexgen::#token_trait<#s>>);
    let hidden_items = quote! {
        type Token = Self;
        type Source = #source;
        type Extras = #public::Extras;
        type Error = #public::Error;
        type Lexer = __lexgen::Lexer<#s, Self>;
        type Parts = #parts;
        type Input = #rt::#input;

        #spec

        #[inline]
        fn make_error(#host: &mut impl #rt::Host<#s, Self>, #error: __lexgen::Error) -> #public::Error {
            #make_error
        }
    };
    let public = implement(
        token_enum,
        quote!(__lexgen::#token_trait<#s> for),
        public_items,
    );
    let hidden = implement(token_enum, quote!(#rt::Spec<#s> for), hidden_items);
    quote!(#public #hidden)
}

/// Returns the lexer's error type, and the body of `Spec::make_error`.
fn error_type(token_enum: &TokenEnum) -> (TokenStream, TokenStream) {
    let error = local("error");
    let by_default = token_enum.grammar.dialect.defaults().errors_by_default;
    let Some(option) = &token_enum.options.error else {
        return if by_default {
            (quote!(()), TokenStream::new())
        } else {
            (quote!(__lexgen::Error), quote!(#error))
        };
    };
    let make = match &option.callback {
        Some(callback) => {
            let (caller, argument) = (caller(), callback_argument(callback));
            let call = UserSpan::of(callback).call("error_callback", "lexer", &[argument]);
            quote!(#caller #call)
        }
        // `()` is built with `Default`, because an impl of `From<Error>` for `()` would break type
        // inference in every crate that depends on the runtime.
        None if by_default || option.error_type.to_token_stream().to_string() == "()" => {
            let span = UserSpan::of(&option.error_type).span();
            quote_spanned!(span=> ::core::default::Default::default())
        }
        None => UserSpan::of(&option.error_type).call("own_error", "error", &[]),
    };
    (token_enum.signature.complete(&option.error_type), make)
}

/// Generates `Token::lexer` and `Token::lexer_with_extras` as inherent functions, so that they work
/// without the trait in scope.
fn constructors(token_enum: &TokenEnum) -> TokenStream {
    let (s, visibility, text_type) = (
        &token_enum.signature.source,
        visibility(token_enum),
        source_type(token_enum),
    );
    let [source, extras] = ["source", "extras"].map(|name| Ident::new(name, Span::mixed_site()));
    let extras_type = quote!(<Self as __lexgen::Lex<#s>>::Extras);
    let items = quote! {
        /// A lexer over `source`, with default extras.
        #[inline]
        #[must_use]
        #visibility fn lexer(#source: &#s #text_type) -> __lexgen::Lexer<#s, Self>
        where
            #extras_type: ::core::default::Default,
        {
            __lexgen::Lexer::new(#source)
        }

        /// A lexer over `source`, with the given extras.
        #[inline]
        #[must_use]
        #visibility fn lexer_with_extras(#source: &#s #text_type, #extras: #extras_type) -> __lexgen::Lexer<#s, Self> {
            __lexgen::Lexer::with_extras(#source, #extras)
        }
    };
    let inherent = implement(token_enum, TokenStream::new(), items);
    quote! {
        {
            use ::core::mem::{drop as #source, drop as #extras};
            #inherent
        }
    }
}

/// Generates the body of `Named::name`.
pub(super) fn name(token_enum: &TokenEnum) -> TokenStream {
    let arms = token_enum.variants.iter().map(|variant| {
        let (ident, name) = (&variant.ident, token_enum.name_of(variant));
        quote!(Self::#ident { .. } => #name,)
    });
    quote!(match *self { #(#arms)* })
}

/// Returns the texts of the `#[token]` rules among `rules`, without duplicates or texts that are not
/// UTF-8.
pub(super) fn literals<'a>(rules: impl Iterator<Item = &'a RuleSyntax>) -> Vec<&'a str> {
    let mut seen = Map::default();
    let texts = rules.filter_map(|rule| rule.text.spelling.as_str().filter(|_| rule.is_token()));
    texts
        .filter(|&text| seen.insert(text, ()).is_none())
        .collect_vec()
}

fn named(token_enum: &TokenEnum, name: &TokenStream) -> TokenStream {
    let literals = literals(token_enum.rules.iter());
    let items = quote! {
        const LITERALS: &'static [&'static ::core::primitive::str] = &[#(#literals),*];

        #[inline]
        fn name(&self) -> &'static ::core::primitive::str {
            #name
        }
    };
    implement(token_enum, quote!(__lexgen::Named for), items)
}

fn display(token_enum: &TokenEnum) -> Option<TokenStream> {
    token_enum.options.display?;
    let formatter = local("formatter");
    let items = quote! {
        fn fmt(&self, #formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
            #formatter.pad(__lexgen::Named::name(self))
        }
    };
    Some(implement(
        token_enum,
        quote!(::core::fmt::Display for),
        items,
    ))
}

/// Generates the body of `Recover::from_error`, or nothing if no variant is marked `error`.
pub(super) fn from_error(token_enum: &TokenEnum) -> TokenStream {
    let Some(id) = token_enum.grammar.variant_marked(Marker::Error) else {
        return TokenStream::new();
    };
    let ident = &token_enum.variants[id].ident;
    match &token_enum.variants[id].shape {
        Shape::Field(field) => {
            let value = UserSpan::of(field).call("error_field", "error", &[]);
            quote!(Self::#ident(#value))
        }
        _ => quote!(Self::#ident),
    }
}

fn recover(token_enum: &TokenEnum, token: &TokenStream) -> Option<TokenStream> {
    token_enum.grammar.variant_marked(Marker::Error)?;
    let (s, error) = (&token_enum.signature.source, local("error"));
    let items = quote! {
        #[inline]
        fn from_error(#error: <Self as __lexgen::Lex<#s>>::Error) -> Self {
            #token
        }
    };
    Some(implement(
        token_enum,
        quote!(__lexgen::Recover<#s> for),
        items,
    ))
}

pub(super) fn mode_type(token_enum: &TokenEnum) -> Ident {
    let span = Span::call_site().located_at(token_enum.ident.span());
    format_ident!("{}Mode", token_enum.ident.unraw(), span = span)
}

pub(super) fn mode_enum(token_enum: &TokenEnum) -> Option<TokenStream> {
    let modes = token_enum.options.modes.as_ref()?.iter().map(|mode| {
        let mode = &mode.name;
        let doc = format!("The mode `{}`.", mode.unraw());
        // An editor can rename a mode only if it keeps the user's span, but then lints check it too. So
        // only a camel-case name keeps that span.
        let text = mode.to_string();
        let is_camel_case =
            text.starts_with(|c: char| c.is_ascii_uppercase()) && !text.contains('_');
        let (own, mut doc) = (as_own(mode), Literal::string(&doc));
        let (span, mode) = (own.span(), if is_camel_case { mode } else { &own });
        doc.set_span(span);
        quote_spanned!(span=> #[doc = #doc] #mode)
    });
    let (visibility, name) = (visibility(token_enum), mode_type(token_enum));
    let doc = format!("The modes of the lexer for `{}`.", token_enum.ident.unraw());
    Some(quote! {
        #[doc = #doc]
        #[derive(
            ::core::clone::Clone,
            ::core::marker::Copy,
            ::core::fmt::Debug,
            ::core::cmp::PartialEq,
            ::core::cmp::Eq,
            ::core::hash::Hash,
        )]
        #visibility enum #name { #(#modes),* }
    })
}

fn modal(token_enum: &TokenEnum) -> Option<TokenStream> {
    let modes = token_enum
        .options
        .modes
        .as_ref()?
        .iter()
        .map(|mode| &mode.name);
    let (s, name, mode) = (
        &token_enum.signature.source,
        mode_type(token_enum),
        local("mode"),
    );
    let items = quote! {
        type Mode = #name;

        const __MODES: &'static [#name] = &[#(#name::#modes),*];

        #[inline]
        fn __mode_index(#mode: #name) -> ::core::primitive::u8 {
            #mode as ::core::primitive::u8
        }
    };
    Some(implement(
        token_enum,
        quote!(__lexgen::Modal<#s> for),
        items,
    ))
}

fn indented(token_enum: &TokenEnum) -> Option<TokenStream> {
    let s = &token_enum.signature.source;
    let implement = || {
        implement(
            token_enum,
            quote!(__lexgen::Indented<#s> for),
            TokenStream::new(),
        )
    };
    token_enum.grammar.has_layout().then(implement)
}

/// Generates the impl of `Streamable` if the enum works with any lifetime for the source. A stream
/// needs that, because each token borrows from the stream's buffer.
fn streamable(token_enum: &TokenEnum, parts: &TokenStream) -> Option<TokenStream> {
    let signature = &token_enum.signature;
    let (parameters, predicates, own_type) = (
        &signature.parameters,
        &signature.predicates,
        &signature.self_type,
    );
    let (s, extras) = (&signature.source, extras_type(token_enum));
    if !signature.suits_any_source(&extras) {
        return None;
    }
    let any = Lifetime::new("'__any", Span::call_site());
    let self_type = signature.self_type_with(&any);
    let source = source_type(token_enum);
    Some(quote! {
        #[automatically_derived]
        impl<#any, #(#parameters),*> __lexgen::__private::Streamable for #self_type where #(#predicates),* {
            type Source = #source;
            type Extras = #extras;
            type State = #parts;
            type Token<#s> = #own_type;
        }
    })
}

/// Generates the impl of `Listable` if the enum has an `error` variant and does not borrow from the
/// source. A `TokenList` outlives each version of its text.
fn listable(token_enum: &TokenEnum) -> Option<TokenStream> {
    let signature = &token_enum.signature;
    let variant = &token_enum.variants[token_enum.grammar.variant_marked(Marker::Error)?];
    if signature.borrows_source() || !signature.suits_any_source(&extras_type(token_enum)) {
        return None;
    }
    let (s, parameters) = (&signature.source, &signature.parameters);
    let (self_type, predicates) = (&signature.self_type, &signature.predicates);
    let (item, keeps_errors) = (local("input"), !variant.is_unit());
    Some(quote! {
        #[automatically_derived]
        impl<#(#parameters),*> __lexgen::__private::Listable for #self_type where #(#predicates),* {
            const __KEEPS_ERRORS: ::core::primitive::bool = #keeps_errors;

            #[inline(always)]
            fn __from_item<#s>(
                #item: ::core::result::Result<
                    <Self as __lexgen::__private::Streamable>::Token<#s>,
                    <<Self as __lexgen::__private::Streamable>::Token<#s> as __lexgen::Lex<#s>>::Error,
                >,
            ) -> Self {
                #item.unwrap_or_else(<Self as __lexgen::Recover<#s>>::from_error)
            }
        }
    })
}
