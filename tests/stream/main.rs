//! Streams against the lexer of the whole text.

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
