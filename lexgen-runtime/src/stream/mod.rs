//! Lexing input that arrives in chunks.
//!
//! Push chunks into a [`Stream`], or iterate over a `Reader`, which reads them from a
//! `std::io::Read`. Wherever the chunks are split, you get the same tokens and spans as from lexing
//! the whole text. `Stream` needs the feature `alloc`, and `Reader` needs `std`.
//!
//! In a stream, a callback sees only the buffered part of the input:
//!
//! - `remainder` may end right after the match. Use [`Stream::lookahead`] to set how many bytes must
//!   follow a match before its callback runs.
//! - `source` may start just before the match, while `span` holds offsets into the whole input. So do
//!   not use `span` to index `source`.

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
