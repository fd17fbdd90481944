//! Code that the test packages and the benchmarks share. Test oracles must stay independent, so no part
//! of one belongs here.

#[cfg(feature = "packages")]
pub mod packages;
pub mod random;
pub mod render;
