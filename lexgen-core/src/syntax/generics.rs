//! The generics of the generated impls: which lifetime belongs to the source, and which type
//! parameters the option `type T = …` fixes to a concrete type.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{quote, ToTokens};
use syn::{GenericParam, Generics, Lifetime};

use super::options::SourceLifetime;
use super::{Errors, Options};
use crate::grammar::Dialect;
use crate::util::lean::CollectVec;

pub(crate) struct Signature {
    /// The lifetime of the source. It is one of the enum's lifetimes, or else a new one.
    pub(crate) source: Lifetime,
    /// The declaration of `source`, with its bounds.
    pub(crate) source_parameter: TokenStream,
    /// The enum's other parameters that stay generic, with their bounds.
    pub(crate) parameters: Vec<TokenStream>,
    pub(crate) self_type: TokenStream,
    pub(crate) predicates: Vec<TokenStream>,
    /// The parameters that `type T = …` fixes, with their types.
    fixed: Vec<(Ident, TokenStream)>,
    /// Whether the enum declares `'s`. If it does, `'s` in an option is not an alias for the source's
    /// lifetime.
    declares_s: bool,
}

impl Signature {
    pub(super) fn new(
        ident: &Ident,
        generics: Generics,
        options: &Options,
        dialect: Dialect,
        errors: &mut Errors,
    ) -> Self {
        let source = source_lifetime(&generics, options, errors);
        check_types(&generics, options, errors);
        let mut signature = Self {
            source_parameter: source.to_token_stream(),
            source,
            parameters: Vec::new(),
            self_type: ident.to_token_stream(),
            predicates: Vec::new(),
            fixed: Vec::new(),
            declares_s: generics.lifetimes().any(|own| own.lifetime.ident == "s"),
        };
        for (name, written) in &options.types {
            let mut fixed = signature.complete(written);
            if dialect.defaults().types_infer_lifetimes {
                fixed = replace_undeclared(fixed, &generics, &signature.source);
            }
            signature.fixed.push((name.clone(), fixed));
        }
        let parameters = generics.params.into_iter();
        let arguments = parameters.map(|own| signature.declare(own)).collect_vec();
        if !arguments.is_empty() {
            signature.self_type.extend(quote!(<#(#arguments),*>));
        }
        let predicates = generics
            .where_clause
            .iter()
            .flat_map(|clause| &clause.predicates);
        let predicates = predicates.map(|own| signature.substitute(own.to_token_stream()));
        signature.predicates = predicates.collect_vec();
        signature
    }

    /// Declares one of the enum's generic parameters for the impls, unless it is fixed. Returns the
    /// generic argument to write for it in the enum's type.
    fn declare(&mut self, mut parameter: GenericParam) -> TokenStream {
        let argument = match &mut parameter {
            GenericParam::Lifetime(own) if own.lifetime == self.source => {
                self.source_parameter = own.to_token_stream();
                return self.source.to_token_stream();
            }
            GenericParam::Lifetime(other) => other.lifetime.to_token_stream(),
            GenericParam::Type(own) => {
                if let Some(fixed) = self.fixed_type(&own.ident) {
                    return fixed.clone();
                }
                own.default = None;
                own.ident.to_token_stream()
            }
            GenericParam::Const(own) => {
                own.default = None;
                own.ident.to_token_stream()
            }
        };
        self.parameters
            .push(self.substitute(parameter.to_token_stream()));
        argument
    }

    fn fixed_type(&self, name: &Ident) -> Option<&TokenStream> {
        let mut fixed = self.fixed.iter();
        fixed.find_map(|(own, fixed)| (own == name).then_some(fixed))
    }

    /// Replaces each fixed type parameter in `tokens` with its type.
    fn substitute(&self, tokens: TokenStream) -> TokenStream {
        let mut output = TokenStream::new();
        let mut colons = 0;
        for token in tokens {
            match &token {
                // A name after `::` is a path segment, and not a type parameter.
                TokenTree::Ident(name) if colons != 2 => match self.fixed_type(name) {
                    Some(fixed) => fixed.to_tokens(&mut output),
                    None => name.to_tokens(&mut output),
                },
                TokenTree::Group(group) => {
                    with_stream(group, self.substitute(group.stream())).to_tokens(&mut output);
                }
                _ => token.to_tokens(&mut output),
            }
            colons = if is_punct(Some(&token), ':') {
                colons + 1
            } else {
                0
            };
        }
        output
    }

    /// Whether the lexer can be used with a source of any lifetime. The enum must stay valid if only
    /// that lifetime changes, and the type `extras` must not depend on that lifetime.
    pub(crate) fn suits_any_source(&self, extras: &TokenStream) -> bool {
        let has_bounds = self.source_parameter.to_string().contains(':');
        let is_generic = has_bounds || !self.parameters.is_empty() || !self.predicates.is_empty();
        let is_tied = self.borrows_source() && (is_generic || has_word(extras, "Self"));
        !is_tied && !self.borrows(extras)
    }

    pub(crate) fn borrows_source(&self) -> bool {
        self.borrows(&self.self_type)
    }

    /// Whether `tokens` mention the source's lifetime.
    fn borrows(&self, tokens: &TokenStream) -> bool {
        let mut borrows = false;
        replace_lifetimes(tokens.clone(), &mut |name| {
            borrows |= name == Some(&self.source.ident);
            None
        });
        borrows
    }

    /// Returns the enum's type with `other` in place of the source's lifetime.
    pub(crate) fn self_type_with(&self, other: &Lifetime) -> TokenStream {
        replace_lifetimes(self.self_type.clone(), &mut |name| {
            (name == Some(&self.source.ident)).then(|| other.clone())
        })
    }

    /// Completes a type written in an option. Elided lifetimes become the source's lifetime, as does
    /// an undeclared `'s`, and fixed type parameters become their types.
    pub(crate) fn complete(&self, written: &syn::Type) -> TokenStream {
        let is_alias = |name: &Ident| name == "_" || (name == "s" && !self.declares_s);
        self.substitute(replace_lifetimes(written.to_token_stream(), &mut |name| {
            name.is_none_or(is_alias).then(|| self.source.clone())
        }))
    }
}

fn source_lifetime(generics: &Generics, options: &Options, errors: &mut Errors) -> Lifetime {
    let own: Vec<&Lifetime> = generics.lifetimes().map(|own| &own.lifetime).collect_vec();
    match (&options.lifetime, &own[..]) {
        (Some(SourceLifetime::New), _) => return new_lifetime(generics),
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
                "the source's lifetime cannot be `'static` or `'_`\nhelp: write `lifetime = 'a`";
            errors.at(chosen.span(), message);
        }
        (None, [first, second, ..]) => {
            let message = format!(
                "with several lifetimes, it is not clear which one borrows from the source\n\
                 help: name it with the option `lifetime = {first}` on the enum"
            );
            errors.at(second.span(), message);
        }
        (None, _) => {}
    }
    own.first()
        .map_or_else(|| new_lifetime(generics), |&first| first.clone())
}

/// Returns `'s`, with underscores appended while the enum's generics use that name, even in a
/// `for<…>`.
fn new_lifetime(generics: &Generics) -> Lifetime {
    let where_clause = &generics.where_clause;
    let (mut name, written) = ("s".to_owned(), quote!(#generics #where_clause));
    while has_word(&written, &name) {
        name.push('_');
    }
    Lifetime::new(&format!("'{name}"), Span::call_site())
}

/// Replaces each lifetime that neither the enum nor a `for<…>` declares with `source`.
fn replace_undeclared(tokens: TokenStream, generics: &Generics, source: &Lifetime) -> TokenStream {
    let own = generics.lifetimes().map(|own| own.lifetime.ident.clone());
    let mut declared: Vec<Ident> = own.collect_vec();
    add_bound_lifetimes(tokens.clone(), &mut declared);
    replace_lifetimes(tokens, &mut |name| {
        let is_undeclared = name.is_some_and(|name| name != "static" && !declared.contains(name));
        is_undeclared.then(|| source.clone())
    })
}

fn add_bound_lifetimes(tokens: TokenStream, names: &mut Vec<Ident>) {
    let mut in_binder = false;
    for token in tokens {
        match token {
            TokenTree::Ident(word) if word == "for" => in_binder = true,
            TokenTree::Ident(name) if in_binder => names.push(name),
            TokenTree::Punct(punct) if punct.as_char() == '>' => in_binder = false,
            TokenTree::Group(group) => add_bound_lifetimes(group.stream(), names),
            _ => {}
        }
    }
}

fn has_word(tokens: &TokenStream, word: &str) -> bool {
    tokens.clone().into_iter().any(|token| match token {
        TokenTree::Ident(ident) => ident == word,
        TokenTree::Group(group) => has_word(&group.stream(), word),
        _ => false,
    })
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

fn is_punct(token: Option<&TokenTree>, c: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == c)
}

fn with_stream(group: &Group, stream: TokenStream) -> Group {
    let mut new = Group::new(group.delimiter(), stream);
    new.set_span(group.span());
    new
}

/// Rewrites the lifetimes in a type. `replace` is called with the name of each lifetime, and with
/// `None` for each `&` that has no lifetime. It returns the new lifetime, or `None` for no change.
///
/// Elided lifetimes in a function signature stay elided, because they belong to that function.
fn replace_lifetimes(
    tokens: TokenStream,
    replace: &mut dyn FnMut(Option<&Ident>) -> Option<Lifetime>,
) -> TokenStream {
    let mut output = TokenStream::new();
    let mut previous: Option<TokenTree> = None;
    // `Some` inside a function signature, with the number of unclosed `<` in its return type.
    let mut signature: Option<usize> = None;
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        // An array's length and a block are expressions, in which `&` means something else.
        if is_punct(Some(&token), ';') {
            output.extend(std::iter::once(token).chain(tokens));
            break;
        }
        if matches!(&token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace) {
            output.extend([token]);
            continue;
        }
        signature = match (&token, &previous) {
            (TokenTree::Group(group), Some(TokenTree::Ident(word)))
                if group.delimiter() == Delimiter::Parenthesis && word != "mut" =>
            {
                signature.or(Some(0))
            }
            (TokenTree::Punct(punct), _) => match punct.as_char() {
                '<' => signature.map(|open| open + 1),
                '>' if !is_punct(previous.as_ref(), '-') => {
                    signature.and_then(|open| open.checked_sub(1))
                }
                ',' => signature.filter(|&open| open > 0),
                _ => signature,
            },
            _ => signature,
        };
        let mut replace = |name: Option<&Ident>| {
            let is_left_out = name.is_none_or(|name| name == "_");
            (signature.is_none() || !is_left_out).then(|| replace(name))?
        };
        let new = match tokens.peek() {
            Some(TokenTree::Ident(name)) if is_punct(Some(&token), '\'') => replace(Some(name)),
            _ => None,
        };
        if let Some(lifetime) = new {
            tokens.next();
            lifetime.to_tokens(&mut output);
        } else if let TokenTree::Group(group) = &token {
            let inner = replace_lifetimes(group.stream(), &mut replace);
            with_stream(group, inner).to_tokens(&mut output);
        } else {
            token.to_tokens(&mut output);
            if is_punct(Some(&token), '&') && !is_punct(tokens.peek(), '\'') {
                replace(None).to_tokens(&mut output);
            }
        }
        previous = Some(token);
    }
    output
}
