//! What a generated scan calls on to find one match. It sees bytes and numbers, and no token type.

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

/// Tells what to do about a match. The compiler numbers each lexer's actions.
pub type ActionId = u32;

/// Tells the optimizer that the path that calls it is rare.
#[cold]
#[inline]
pub fn unlikely() {}
