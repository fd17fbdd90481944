//! The public names of the logos crate.
