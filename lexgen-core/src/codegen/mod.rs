//! From a plan to tokens. Nothing is decided here, and nothing can fail.
//!
//! The scan sees only bytes and numbers, and sits in a block of its own, where no name of the
//! user's can disturb it. The user's callbacks and types appear in the impls alone.

mod advance;
mod calls;
mod data;
mod impls;
mod layout;
mod literals;
mod node;
mod scan;
mod writer;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::plan::Plan;
use crate::syntax::Spec;

/// Without a plan, the impls have no working bodies; they only keep further errors away.
pub(crate) fn expand(spec: &Spec, plan: Option<&Plan>) -> TokenStream {
    let runtime = match &spec.options.crate_path {
        Some(path) => quote!(#path),
        None => {
            let name = format_ident!("{}", spec.grammar.dialect.defaults().crate_name);
            quote!(::#name)
        }
    };
    let mode_enum = impls::mode_enum(spec);
    let scan = plan.map(|plan| scan::items(spec, plan));
    let impls = impls::all(spec, plan);
    let has_deprecated = spec.is_deprecated || spec.variants.iter().any(|v| v.is_deprecated);
    let allow = has_deprecated.then(|| quote!(#[allow(deprecated)]));
    // Callbacks that were written for logos count on its trait being in scope.
    let defaults = spec.grammar.dialect.defaults();
    let token_trait = defaults.trait_only.then(|| {
        let name = format_ident!("{}", defaults.token_trait);
        quote!(use __lexgen::#name as _;)
    });
    quote! {
        #mode_enum
        #allow
        const _: () = {
            use #runtime as __lexgen;
            #token_trait
            #impls
            #scan
        };
    }
}
