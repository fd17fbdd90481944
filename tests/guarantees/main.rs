//! Linear time, constant stack and soundness.

#![cfg(feature = "std")]

#[cfg(target_os = "linux")]
mod hostile;
mod keywords;
#[cfg(target_os = "linux")]
mod linear;
#[cfg(target_os = "linux")]
mod meter;
#[cfg(target_os = "linux")]
mod pages;
mod paths;
mod stack;
mod support_code;
#[cfg(target_os = "linux")]
mod unmapped;
mod vectors;
