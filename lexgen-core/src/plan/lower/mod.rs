//! Lowering the DFA to a control-flow graph, whose nodes each become a piece of code.
//!
//! In the generated scan, the position in the code represents the DFA's state. So each state becomes a
//! node that reads a byte and branches, and each transition becomes an edge. Three things are added:
//!
//! - **Exits.** Where a state has no transition for a byte, the edge returns the state's match, falls
//!   back, or reports an error ([`exit`]). A state without any transition needs no node at all.
//! - **Marks.** An edge from a state that matches to one that may not match *marks* the match, so that
//!   the scan can fall back to it. With the tokens `.` and `...`, that is the edge over the second
//!   dot.
//! - **Shortcuts.** A state that loops scans a run of bytes with vectors, and a chain of states that
//!   each expect one byte becomes one comparison ([`state`]). Some runs can span several states
//!   ([`search`]). The start of a token has a node of its own ([`start`]).
//!
//! A trailing context that the next character does not decide has a graph of its own ([`context`]).
//!
//! States are lowered breadth first from the start states, up to a limit on their number. An edge to
//! any other state leads to a table scan, as does anything else that the code cannot decide. So the
//! graph always produces the same result as the DFA, and only its speed depends on what is left out.

mod builder;
mod context;
mod exit;
mod graph;
mod search;
mod start;
mod state;

pub(super) use builder::Runs;
pub(super) use context::lower_contexts;
pub(crate) use context::Context;
pub(super) use graph::Cfg;
