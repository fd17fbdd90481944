//! The generics of the generated impls: which lifetime is the source's, and which types are fixed.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{quote, ToTokens};
use syn::{GenericParam, Generics, Lifetime};

use super::options::SourceLifetime;
use super::{Errors, Options};

pub(crate) struct Signature {
    /// The lifetime of the source: one of the enum's, or else a new one.
    pub(crate) source: Lifetime,
    /// The declaration of `source`, with its bounds.
    pub(crate) source_parameter: TokenStream,
    /// The enum's other parameters that stay generic, with their bounds.
    pub(crate) parameters: Vec<TokenStream>,
    pub(crate) self_type: TokenStream,
    pub(crate) predicates: Vec<TokenStream>,
    /// What options may call the source's lifetime, besides its name.
    aliases: &'static [&'static str],
}

impl Signature {
    pub(super) fn new(
        ident: &Ident,
        generics: &Generics,
        options: &Options,
        errors: &mut Errors,
    ) -> Self {
        let source = source_lifetime(generics, options, errors);
        check_types(generics, options, errors);
        let declares_s = generics.lifetimes().any(|own| own.lifetime.ident == "s");
        let aliases: &[&str] = if declares_s { &["_"] } else { &["_", "s"] };
        let mut source_parameter = source.to_token_stream();
        let (mut parameters, mut arguments) = (Vec::new(), Vec::new());
        for mut parameter in generics.params.iter().cloned() {
            let argument = match &mut parameter {
                GenericParam::Lifetime(own) if own.lifetime == source => {
                    source_parameter = own.to_token_stream();
                    arguments.push(source.to_token_stream());
                    continue;
                }
                GenericParam::Lifetime(other) => other.lifetime.to_token_stream(),
                GenericParam::Type(own) => {
                    let mut fixed = options.types.iter();
                    if let Some((_, fixed)) = fixed.find(|(name, _)| *name == own.ident) {
                        arguments.push(fill_lifetimes(fixed, &source, aliases));
                        continue;
                    }
                    own.default = None;
                    own.ident.to_token_stream()
                }
                GenericParam::Const(own) => {
                    own.default = None;
                    own.ident.to_token_stream()
                }
            };
            arguments.push(argument);
            parameters.push(parameter.to_token_stream());
        }
        let predicates = generics
            .where_clause
            .iter()
            .flat_map(|clause| &clause.predicates);
        let mut predicates: Vec<TokenStream> = predicates.map(ToTokens::to_token_stream).collect();
        // The compiler checks these against the fixed types by itself.
        predicates.retain(|predicate| {
            !options
                .types
                .iter()
                .any(|(name, _)| mentions(predicate, name))
        });
        Self {
            source,
            source_parameter,
            parameters,
            self_type: if arguments.is_empty() {
                quote!(#ident)
            } else {
                quote!(#ident<#(#arguments),*>)
            },
            predicates,
            aliases,
        }
    }

    /// Whether `tokens` name the source's lifetime.
    pub(crate) fn borrows(&self, tokens: &TokenStream) -> bool {
        let mut borrows = false;
        replace_lifetimes(tokens.clone(), &mut |name| {
            borrows |= name == Some(&self.source.ident);
            None
        });
        borrows
    }

    /// The enum's type, with `other` in place of the source's lifetime.
    pub(crate) fn self_type_with(&self, other: &Lifetime) -> TokenStream {
        replace_lifetimes(self.self_type.clone(), &mut |name| {
            (name == Some(&self.source.ident)).then(|| other.clone())
        })
    }

    /// A type of an option, in which a lifetime that is left out is the source's.
    pub(crate) fn complete(&self, written: &syn::Type) -> TokenStream {
        fill_lifetimes(written, &self.source, self.aliases)
    }
}

fn source_lifetime(generics: &Generics, options: &Options, errors: &mut Errors) -> Lifetime {
    let own: Vec<&Lifetime> = generics.lifetimes().map(|own| &own.lifetime).collect();
    match (&options.lifetime, &own[..]) {
        (Some(SourceLifetime::New), _) => {
            let mut name = "s".to_owned();
            while own.iter().any(|own| own.ident == name) {
                name.push('_');
            }
            return Lifetime::new(&format!("'{name}"), Span::call_site());
        }
        (Some(SourceLifetime::Named(chosen)), _)
            if own.contains(&chosen)
                || (own.is_empty() && chosen.ident != "static" && chosen.ident != "_") =>
        {
            return chosen.clone()
        }
        (Some(SourceLifetime::Named(chosen)), [first, ..]) => {
            let message = format!(
                "the enum has no lifetime `{chosen}`\n\
                 help: write `lifetime = {first}`, or `lifetime = none` if no token borrows the source"
            );
            errors.at(chosen.span(), message);
        }
        (Some(SourceLifetime::Named(chosen)), []) => {
            let message =
                "the source's lifetime needs a name of its own\nhelp: write `lifetime = 'a`";
            errors.at(chosen.span(), message);
        }
        (None, [first, second, ..]) => {
            let message = format!(
                "with several lifetimes, it is not clear which is that of the source\n\
                 help: name it with the option `lifetime = {first}` on the enum"
            );
            errors.at(second.span(), message);
        }
        (None, _) => {}
    }
    own.first().map_or_else(
        || Lifetime::new("'s", Span::call_site()),
        |&first| first.clone(),
    )
}

fn check_types(generics: &Generics, options: &Options, errors: &mut Errors) {
    for (index, (name, _)) in options.types.iter().enumerate() {
        if !generics.type_params().any(|own| own.ident == *name) {
            let message =
                format!("the enum has no type parameter `{name}`\nhelp: remove this option");
            errors.at(name.span(), message);
        } else if options.types[..index]
            .iter()
            .any(|(earlier, _)| earlier == name)
        {
            errors.at(
                name.span(),
                format!("`type {name}` is given twice\nhelp: remove one"),
            );
        }
    }
}

fn mentions(tokens: &TokenStream, name: &Ident) -> bool {
    tokens.clone().into_iter().any(|token| match token {
        TokenTree::Ident(ident) => ident == *name,
        TokenTree::Group(group) => mentions(&group.stream(), name),
        _ => false,
    })
}

fn fill_lifetimes(written: &syn::Type, source: &Lifetime, aliases: &[&str]) -> TokenStream {
    replace_lifetimes(written.to_token_stream(), &mut |name| {
        let is_source = name.is_none_or(|name| aliases.iter().any(|alias| name == alias));
        is_source.then(|| source.clone())
    })
}

/// Lets `replace` change each lifetime in a type, and add one after each `&` that has none.
fn replace_lifetimes(
    tokens: TokenStream,
    replace: &mut dyn FnMut(Option<&Ident>) -> Option<Lifetime>,
) -> TokenStream {
    let is = |token: Option<&TokenTree>, c| matches!(token, Some(TokenTree::Punct(p)) if p.as_char() == c);
    let mut output = TokenStream::new();
    let mut previous: Option<TokenTree> = None;
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        let new = match (&token, tokens.peek()) {
            (_, Some(TokenTree::Ident(name))) if is(Some(&token), '\'') => replace(Some(name)),
            _ => None,
        };
        if let Some(lifetime) = new {
            tokens.next();
            lifetime.to_tokens(&mut output);
        } else if let TokenTree::Group(group) = &token {
            // The references in a function's signature have lifetimes of their own.
            let is_signature = matches!(previous, Some(TokenTree::Ident(ref word)) if word != "mut")
                && group.delimiter() == proc_macro2::Delimiter::Parenthesis;
            let inner = replace_lifetimes(group.stream(), &mut |name| {
                if is_signature && name.is_none_or(|name| name == "_") {
                    None
                } else {
                    replace(name)
                }
            });
            let mut new = Group::new(group.delimiter(), inner);
            new.set_span(group.span());
            new.to_tokens(&mut output);
        } else {
            token.to_tokens(&mut output);
            if is(Some(&token), '&') && !is(tokens.peek(), '\'') {
                replace(None).to_tokens(&mut output);
            }
        }
        previous = Some(token);
    }
    output
}
