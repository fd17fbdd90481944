//! Lexing input that arrives in pieces. It needs the feature `alloc`, and `std` to read.
//!
//! Tokens and spans are those of the whole text, however it is cut. Push chunks into a [`Stream`],
//! or iterate over a `Reader`.
//!
//! A callback sees only the text that is buffered: `remainder` may end right after the match, and
//! `source` may begin just before it, so `span` is no index into `source`. [`Stream::lookahead`]
//! says how much of the remainder must be there.

mod buffer;
mod error;
mod locator;
mod push;
#[cfg(feature = "std")]
mod reader;
mod schedule;
mod session;
mod wait;

pub use crate::lexer::reusable::Streamable;
pub use error::StreamError;
pub use push::Stream;
#[cfg(feature = "std")]
pub use reader::Reader;
pub use session::Step;
