//! Holds compiled random lexers against a deliberately naive model of the reference manual.
//!
//! The model shares no code with lexgen. It tries each rule on each prefix with `regex-automata`,
//! keeps its stacks in `Vec`s, and works out the layout in a pass of its own. So a mistake that the
//! iterator, `peek` and a stream all make alike still shows.
//!
//! `LEXGEN_TEST_SEED` draws other lexers and inputs, and `LEXGEN_TEST_COUNT` says how many lexers.

#![cfg(test)]

mod callback;
#[macro_use]
mod captures;
mod compare;
mod definition;
mod edits;
mod model;
mod script;
#[macro_use]
mod subject;
mod texts;
mod token;

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
