//! Detecting errors in callbacks that rustc would explain badly.
//!
//! The derive sees no types, so it reports only code that is certain not to compile.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Error, Expr, Pat, Result};

use super::{Errors, TokenEnum};
use crate::util::lean::CollectVec;

pub(super) fn check(token_enum: &TokenEnum, errors: &mut Errors) {
    for rule in token_enum.rules.iter() {
        let Some(callback) = &rule.callback else {
            continue;
        };
        let variant = rule.variant.map(|variant| &token_enum.variants[variant]);
        if token_enum.is_runtime_function(callback, "parse") && variant.is_none_or(|v| v.is_unit())
        {
            let help = variant.map_or(
                "remove it, since this rule yields no token".into(),
                |variant| {
                    format!(
                        "give the variant a field, as in `{}(i64)`, or remove the callback",
                        variant.ident
                    )
                },
            );
            let message = format!(
                "`lexgen::parse` fills a variant's field, but there is none here\nhelp: {help}"
            );
            errors.keep::<()>(Err(Error::new_spanned(callback, message)));
        }
        errors.keep(check_closure(token_enum, callback));
    }
}

fn check_closure(token_enum: &TokenEnum, callback: &Expr) -> Result<()> {
    let Expr::Closure(closure) = callback else {
        return Ok(());
    };
    let attribute = token_enum.grammar.dialect.defaults().attribute;
    let help = format!("help: declare the lexer's own state with `#[{attribute}(extras = Type)]`");
    let mut tokens = Vec::new();
    flatten(closure.body.to_token_stream(), &mut tokens);
    // A macro can declare a name, `unsafe` code can assign to a `static mut`, and `#[cfg]` can remove
    // a statement.
    let has_macro = |pair: &[Token]| pair[0].name.is_some() && pair[1].text == "!";
    let is_opaque = |token: &Token| matches!(&*token.text, "unsafe" | "#");
    if tokens.windows(2).any(has_macro) || tokens.iter().any(is_opaque) {
        return Ok(());
    }
    let parameter = match closure.inputs.first() {
        Some(Pat::Ident(parameter)) => parameter.ident.to_string(),
        Some(Pat::Wild(_)) => String::new(),
        _ => return Ok(()),
    };
    for (index, token) in tokens.iter().enumerate() {
        let (before, after) = (&tokens[..index], &tokens[index + 1..]);
        let starts_statement = before
            .last()
            .is_none_or(|last| matches!(&*last.text, "{" | ";"));
        let Some(name) = token.name.as_ref().filter(|_| starts_statement) else {
            continue;
        };
        let is_first_use = before.iter().all(|earlier| earlier.text != token.text);
        if token.text == parameter {
            let changes_extras = matches!(after, [dot, field, rest @ ..] if dot.text == "." && field.text == "extras" && changes(rest));
            if changes_extras
                && is_first_use
                && token_enum.options.extras.is_none()
                && !token_enum.options.has_errors
            {
                return Err(Error::new(
                    name.span(),
                    format!("this lexer has no extras\n{help}"),
                ));
            }
        } else if is_first_use && token.text.starts_with(char::is_lowercase) && is_assignment(after)
        {
            let message = format!(
                "a callback cannot capture the variable `{name}`\n{help}, and use `lex.extras`"
            );
            return Err(Error::new(name.span(), message));
        }
    }
    Ok(())
}

/// A token, or one of the two delimiters of a group.
struct Token {
    text: String,
    name: Option<Ident>,
}

fn flatten(stream: TokenStream, tokens: &mut Vec<Token>) {
    let other = |text: &str| Token {
        text: text.to_owned(),
        name: None,
    };
    for token in stream {
        match token {
            TokenTree::Group(group) => {
                tokens.push(other(if group.delimiter() == Delimiter::Brace {
                    "{"
                } else {
                    "("
                }));
                flatten(group.stream(), tokens);
                tokens.push(other(")"));
            }
            TokenTree::Ident(name) => tokens.push(Token {
                text: name.to_string(),
                name: Some(name),
            }),
            _ => tokens.push(other(&token.to_string())),
        }
    }
}

/// Whether `tokens` start with `=`, `+=` or `-=`.
fn is_assignment(tokens: &[Token]) -> bool {
    let texts = tokens
        .iter()
        .take(2)
        .map(|token| &*token.text)
        .collect_vec();
    match texts[..] {
        ["=", next] => next != "=" && next != ">",
        ["+" | "-", "="] => true,
        _ => false,
    }
}

/// Whether `tokens` apply `+=` or `-=` to the value before them, or assign to one of its fields.
fn changes(tokens: &[Token]) -> bool {
    match tokens {
        [dot, _field, rest @ ..] if dot.text == "." => is_assignment(rest),
        [first, ..] => first.text != "=" && is_assignment(tokens),
        [] => false,
    }
}
