//! lexgen under the names of the logos crate, and no others. A project on logos 0.13 to 0.16 changes
//! its manifest, and leaves its source alone:
//!
//! ```toml
//! logos = { package = "lexgen-logos", git = "<the repository's URL>" }
//! ```
//!
//! ```
//! # extern crate lexgen_logos as logos;
//! use logos::*;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip " +")]
//! enum Token {
//!     #[regex("[a-z]+")]
//!     Word,
//! }
//!
//! # fn main() {
//! let tokens: Vec<_> = Token::lexer("one ?").collect();
//! assert_eq!(tokens, [Ok(Token::Word), Err(())]);
//! # }
//! ```
//!
//! The types and traits are those of `lexgen-rs`, so a program can depend on both. That package's
//! page "Moving from logos" lists the differences.

#![no_std]
#![forbid(unsafe_code)]

#[doc(hidden)]
pub use lexgen::__private;
// At lexgen's root, each of these two names is a derive macro as well.
#[doc(inline)]
pub use lexgen::__private::runtime::{Lexer, Logos};
#[doc(inline)]
pub use lexgen::{skip, source, Filter, FilterResult, Skip, Source, Span, SpannedIter};
/// Turns a token enum into a lexer, from its `#[token]`, `#[regex]` and `#[logos]` attributes.
#[cfg(feature = "export_derive")]
#[doc(inline)]
pub use lexgen_derive::LogosWithIgnoredAttributes as Logos;
