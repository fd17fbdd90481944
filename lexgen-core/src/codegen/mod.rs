//! Turns a plan into Rust code. The plan has made all the decisions, so nothing here can fail.
//!
//! The scan functions work only on bytes and numbers. They go in a block of their own, where the user's
//! names cannot interfere with them. The user's callbacks and types appear only in the impls.

mod bare_skip;
mod callbacks;
mod calls;
mod data;
mod fallback;
mod first_byte;
mod groups;
mod impls;
mod kind;
mod literals;
mod names;
mod node;
mod scan;
mod settings;
mod spec;
mod writer;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::plan::Plan;
use crate::syntax::TokenEnum;
use impls::Bodies;

pub(crate) fn generate(token_enum: &TokenEnum, plan: &Plan) -> TokenStream {
    let bodies = Bodies {
        parts: settings::parts_type(token_enum, plan),
        spec: spec::items(token_enum, plan),
        name: impls::name(token_enum),
        from_error: impls::from_error(token_enum),
    };
    in_own_scope(
        token_enum,
        impls::all(token_enum, &bodies),
        scan::items(token_enum, plan),
    )
}

/// Generates placeholder impls for an enum whose definition has errors.
pub(crate) fn generate_fallback(token_enum: &TokenEnum) -> TokenStream {
    let impls = impls::all(token_enum, &fallback::bodies(token_enum));
    in_own_scope(token_enum, impls, TokenStream::new())
}

fn in_own_scope(token_enum: &TokenEnum, impls: TokenStream, scan: TokenStream) -> TokenStream {
    let runtime = match &token_enum.options.crate_path {
        Some(path) => quote!(#path),
        None => {
            let name = format_ident!("{}", token_enum.grammar.dialect.defaults().crate_name);
            quote!(::#name)
        }
    };
    let mode_enum = impls::mode_enum(token_enum);
    let (kind_enum, kind_impls) = (kind::declaration(token_enum), kind::impls(token_enum));
    let (skip_marker, skip_lookup) = bare_skip::items(token_enum).unzip();
    let has_deprecated =
        token_enum.is_deprecated || token_enum.variants.iter().any(|v| v.is_deprecated);
    let allow = has_deprecated.then(|| quote!(#[allow(deprecated)]));
    // Callbacks that were written for logos rely on the `Logos` trait being in scope.
    let defaults = token_enum.grammar.dialect.defaults();
    let token_trait = defaults.trait_only.then(|| {
        let name = format_ident!("{}", defaults.token_trait);
        quote!(use __lexgen::#name as _;)
    });
    let behind_facade = defaults.may_be_facade.then(|| quote!(::__private::runtime));
    quote! {
        #mode_enum
        #kind_enum
        #skip_marker
        #allow
        const _: () = {
            use #runtime #behind_facade as __lexgen;
            #token_trait
            #impls
            #kind_impls
            #skip_lookup
            #scan
        };
    }
}
