//! What the test packages and the benchmarks share. No part of an oracle belongs here.

#[cfg(feature = "packages")]
pub mod packages;
pub mod random;
pub mod render;
