//! Compares compiled random lexers with a deliberately naive model of the reference manual.
//!
//! The model shares no code with lexgen. It tries each rule on each prefix with `regex-automata`, keeps
//! its stacks in `Vec`s, and computes indentation in a separate pass. So it can find a bug even if the
//! iterator, `peek` and streams all share that bug.
//!
//! `LEXGEN_TEST_SEED` selects different lexers and inputs, and `LEXGEN_TEST_COUNT` sets the
//! number of lexers.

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
