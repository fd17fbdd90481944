//! The compiler behind lexgen's derive macro, as an ordinary library.
//!
//! Use it for grammars that are known only at run time. It compiles rules into a minimal DFA, and
//! provides a table-driven scanner for that DFA. The scanner finds the same matches as a derived lexer,
//! but it runs no callbacks, fills no fields, and adds no indentation or end tokens. With the feature
//! `inspect`, the `inspect` module shows the intermediate stages.
//!
//! ```
//! use lexgen_core::{Grammar, LexemeKind, Rule};
//!
//! let mut grammar = Grammar::new();
//! grammar.add_rule(Rule::regex("Blank", " +").skip());
//! grammar.add_rule(Rule::regex("Ident", "[a-z][a-z0-9]*"));
//! grammar.add_rule(Rule::token("If", "if"));
//! let dfa = grammar.compile()?;
//!
//! let names: Vec<&str> = (dfa.scan("if if8"))
//!     .filter_map(|lexeme| match lexeme.kind {
//!         LexemeKind::Token(rule) => Some(grammar.rule(rule).name()),
//!         _ => None,
//!     })
//!     .collect();
//! assert_eq!(names, ["If", "Ident"]);
//! # Ok::<(), lexgen_core::CompileError>(())
//! ```

#![forbid(unsafe_code)]

mod automaton;
mod check;
mod codegen;
mod compile;
mod grammar;
#[cfg(feature = "inspect")]
pub mod inspect;
mod pattern;
mod plan;
mod syntax;
mod util;

pub use automaton::{Dfa, Lexeme, LexemeKind, Scanner, StateId};
pub use grammar::{CompileError, Dialect, Grammar, GrammarError, ModeId, Rule, RuleId, Spelling};
pub use syntax::Diagnostic;

use proc_macro2::TokenStream;

use compile::{compile, Compiled, KeywordPlace};
use plan::Plan;
use syntax::{Errors, TokenEnum};

/// Expands a derive on `item`. Each error becomes a `compile_error!`, and comes with fallback impls so
/// that rustc reports no follow-on errors.
///
/// ```
/// use lexgen_core::{derive, Dialect};
///
/// let item = r#"enum Token { #[regex("[0-9]*")] Digits }"#.parse().unwrap();
/// assert!(derive(item, Dialect::Lexer).to_string().contains("can match the empty string"));
/// ```
pub fn derive(item: TokenStream, dialect: Dialect) -> TokenStream {
    let mut errors = Errors::default();
    let Some(token_enum) = TokenEnum::parse(item, dialect, &mut errors) else {
        return errors.into_compile_errors();
    };
    let compiled = compile_enum(&token_enum, &mut errors);
    let plan = compiled.map(|compiled| Plan::new(&token_enum.grammar, &compiled));
    let plan = plan.filter(|plan| token_enum.has_room_for(plan.actions.list.len(), &mut errors));
    let mut code = match plan {
        Some(plan) => codegen::generate(&token_enum, &plan),
        None => codegen::generate_fallback(&token_enum),
    };
    code.extend(errors.into_compile_errors());
    code
}

/// Compiles the enum's grammar. Returns `None` if there is any error in its attributes or its rules.
fn compile_enum(token_enum: &TokenEnum, errors: &mut Errors) -> Option<Compiled> {
    let compiled = compile(&token_enum.grammar, KeywordPlace::InHashTables);
    let compiled = compiled.map_err(|failure| token_enum.report(&failure, errors));
    compiled.ok().filter(|_| errors.is_empty())
}

impl Grammar {
    /// Reads the grammar of a token enum, without its callbacks.
    ///
    /// # Errors
    ///
    /// Returns the errors that the derive would report for the attributes and rules of `item`.
    ///
    /// ```
    /// use lexgen_core::{Dialect, Grammar};
    ///
    /// let item = r#"enum Token { #[token("+")] Plus }"#.parse().unwrap();
    /// let grammar = Grammar::from_enum(item, Dialect::Lexer).unwrap();
    /// assert_eq!(grammar.compile().unwrap().scan("++").count(), 2);
    /// ```
    pub fn from_enum(item: TokenStream, dialect: Dialect) -> Result<Self, Vec<Diagnostic>> {
        let mut errors = Errors::default();
        let parsed = TokenEnum::parse(item, dialect, &mut errors);
        match parsed.filter(|token_enum| compile_enum(token_enum, &mut errors).is_some()) {
            Some(token_enum) => Ok(token_enum.grammar),
            None => Err(errors.into_diagnostics()),
        }
    }
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
