//! One module for each subcommand.

pub mod check;
pub mod expand;
pub mod explain;
pub mod graph;
pub mod table;
pub mod tokens;
