//! The runtime of lexgen. Depend on `lexgen-rs`, which re-exports this crate and the derive macro.
//!
//! The runtime is a separate package so that cargo can build it in parallel with the macro.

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
