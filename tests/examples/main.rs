//! The programs in `examples/`, run as a user runs them.

mod c;
mod console;
mod flex;
mod frontend;
mod go;
mod interpolation;
mod javascript;
mod jinja;
mod program;
mod python;
mod rust;
