//! Calls of the runtime that involve the user's types and callbacks.
//!
//! Their tokens are the macro's own to lints and to name resolution, but have the place of the
//! user's code, so that a type error points there.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned, ToTokens};
use syn::Expr;

/// A name that the user's callbacks can neither see nor disturb.
pub(super) fn local(name: &str) -> Ident {
    local_at(name, Span::call_site())
}

fn local_at(name: &str, place: Span) -> Ident {
    Ident::new(&format!("__{name}"), Span::mixed_site().located_at(place))
}

/// The first and the last token of some of the user's code.
#[derive(Clone, Copy)]
pub(super) struct UserSpan(Span, Span);

impl UserSpan {
    pub(super) fn of(code: &impl ToTokens) -> Self {
        let tokens = code.to_token_stream().into_iter();
        let mut spans = tokens.map(|token| Span::mixed_site().located_at(token.span()));
        let first = spans.next().unwrap_or_else(Span::mixed_site);
        Self(first, spans.last().unwrap_or(first))
    }

    pub(super) fn span(self) -> Span {
        self.0
    }

    /// Calls `function`, a path in the runtime's support, on the local `subject` and `rest`.
    pub(super) fn call(
        self,
        function: &[&str],
        subject: &str,
        rest: &[TokenStream],
    ) -> TokenStream {
        let path = function.iter().map(|name| Ident::new(name, self.1));
        let path = quote_spanned!(self.0=> __lexgen::__private #(::#path)*);
        let subject = local_at(subject, self.0);
        quote_spanned!(self.1=> #path(#subject #(, #rest)*))
    }
}

/// Declares the local that [`with_callback`] passes on, from the local `host`.
pub(super) fn caller() -> TokenStream {
    let [lexer, host] = ["lexer", "host"].map(local);
    quote!(let #lexer = __lexgen::__private::Caller::<Self, _>::new(#host);)
}

/// Calls `function` with the [`caller`], `rest` and the callback.
pub(super) fn with_callback(
    function: &str,
    mut rest: Vec<TokenStream>,
    callback: &Expr,
) -> TokenStream {
    if let Expr::Group(fragment) = callback {
        return with_callback(function, rest, &fragment.expr);
    }
    let place = UserSpan::of(callback);
    rest.push(match callback {
        // A path is called rather than passed, so that a function may also take `&Lexer`.
        Expr::Path(path) => quote_spanned!(place.0=> |__lexer| #path(__lexer)),
        _ => bracket_fragments(callback.to_token_stream()),
    });
    place.call(&[function], "lexer", &rest)
}

/// The compiler forgets the bounds of an `$expr` that has passed through a derive, and would read
/// `$sum * 2` as `a + b * 2`. This puts real parentheses where they may matter.
fn bracket_fragments(tokens: TokenStream) -> TokenStream {
    let mut output = TokenStream::new();
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        let TokenTree::Group(group) = token else {
            output.extend([token]);
            continue;
        };
        let (mut delimiter, mut span) = (group.delimiter(), group.span());
        if delimiter == Delimiter::None && needs_parentheses(&group, tokens.peek()) {
            (delimiter, span) = (Delimiter::Parenthesis, Span::mixed_site().located_at(span));
        }
        let mut group = Group::new(delimiter, bracket_fragments(group.stream()));
        group.set_span(span);
        group.to_tokens(&mut output);
    }
    output
}

fn needs_parentheses(fragment: &Group, next: Option<&TokenTree>) -> bool {
    let has_suffix = match next {
        Some(TokenTree::Punct(next)) => {
            next.as_char() == '?' || (next.as_char() == '.' && next.spacing() == Spacing::Alone)
        }
        Some(TokenTree::Group(next)) => {
            matches!(
                next.delimiter(),
                Delimiter::Parenthesis | Delimiter::Bracket
            )
        }
        _ => false,
    };
    match syn::parse2(fragment.stream()) {
        Ok(Expr::Binary(_) | Expr::Cast(_) | Expr::Closure(_) | Expr::Range(_)) => true,
        Ok(Expr::Field(_) | Expr::Reference(_) | Expr::Unary(_)) => has_suffix,
        _ => false,
    }
}
