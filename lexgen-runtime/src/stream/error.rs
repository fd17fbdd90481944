//! The errors that end a stream.

use core::fmt;

/// An error that ends a stream, unlike a lexical error. The stream first yields all the items that
/// come before the error.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamError {
    /// A token is longer than [`max_token_size`](super::Stream::max_token_size) allows, or the lexer
    /// would have to read more than that many bytes to decide on the token.
    TokenTooLong {
        /// The offset in the whole input at which the token starts.
        offset: usize,
        /// The limit, in bytes.
        limit: usize,
    },
    /// The input of a `str` lexer is not UTF-8.
    InvalidUtf8 {
        /// The offset in the whole input of the first invalid byte sequence.
        offset: usize,
    },
    /// The input of a `str` lexer starts with a UTF-16 byte-order mark.
    Utf16,
    /// The input is too long for its offsets to fit in a `usize`. On a 32-bit target, that is about 4
    /// GiB.
    InputTooLong,
    /// Reading the input failed.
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
