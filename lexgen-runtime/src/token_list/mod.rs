//! All the tokens of a text, kept up to date as it is edited.

mod edit;
mod iter;
mod list;
mod segment;
mod spans;
mod window;

pub use edit::TokenChange;
pub use iter::TokenListIter;
pub use list::{with_short_segments, TokenList};
