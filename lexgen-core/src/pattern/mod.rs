//! Turns each rule into a tree whose leaves are sets of units. A *unit* is a character in a `str`
//! lexer, and a byte in a byte lexer.

mod ascii_case;
mod classes;
mod error;
mod flex;
mod literal;
mod lower;
mod parse;
mod rules;
mod specificity;
mod subpattern;
mod syntax_tree;
mod tree;
mod unmatched;

pub(crate) use literal::Literal;
pub(crate) use rules::{Patterns, RulePattern};
pub(crate) use tree::{Pattern, Repeat, SetId, Sets, Tag, Unit, UnitRange};
