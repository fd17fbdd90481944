//! Support for generated code. Nothing here is stable: the macro and this crate move together.
//!
//! Wrong arguments can give wrong tokens or a panic, but no undefined behaviour and no broken
//! `str`: text is only ever cut by checked indexing.

#![allow(missing_docs)]

mod action;
mod advance;
mod blocks;
mod classes;
mod cursor;
mod facts;
mod feed;
mod indentation;
mod keywords;
mod mode_stack;
mod nested;
mod returns;
mod rules;
mod settle;
mod stack;
mod tables;
pub mod vector;
mod window;

pub use crate::error::Cause;
pub use action::*;
pub use advance::advance;
#[cfg(feature = "alloc")]
pub(crate) use advance::{advance_from, next_action, plain_token};
pub use blocks::MAX_INDENT_DEPTH;
pub use classes::{char_width, Classes};
pub use cursor::{neighbour_before, Cursor, Memory, Part, Parts};
pub use facts::Facts;
pub use feed::{Feed, Hunger, Whole};
pub(crate) use indentation::join_line;
pub use indentation::{Indentation, LayoutTokens, Role};
pub use keywords::{ConstKeywords, Keywords};
pub use mode_stack::{ModeChange, ModeIndex, ModeStack, Modes, MAX_MODE_DEPTH};
pub use nested::{Delimiters, Nesting};
pub use returns::{Converts, Rejects};
pub use rules::{Effect, Rules};
pub use tables::{StateId, Tables};
pub use vector::{ConstRun, Run, Test};
pub use window::{has_at, shared_length, u16_at, unlikely};

#[cfg(feature = "alloc")]
pub(crate) use tables::DEAD;

/// Tells what to do about a match. The macro numbers each lexer's actions.
pub type ActionId = u32;

/// A token type whose source lifetime can be chosen anew for each token, as a stream must.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be lexed from a stream",
    note = "its extras must not borrow the source, and an enum that borrows the source must have no other generic parameter"
)]
pub trait Streamable {
    type Source: crate::Text + ?Sized;
    type Extras;
    type Memory: Memory;
    type Token<'b>: Rules<'b, Source = Self::Source, Extras = Self::Extras, __Memory = Self::Memory>;
}

/// Whether code that pays only with optimization is to be used.
pub const OPTIMIZED: bool = !cfg!(debug_assertions);
