//! Helpers that know nothing of grammars.

pub(crate) mod contract;
pub(crate) mod graph;
pub(crate) mod hash;
pub(crate) mod id;
pub(crate) mod lean;
pub(crate) mod suggest;
