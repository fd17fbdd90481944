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
//! The longest match wins. At equal length the higher `priority` wins, then a `#[token]` over a
//! `#[regex]`, then the earlier rule. [`Lexer`](struct@Lexer) is the iterator that runs the rules.

#![no_std]
#![deny(unsafe_code)]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[doc(hidden)]
pub mod __private;
mod callback;
mod contract;
mod error;
mod history;
mod indent;
mod lexer;
#[cfg(feature = "alloc")]
mod line_index;
#[cfg(feature = "logos")]
mod logos;
mod modes;
mod position;
mod scan;
mod stack;
mod state;
#[cfg(feature = "alloc")]
pub mod stream;
mod text;
#[cfg(feature = "alloc")]
mod token_list;

pub use callback::{parse, skip, Filter, FilterResult, Skip};
pub use error::{Error, ErrorKind};
pub use lexer::{
    Checkpoint, Indented, Lex, Lexer, Modal, Named, Recover, SpannedIter, State, Tokens, Triples,
};
#[cfg(feature = "export_derive")]
pub use lexgen_derive::Lexer;
#[cfg(feature = "alloc")]
pub use line_index::LineIndex;
#[cfg(feature = "logos")]
pub use logos::{source, Logos, Source, Span};
pub use position::{ColumnUnit, Position};
pub use text::Text;
#[cfg(feature = "alloc")]
pub use {
    lexer::reusable::Listable,
    token_list::{TokenChange, TokenList, TokenListIter},
};

/// Runs the Rust snippets of the manual.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    mod readme {}
    #[doc = include_str!("../docs/guide.md")]
    mod guide {}
    #[cfg(feature = "logos")]
    #[doc = include_str!("../docs/migration.md")]
    mod migration {}
    #[doc = include_str!("../docs/reference.md")]
    mod reference {}
    #[doc = include_str!("../docs/recipes.md")]
    mod recipes {}
    #[doc = include_str!("../docs/guarantees.md")]
    mod guarantees {}
    #[doc = include_str!("../docs/architecture.md")]
    mod architecture {}
}
