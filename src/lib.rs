//! Derive a fast lexer from a token enum.
//!
//! ```
//! use lexgen::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"[ \t\r\n]+", skip r"//[^\n]*")]
//! enum Token<'s> {
//!     #[regex("[a-z][a-z0-9]*")]
//!     Ident(&'s str),
//!     #[token("if")]
//!     If,
//!     #[regex("[0-9]+", lexgen::parse)]
//!     Int(u64),
//! }
//!
//! let tokens: Result<Vec<Token>, lexgen::Error> = Token::lexer("if if8 42").collect();
//! assert_eq!(tokens, Ok(vec![Token::If, Token::Ident("if8"), Token::Int(42)]));
//! ```
//!
//! The longest match wins. If matches are equally long, the rule with the higher `priority` wins. If
//! the priorities are equal too, a `#[token]` beats a `#[regex]`, and after that the earlier rule
//! wins.
//!
//! `Token::lexer` returns a [`Lexer`](struct@Lexer), an iterator whose *items* are tokens and errors.
//!
//! | To | Read |
//! |---|---|
//! | Write a first lexer, and then a parser | The [guide](manual::guide) |
//! | Look up an attribute, such as `followed_by` or `modes` | The reference, on [the derive macro's page](macro@Lexer) |
//! | Handle strings, comments, indentation, edits or streams | The [recipes](manual::recipes) |
//! | Port an existing lexer | [Moving from logos](manual::migration) or [Coming from flex](manual::flex) |
//! | Learn what lexgen guarantees | [Guarantees and limits](manual::guarantees) |

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

#[cfg(any(doc, doctest))]
pub mod manual;

/// Turns a token enum into a lexer.
///
#[cfg_attr(doc, doc = include_str!("manual/links.md"))]
#[cfg_attr(doc, doc = include_str!("../docs/reference.md"))]
#[cfg(feature = "export_derive")]
pub use lexgen_derive::Lexer;
#[cfg(all(feature = "export_derive", feature = "logos"))]
pub use lexgen_derive::Logos;
#[doc(inline)]
pub use lexgen_runtime::*;
