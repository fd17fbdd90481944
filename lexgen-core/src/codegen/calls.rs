//! Calls of the runtime that involve the user's types and callbacks.
//!
//! Their punctuation is placed at the user's code, so that a type error points there. Their names are
//! not, because an editor would list each of them as a definition of what the user has written.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned, ToTokens};
use syn::Expr;

/// A name that the user's callbacks can neither see nor disturb.
pub(super) fn local(name: &str) -> Ident {
    Ident::new(&format!("__{name}"), Span::mixed_site())
}

/// A name of the user's as the macro's own, so that no lint asks about code that they did not write.
/// Editors still see where it comes from.
pub(super) fn as_own(name: &Ident) -> Ident {
    let mut name = name.clone();
    name.set_span(Span::call_site().located_at(name.span()));
    name
}

/// The first and the last token of some of the user's code.
#[derive(Clone, Copy)]
pub(super) struct UserSpan {
    first: Span,
    last: Span,
}

impl UserSpan {
    pub(super) fn of(code: &impl ToTokens) -> Self {
        let tokens = code.to_token_stream().into_iter();
        let mut spans = tokens.map(|token| Span::mixed_site().located_at(token.span()));
        let first = spans.next().unwrap_or_else(Span::mixed_site);
        let last = spans.last().unwrap_or(first);
        Self { first, last }
    }

    pub(super) fn span(self) -> Span {
        self.first
    }

    /// Calls a function of the runtime's support on the local `subject` and `rest`.
    pub(super) fn call(self, function: &str, subject: &str, rest: &[TokenStream]) -> TokenStream {
        let function = Ident::new(function, Span::mixed_site());
        let (path, subject) = (
            quote!(__lexgen::__private::#function),
            self.value(&local(subject)),
        );
        let callee = quote_spanned!(self.first=> (#path));
        quote_spanned!(self.last=> #callee(#subject #(, #rest)*))
    }

    /// `value`, as an expression that stands at this place.
    pub(super) fn value(self, value: &impl ToTokens) -> TokenStream {
        let (root, path) = (
            quote_spanned!(self.first=> ::),
            quote!(core::convert::identity),
        );
        quote_spanned!(self.last=> #root #path(#value))
    }
}

/// Declares the local `lexer`, which the runtime needs to run a callback, from the local `host`.
pub(super) fn caller() -> TokenStream {
    let [lexer, host] = ["lexer", "host"].map(local);
    quote!(let #lexer = __lexgen::__private::Caller::<Self, _>::new(#host);)
}

/// The callback, as an argument for the runtime.
pub(super) fn callback_argument(callback: &Expr) -> TokenStream {
    match callback {
        Expr::Group(fragment) => callback_argument(&fragment.expr),
        // A path is called rather than passed, so that a function may also take `&Lexer`. Without the
        // parentheses, rustc would take an unknown name such as `skip` for a method of `Iterator`.
        Expr::Path(path) => {
            let (place, lexer) = (UserSpan::of(path), local("lexer"));
            let star = quote!(*); // An editor would offer `Deref` as a definition.
            quote_spanned!(place.first=> |#lexer| (#path)(&mut #star(#lexer)))
        }
        _ => bracket_fragments(callback.to_token_stream()),
    }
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
