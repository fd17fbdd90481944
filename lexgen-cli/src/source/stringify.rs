//! Expanding `stringify!` with the same spacing as rustc.
//!
//! Inside a derive, tokens print as `stringify!` shows them. Outside the compiler they print with a
//! space between any two, so `-1` would become `- 1`. This module takes the spacing from the source
//! instead.

use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};

/// Replaces each `stringify!` that would get the wrong spacing with a `concat!` of the correct text.
pub fn resolve(tokens: TokenStream) -> TokenStream {
    let mut resolved: Vec<TokenTree> = Vec::new();
    for token in tokens {
        let TokenTree::Group(group) = token else {
            resolved.push(token);
            continue;
        };
        let contents = match &mut resolved[..] {
            [.., TokenTree::Ident(name), bang] if name == "stringify" && is_punct(bang, "!") => {
                let text = text_of(group.stream());
                if text == group.stream().to_string() {
                    group.stream()
                } else {
                    *name = Ident::new("concat", name.span());
                    TokenTree::from(Literal::string(&text)).into()
                }
            }
            _ => resolve(group.stream()),
        };
        let mut replacement = Group::new(group.delimiter(), contents);
        replacement.set_span(group.span());
        resolved.push(replacement.into());
    }
    resolved.into_iter().collect()
}

fn text_of(tokens: TokenStream) -> String {
    let mut text = String::new();
    let mut previous: Option<TokenTree> = None;
    for token in tokens {
        if previous.is_some_and(|previous| keeps_space(&previous, &token)) {
            text.push(' ');
        }
        text += &match &token {
            TokenTree::Group(group) => text_of_group(group),
            _ => token.to_string(),
        };
        previous = Some(token);
    }
    text
}

fn text_of_group(group: &Group) -> String {
    let text = text_of(group.stream());
    let first = group.stream().into_iter().next();
    let is_padded = first.is_some_and(|first| !touches(group.span_open(), first.span()));
    match group.delimiter() {
        Delimiter::Parenthesis => format!("({text})"),
        Delimiter::Bracket => format!("[{text}]"),
        Delimiter::Brace if is_padded => format!("{{ {text} }}"),
        Delimiter::Brace => format!("{{{text}}}"),
        Delimiter::None => text,
    }
}

/// Whether the source has whitespace between two tokens, in a place where rustc does not drop it.
fn keeps_space(left: &TokenTree, right: &TokenTree) -> bool {
    let is_dropped = match (left, right) {
        (TokenTree::Punct(_), TokenTree::Punct(_)) => false,
        (_, TokenTree::Punct(_)) => is_punct(right, ",;."),
        (TokenTree::Ident(name), TokenTree::Group(group)) => {
            group.delimiter() == Delimiter::Parenthesis && can_be_called(name)
        }
        (_, TokenTree::Group(group)) if is_punct(left, "#") => {
            group.delimiter() == Delimiter::Bracket
        }
        _ => is_punct(left, "."),
    };
    !is_dropped && !touches(left.span(), right.span())
}

fn can_be_called(name: &Ident) -> bool {
    let is_keyword = syn::parse2::<Ident>(TokenTree::from(name.clone()).into()).is_err();
    !is_keyword || ["fn", "pub", "Self"].iter().any(|word| name == word)
}

fn touches(left: Span, right: Span) -> bool {
    // The quote of a lifetime has the span of the whole lifetime.
    left.end() >= right.start()
}

fn is_punct(token: &TokenTree, any_of: &str) -> bool {
    matches!(token, TokenTree::Punct(punct) if any_of.contains(punct.as_char()))
}
