//! Parsing and comparing callbacks. A callback is an expression. The logos dialect also allows a
//! closure with several statements and no braces, as in `|lex| first; second`.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{quote_spanned, ToTokens};
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::{Block, Expr, Pat, Result, Stmt, Token};

use crate::grammar::Dialect;

/// To complete a name, rust-analyzer inserts one of these at the cursor and expands the macro again.
const COMPLETION_MARKERS: [&str; 2] = ["raCompletionMarker", "intellijRulezz"];

pub(super) fn parse(input: ParseStream<'_>, dialect: Dialect) -> Result<Expr> {
    // Completion needs the expansions with and without the marker to start alike. Without the marker
    // `lex.` is a syntax error, so it must be one with the marker too.
    if has_marker_after_dot(input.cursor().token_stream()) {
        return Err(input.error("expected a name after `.`"));
    }
    if dialect.defaults().closures_take_statements && input.peek(Token![|]) {
        let ahead = input.fork();
        if let Some(closure) = closure_of_statements(&ahead, is_one_expression(input)) {
            input.advance_to(&ahead);
            return Ok(closure);
        }
    }
    input.parse()
}

fn has_marker_after_dot(tokens: TokenStream) -> bool {
    let mut is_after_dot = false;
    tokens.into_iter().any(|token| {
        let is_dot = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '.');
        match (token, std::mem::replace(&mut is_after_dot, is_dot)) {
            (TokenTree::Group(group), _) => has_marker_after_dot(group.stream()),
            (TokenTree::Ident(name), true) => COMPLETION_MARKERS.iter().any(|&own| name == own),
            _ => false,
        }
    })
}

fn ends_argument(input: ParseStream<'_>) -> bool {
    input.is_empty() || input.peek(Token![,])
}

fn is_one_expression(input: ParseStream<'_>) -> bool {
    let ahead = input.fork();
    ahead.parse::<Expr>().is_ok() && ends_argument(&ahead)
}

/// Parses a closure whose body is several statements, and adds braces around the body. Returns `None`
/// if the input is not such a closure.
fn closure_of_statements(input: ParseStream<'_>, is_one_expression: bool) -> Option<Expr> {
    let open: Token![|] = input.parse().ok()?;
    let parameter: TokenTree = input.parse().ok()?;
    let close: Token![|] = input.parse().ok()?;
    let span = input.span();
    let mut body = TokenStream::new();
    while !ends_argument(input) {
        body.extend(input.parse::<TokenTree>());
    }
    let statements = Block::parse_within.parse2(body.clone()).ok()?;
    // Parsed as one expression, `if a { b } (c, d)` would call the result of the `if`, which is `()`.
    let starts_with_unit = match statements.first()? {
        Stmt::Expr(Expr::If(first), _) => first.else_branch.is_none(),
        Stmt::Expr(Expr::ForLoop(_) | Expr::While(_), _) => true,
        _ => false,
    };
    if is_one_expression && !(starts_with_unit && statements.len() > 1) {
        return None;
    }
    syn::parse2(quote_spanned!(span=> #open #parameter #close { #body })).ok()
}

/// Returns the text of `callback`, if any other callback with the same text is sure to behave the
/// same.
///
/// That excludes blocks, inner closures and macros, which can contain a `static`, their own line
/// number, or names that differ only by hygiene. A macro's `$expr` is excluded because the text does
/// not show where it ends. `unwrap` and `expect` are excluded because their panic should point to the
/// right rule.
pub(super) fn comparable_text(callback: &Expr) -> Option<String> {
    let tokens = callback.to_token_stream();
    let (mut pending, mut bars) = (vec![tokens.clone()], 0);
    while let Some(stream) = pending.pop() {
        for token in stream {
            match token {
                TokenTree::Group(group) => match group.delimiter() {
                    Delimiter::Parenthesis | Delimiter::Bracket => pending.push(group.stream()),
                    Delimiter::Brace | Delimiter::None => return None,
                },
                TokenTree::Punct(punct) if punct.as_char() == '!' => return None,
                TokenTree::Punct(punct) => bars += usize::from(punct.as_char() == '|'),
                TokenTree::Ident(name) if name == "unwrap" || name == "expect" => return None,
                _ => {}
            }
        }
    }
    Some(tokens.to_string()).filter(|text| bars <= 2 && !text.contains("$crate"))
}

/// Whether `callback` is a closure whose parameter is `_`.
pub(super) fn ignores_lexer(callback: &Expr) -> bool {
    matches!(callback, Expr::Closure(closure) if matches!(closure.inputs.first(), Some(Pat::Wild(_))))
}
