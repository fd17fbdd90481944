//! The iterator, and what it offers a parser.

#![cfg(feature = "std")]

mod allocation;
mod errors;
mod indentation;
mod iterator;
mod modes;
mod names;
mod navigation;
mod positions;
