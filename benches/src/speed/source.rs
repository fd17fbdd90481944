//! Generates the source of the measured Rust programs.
//!
//! A plain grammar and all its callers are in one module, and therefore in one codegen
//! unit. Otherwise a caller could get its own copy of the lexer, which the compiler would
//! inline because it is used only once.

use super::cell::Tokens;
use super::engine::Engine;
use super::program::{Main, Program};
use super::values::{self, with_values};
use crate::grammar::{Derive, Grammar};
use crate::project::package_path;
use crate::{variations, Result};
use quote::ToTokens;
use syn::parse_quote;

/// A typical error type of a logos user.
const ERROR_ENUM: &str = "\
#[derive(Clone, Debug, Default, PartialEq)]
#[allow(dead_code)]
enum LexError {
    #[default]
    Unexpected,
    BadInteger(std::num::ParseIntError),
    BadEscape(char),
}
";

pub fn rust_source(program: Program) -> Result<String> {
    let (definitions, main) = match program.main {
        Main::Plain => (lexer_for_callers(program)?, "plain".into()),
        Main::ParserOnly => (lexer_for_callers(program)?, "parser_only".into()),
        Main::Shape => (lexer_for_callers(program)?, "shape".into()),
        Main::ConsumeOnly => (lexer_for_callers(program)?, "consume_only".into()),
        Main::Paths => (derived_lexer(program)?, "paths".into()),
        Main::Json => (derived_lexer(program)?, "json".into()),
        Main::Example => (example_lexer(program.grammar)?, "example".into()),
        Main::List => (listable_lexer(program)?, "token_list".into()),
        Main::Peer => (
            peer_definitions(program)?,
            format!("peers/{}", program.engine.name()),
        ),
    };
    let harness = module("harness", "programs/harness.rs");
    let values = module("values", "programs/values.rs");
    // No program uses all that it includes, and warnings would bury an error.
    Ok("#![allow(dead_code)]\n".to_owned() + &definitions + &harness + &values + &include(&main))
}

/// Returns a `mod` declaration for a file, given its path relative to this package.
pub fn module(name: &str, file: &str) -> String {
    format!("#[path = {:?}]\nmod {name};\n", package_path(file))
}

/// Returns an `include!` for a file in `programs/`.
pub fn include(stem: &str) -> String {
    let path = package_path(&format!("programs/{stem}.rs"));
    format!("include!({path:?});\n")
}

fn grammar(program: Program) -> Result<Grammar> {
    let written = variations::load(program.grammar)?;
    Ok(match program.tokens {
        Tokens::Unit => written,
        Tokens::Values => with_values(written),
    })
}

fn derived_lexer(program: Program) -> Result<String> {
    let mut grammar = grammar(program)?;
    Ok(match program.engine {
        Engine::Lexgen => grammar.spelled_for(Derive::Lexgen),
        Engine::DialectEnumError => {
            grammar
                .token
                .attrs
                .push(parse_quote!(#[logos(error = LexError)]));
            grammar.spelled_for(Derive::Logos) + ERROR_ENUM
        }
        _ => grammar.spelled_for(Derive::Logos),
    })
}

fn lexer_for_callers(program: Program) -> Result<String> {
    Ok(derived_lexer(program)? + &glue(&grammar(program)?))
}

/// Returns the plain grammar with an error variant. It comes last, so the other kinds keep
/// their numbers.
fn listable_lexer(program: Program) -> Result<String> {
    let mut grammar = grammar(program)?;
    grammar.token.variants.push(parse_quote!(
        #[lexer(error)]
        Error
    ));
    Ok(grammar.spelled_for(Derive::Lexgen))
}

fn example_lexer(language: &str) -> Result<String> {
    let file = Grammar::example_file(language);
    let imports = "use lexgen::Lexer;\nuse token::Token;\n";
    // An example may also define helpers for a parser, which are unused here.
    Ok("#[allow(dead_code)]\n".to_owned()
        + &module("token", &file)
        + imports
        + &glue(&Grammar::read(&file)?))
}

fn peer_definitions(program: Program) -> Result<String> {
    if program.engine != Engine::Table {
        return Ok(String::new());
    }
    let grammar = variations::load(program.grammar)?;
    Ok(format!(
        "const GRAMMAR: &str = {:?};\nconst KINDS: &[&str] = &{:?};\n",
        grammar.token.to_token_stream().to_string(),
        grammar.variants()
    ))
}

/// Returns the grammar-specific definitions that `programs/callers/item.rs` needs.
fn glue(grammar: &Grammar) -> String {
    let borrows = !grammar.token.generics.params.is_empty();
    let token = if borrows { "Token<'s>" } else { "Token" };
    let kind = if grammar
        .token
        .variants
        .iter()
        .all(|variant| variant.fields.is_empty())
    {
        "*token as u32".into()
    } else {
        values::kind_match(grammar)
    };
    let value = values::value_match(grammar);
    let roles: Vec<_> = grammar.variants().iter().map(|name| role(name)).collect();
    let (count, roles) = (roles.len(), roles.join(", "));
    format!(
        "type TokenLexer<'s> = Lexer<'s, {token}>;
static ROLES: [Role; {count}] = [{roles}];
#[inline(always)]
fn kind(token: &Token) -> u32 {{\n{kind}\n}}
#[inline(always)]
fn value<'s>(token: &{token}) -> values::Value<'s> {{\n{value}\n}}
"
    )
}

fn role(variant: &str) -> &'static str {
    match variant {
        "LParen" | "LPar" | "LBracket" | "LSqb" | "LBrace" => "Role::Open",
        "RParen" | "RPar" | "RBracket" | "RSqb" | "RBrace" => "Role::Close",
        "Comma" | "Semi" | "Newline" => "Role::Separator",
        _ => "Role::Other",
    }
}
