//! The public iterator, its methods, and the traits that the derive implements.

mod adaptors;
pub(crate) mod brackets;
mod handover;
mod iterator;
pub(crate) mod modal;
mod navigate;
pub(crate) mod path_counts;
mod peek;
mod resume;
pub(crate) mod reusable;
mod traits;

pub use adaptors::{SpannedIter, Tokens, Triples};
pub use brackets::Indented;
#[cfg(feature = "alloc")]
pub(crate) use iterator::{CursorOf, SpecOf};
pub use iterator::{Lex, Lexer};
pub use modal::Modal;
pub use navigate::Checkpoint;
pub use resume::SavedState;
pub use traits::{Named, Recover};
