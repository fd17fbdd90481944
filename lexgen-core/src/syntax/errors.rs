//! Collecting the errors in an enum, so that one compilation reports them all.

use std::fmt;

use proc_macro2::{Span, TokenStream};

use crate::util::lean::CollectVec;

/// An error in a token enum, or a note on one. Its `Display` output states the cause and a way to fix
/// it.
#[derive(Clone, Debug)]
pub struct Diagnostic(syn::Error);

impl Diagnostic {
    /// Returns the span of the literal or argument that the diagnostic is about.
    pub fn span(&self) -> Span {
        self.0.span()
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for Diagnostic {}

#[derive(Default)]
pub(crate) struct Errors(Vec<syn::Error>);

impl Errors {
    pub(crate) fn at(&mut self, span: Span, message: impl fmt::Display) {
        self.0.push(syn::Error::new(span, message));
    }

    pub(crate) fn keep<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.0.extend(error)).ok()
    }

    pub(crate) fn count(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn into_compile_errors(self) -> TokenStream {
        self.0.iter().map(syn::Error::to_compile_error).collect()
    }

    pub(crate) fn into_diagnostics(self) -> Vec<Diagnostic> {
        self.0.into_iter().map(Diagnostic).collect_vec()
    }
}
