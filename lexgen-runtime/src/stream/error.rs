//! Why a stream cannot go on.

use core::fmt;

/// A fault of the input as a whole. It comes after every token before it, and ends the stream.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamError {
    /// A token is longer than [`max_token_size`](super::Stream::max_token_size) allows, or cannot
    /// be decided within that many bytes.
    TokenTooLong {
        /// Where the token starts.
        offset: usize,
        /// The limit, in bytes.
        limit: usize,
    },
    /// The input of a `str` lexer is not UTF-8.
    InvalidUtf8 {
        /// Where the first bad sequence starts.
        offset: usize,
    },
    /// The input of a `str` lexer starts with a UTF-16 byte-order mark.
    Utf16,
    /// The input has more bytes than a `usize` can count, as 4 GiB has on a 32-bit target.
    InputTooLong,
    /// Reading failed.
    #[cfg(feature = "std")]
    Io(std::io::Error),
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TokenTooLong { offset, limit } => write!(
                f,
                "the token at byte {offset} is longer than the limit of {limit} bytes"
            ),
            Self::InvalidUtf8 { offset } => write!(f, "invalid UTF-8 at byte {offset}"),
            Self::Utf16 => f.write_str("the input is UTF-16; convert it to UTF-8"),
            Self::InputTooLong => write!(f, "the input is longer than {} bytes", usize::MAX),
            #[cfg(feature = "std")]
            Self::Io(error) => write!(f, "cannot read the input: {error}"),
        }
    }
}

impl core::error::Error for StreamError {}
