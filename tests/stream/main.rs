//! Compares streams with lexing the whole text at once.

#![cfg(feature = "std")]

mod callbacks;
mod chunks;
mod faults;
mod grammars;
mod positions;
mod prompt;
mod reader;
mod ready;
mod support;
