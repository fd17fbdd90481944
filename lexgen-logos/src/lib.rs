//! A replacement for the logos crate, built on lexgen. It exports only the names that logos exports.
//!
//! A project that uses any version of logos from 0.13 to 0.16 only has to change one line of its
//! manifest. Its source code stays the same:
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
//! This crate re-exports the types and traits of `lexgen-rs`, so a program can depend on both. The
//! page "Moving from logos" in the manual of `lexgen-rs` lists the differences from logos.

#![no_std]
#![forbid(unsafe_code)]

#[doc(hidden)]
pub use lexgen::__private;
// At lexgen's root, these two names also refer to derive macros. This path imports just the struct
// and the trait.
#[doc(inline)]
pub use lexgen::__private::runtime::{Lexer, Logos};
#[doc(inline)]
pub use lexgen::{skip, source, Filter, FilterResult, Skip, Source, Span, SpannedIter};
/// Turns a token enum into a lexer. The macro reads the attributes `#[token]`, `#[regex]` and
/// `#[logos]`.
#[cfg(feature = "export_derive")]
#[doc(inline)]
pub use lexgen_derive::LogosWithIgnoredAttributes as Logos;
