//! Helpers that do not depend on the rest of the compiler.

pub(crate) mod contract;
pub(crate) mod graph;
pub(crate) mod hash;
pub(crate) mod id;
pub(crate) mod lean;
pub(crate) mod suggest;
