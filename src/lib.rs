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
//!
//! | To | Read |
//! |---|---|
//! | Get from a first lexer to a parser | The [guide](manual::guide) |
//! | Look up an attribute, such as `followed_by` or `modes` | The reference, on [the derive's page](macro@Lexer) |
//! | Lex strings, comments, indentation, edits or streams | The [recipes](manual::recipes) |
//! | Bring a lexer along | [From logos](manual::migration) or [from flex](manual::flex) |
//! | Know what is promised | The [guarantees and limits](manual::guarantees) |

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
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
mod driver;
mod error;
mod layout;
mod lexer;
#[cfg(feature = "alloc")]
mod line_index;
#[cfg(feature = "logos")]
mod logos;
#[cfg(any(doc, doctest))]
pub mod manual;
mod position;
mod scan;
mod state;
#[cfg(feature = "alloc")]
pub mod stream;
mod text;
#[cfg(feature = "alloc")]
mod token_list;

pub use callback::{parse, skip, Filter, FilterResult, Skip};
pub use error::{Error, ErrorKind};
pub use lexer::{
    Checkpoint, Indented, Lex, Lexer, Modal, Named, Recover, SavedState, SpannedIter, Tokens,
    Triples,
};
/// Turns a token enum into a lexer.
///
#[cfg_attr(doc, doc = include_str!("manual/links.md"))]
#[cfg_attr(doc, doc = include_str!("../docs/reference.md"))]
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
