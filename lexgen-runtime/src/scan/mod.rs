//! The helpers that a generated scan calls to find one match. They work on bytes and numbers, and do
//! not depend on the token type.

#![allow(missing_docs)]

mod budget;
pub mod bytes;
pub mod classes;
pub mod context;
pub mod input;
pub mod keywords;
pub mod memo;
pub mod nested;
pub mod short_tokens;
mod table_scan;
pub mod tables;
pub mod tagger;
pub mod vector;

/// The number of an action, which tells the driver what to do with a match. The compiler assigns these
/// numbers for each lexer.
pub type ActionId = u32;

/// Tells the optimizer that the calling branch is rarely taken.
#[cold]
#[inline]
pub fn unlikely() {}
