//! Lowering the DFA to a control-flow graph, whose nodes each become a piece of code.
//!
//! In the generated scan, the DFA's state is the place in the code. So each state becomes a node
//! that reads a byte and branches, and each transition an edge. Three things are added:
//!
//! - **Ends.** Where a state has no transition, the edge yields the state's match, or falls back, or
//!   reports an error ([`exit`]). A state without any transition needs no node at all.
//! - **Marks.** An edge from a state that matches to one that may not *marks* the match, so that the
//!   scan can fall back to it. With `.` and `...`, that is the edge over the second dot.
//! - **Shortcuts.** A state that loops passes over a run of bytes with vectors, and a row of states
//!   that each want one byte becomes one comparison ([`state`]). Some runs can span several states
//!   ([`search`]). The start of a token has a node of its own ([`start`]).
//!
//! A trailing context that the next character does not decide has a graph of its own ([`context`]).
//!
//! States are lowered breadth first from the starts until a budget is spent. An edge to any other
//! state, like anything else that code cannot decide, leads to a scan by the tables. So the graph
//! always gives the DFA's result, and only its speed depends on what is left out.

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
