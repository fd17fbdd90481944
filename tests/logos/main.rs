//! Code written for logos, compiled with this crate under the name `logos`.
//!
//! All modules except `older`, `ties` and `beside` also pass with logos 0.16.

#![cfg(feature = "logos")]

extern crate lexgen as logos;

mod attributes;
mod beside;
mod callbacks;
mod generic;
mod iterator;
mod older;
mod ties;
