//! Code as it is written for logos, with this crate under that name.
//!
//! All modules but `older`, `ties` and `beside` also pass with logos 0.16 itself.

#![cfg(feature = "logos")]

extern crate lexgen as logos;

mod attributes;
mod beside;
mod callbacks;
mod generic;
mod iterator;
mod older;
mod ties;
