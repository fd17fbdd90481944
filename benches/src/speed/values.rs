//! Turns a grammar of unit variants into one whose names, strings and numbers carry values.
//!
//! ```text
//! #[regex("[0-9]+")]      #[regex("[0-9]+", |lexer| values::integer(lexer.slice()))]
//! IntLiteral,         →   IntLiteral(u64),
//! ```

use crate::grammar::Grammar;
use std::iter;

/// What a variant holds.
#[derive(Clone, Copy)]
enum Payload {
    Text,
    Integer,
    Float,
}

impl Payload {
    /// The payload of the variant that has this line to itself. A keyword shares its line with its
    /// `#[token]`, so C's `Int` is not taken for GraphQL's.
    fn of_line(line: &str) -> Option<(&str, Self)> {
        let variant = line.trim().strip_suffix(',')?;
        let payload = match variant {
            "Ident" | "QuotedIdent" | "Name" | "Lifetime" => Self::Text,
            "StringLiteral" | "RawStringLiteral" | "CharLiteral" => Self::Text,
            "String" | "BlockString" | "Field" | "QuotedField" => Self::Text,
            "IntLiteral" | "Int" => Self::Integer,
            "FloatLiteral" | "Float" | "Number" => Self::Float,
            _ => return None,
        };
        Some((variant, payload))
    }

    fn field_type(self) -> &'static str {
        match self {
            Self::Text => "&'s str",
            Self::Integer => "u64",
            Self::Float => "f64",
        }
    }

    fn callback(self) -> Option<&'static str> {
        match self {
            Self::Text => None,
            Self::Integer => Some("|lexer| values::integer(lexer.slice())"),
            Self::Float => Some("|lexer| values::float(lexer.slice())"),
        }
    }
}

pub fn with_values(grammar: &Grammar) -> Grammar {
    let mut lines: Vec<String> = Vec::new();
    for line in grammar.source.lines() {
        let Some((variant, payload)) = Payload::of_line(line) else {
            lines.push(line.replace("enum Token", "enum Token<'s>"));
            continue;
        };
        if let Some(callback) = payload.callback() {
            let above = lines.iter_mut().rev();
            for rule in above.take_while(|line| line.ends_with(")]")) {
                rule.insert_str(rule.len() - ")]".len(), &format!(", {callback}"));
            }
        }
        lines.push(format!("    {variant}({}),", payload.field_type()));
    }
    Grammar {
        source: lines.join("\n") + "\n",
    }
}

/// An expression for the kind of `token`. The arms count as the tags do, so it compiles to a load.
pub fn kind_match(grammar: &Grammar) -> String {
    let variants = grammar.variants().into_iter().enumerate();
    match_token(variants.map(|(kind, variant)| format!("Token::{variant} {{ .. }} => {kind},")))
}

/// An expression for the `Value` of `token`.
pub fn value_match(grammar: &Grammar) -> String {
    let arms = grammar.declarations().filter_map(|(variant, fields)| {
        Some(match fields.chars().next()? {
            '(' => format!("Token::{variant}(ref value) => value.into(),"),
            // Captures are not compared, but the lexer must not be able to leave them out.
            _ => format!("Token::{variant} {{ .. }} => {{ std::hint::black_box(token); values::Value::None }}"),
        })
    });
    match_token(arms.chain(iter::once("_ => values::Value::None,".into())))
}

fn match_token(arms: impl Iterator<Item = String>) -> String {
    let arms: Vec<_> = arms.collect();
    format!("match *token {{\n{}\n}}", arms.join("\n"))
}
