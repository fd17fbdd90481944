//! The part of a stream that has arrived and is still needed.

use alloc::string::String;
use alloc::vec::Vec;
use core::marker::PhantomData;

use super::error::StreamError;
use crate::text::Text;

/// How many bytes are kept before the next token, for look-behind by anchors. This is longer than a
/// byte-order mark, so that no later offset is mistaken for the start of the text.
const LOOK_BEHIND_BYTES: usize = 4;

pub(super) struct Buffer<S: ?Sized> {
    /// For a `str` lexer, the buffered input up to its last complete character. Otherwise empty.
    text: String,
    /// For a `str` lexer, the first bytes of a character that is split between chunks. For a byte
    /// lexer, all the buffered input.
    bytes: Vec<u8>,
    /// The offset of the first buffered byte in the whole input.
    pub(super) base: usize,
    source: PhantomData<fn(&S)>,
}

impl<S: Text + ?Sized> Buffer<S> {
    pub(super) fn new() -> Self {
        Self {
            text: String::new(),
            bytes: Vec::new(),
            base: 0,
            source: PhantomData,
        }
    }

    #[inline]
    pub(super) fn source(&self) -> &S {
        S::pick(&self.text, &self.bytes)
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.source().as_ref().len()
    }

    /// Appends a chunk. If a `str` lexer gets invalid UTF-8, the buffer ends with U+FFFD in place of
    /// the invalid bytes, so that a scan can see where the token before them ends.
    pub(super) fn push(&mut self, mut chunk: &[u8]) -> Result<(), StreamError> {
        let room = usize::MAX - self.base - self.text.len() - self.bytes.len();
        if chunk.len() + char::REPLACEMENT_CHARACTER.len_utf8() > room {
            return Err(StreamError::InputTooLong);
        }
        if !S::UTF8 {
            self.bytes.extend_from_slice(chunk);
            return Ok(());
        }
        while let (false, [next, rest @ ..]) = (self.bytes.is_empty(), chunk) {
            let mut started = core::mem::take(&mut self.bytes);
            started.push(*next);
            self.push_utf8(&started)?;
            chunk = rest;
        }
        self.push_utf8(chunk)
    }

    fn push_utf8(&mut self, chunk: &[u8]) -> Result<(), StreamError> {
        let error = match core::str::from_utf8(chunk) {
            Ok(text) => {
                self.text.push_str(text);
                return Ok(());
            }
            Err(error) => error,
        };
        let (valid, rest) = chunk.split_at(error.valid_up_to());
        self.push_utf8(valid)?;
        let at_start = self.base + self.text.len() == 0;
        match rest {
            [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] if at_start => return Err(StreamError::Utf16),
            [0xFE | 0xFF] if at_start => {}
            _ if error.error_len().is_some() => return Err(self.invalid()),
            _ => {}
        }
        self.bytes.extend_from_slice(rest);
        Ok(())
    }

    /// Checks that the input did not end inside a character.
    pub(super) fn finish(&mut self) -> Result<(), StreamError> {
        if S::UTF8 && !self.bytes.is_empty() {
            return Err(self.invalid());
        }
        Ok(())
    }

    fn invalid(&mut self) -> StreamError {
        let offset = self.base + self.text.len();
        self.text.push(char::REPLACEMENT_CHARACTER);
        StreamError::InvalidUtf8 { offset }
    }

    /// Drops the text before `needed`, except for `LOOK_BEHIND_BYTES` bytes, and returns how many bytes it
    /// dropped. It does nothing unless it can drop at least half of the buffer, which keeps the total
    /// cost of moving the remaining text linear.
    pub(super) fn drop_before(&mut self, needed: usize) -> usize {
        let mut count = needed.saturating_sub(LOOK_BEHIND_BYTES);
        if count < self.len() - count {
            return 0;
        }
        if S::UTF8 {
            while !self.text.is_char_boundary(count) {
                count -= 1;
            }
            self.text.drain(..count);
        } else {
            self.bytes.drain(..count);
        }
        self.base += count;
        count
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offsets_do_not_wrap() {
        let mut buffer = Buffer::<str>::new();
        buffer.base = usize::MAX - 10;
        assert!(buffer.push(b"12345").is_ok());
        let error = buffer.push(b"678901");
        assert!(matches!(error, Err(StreamError::InputTooLong)));
        assert_eq!(buffer.source(), "12345");
    }
}
