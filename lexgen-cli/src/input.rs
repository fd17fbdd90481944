//! Reading the text to lex.

use std::ffi::OsStr;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use crate::encoding::Encoding;
use crate::escape;
use crate::failure::{Failure, Result};
use crate::output::note;

/// The bytes of an input, and its name in messages.
pub struct Input {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl Input {
    /// Wraps a text from the command line.
    pub fn inline(text: &OsStr) -> Self {
        Self {
            name: "the text".to_owned(),
            bytes: text.as_encoded_bytes().to_vec(),
        }
    }

    /// Reads a file, or standard input if `path` is `-`.
    pub fn read(path: &Path) -> Result<Self> {
        let (name, bytes) = if path == Path::new("-") {
            ("standard input".to_owned(), standard_input())
        } else {
            (escape::line(&path.to_string_lossy()), std::fs::read(path))
        };
        match bytes {
            Ok(bytes) => Ok(Self { name, bytes }),
            Err(error) => Err(Failure::unusable(format!("cannot read {name}: {error}"))),
        }
    }

    /// Returns the bytes to lex, converted to UTF-8. A lexer over bytes gets the input unchanged,
    /// unless `given` is a UTF-16 encoding.
    pub fn for_lexer(self, given: Option<Encoding>, reads_bytes: bool) -> Result<Vec<u8>> {
        let Self { name, bytes } = self;
        let is_wide = |encoding| matches!(encoding, Some(Encoding::Utf16Le | Encoding::Utf16Be));
        if reads_bytes && !is_wide(given) {
            if is_wide(Encoding::marked(&bytes)) {
                note(format_args!(
                    "{name} starts like UTF-16, but this lexer reads bytes; \
                     `--encoding` converts it"
                ));
            }
            return Ok(bytes);
        }
        let encoding = given.map_or_else(|| Encoding::detect(&bytes), Ok);
        let encoding = encoding.map_err(|cause| {
            Failure::unusable(format!("{name} {cause}, or name its `--encoding`"))
        })?;
        let text = encoding.decode(bytes);
        let text = text.map_err(|cause| Failure::unusable(format!("{name} {cause}")))?;
        if encoding != Encoding::Utf8 {
            note(format_args!(
                "{name} is UTF-16; spans count the bytes of its UTF-8 form"
            ));
        }
        Ok(text.into_bytes())
    }
}

fn standard_input() -> io::Result<Vec<u8>> {
    let mut stdin = io::stdin();
    if stdin.is_terminal() {
        note("reading standard input up to its end");
    }
    let mut bytes = Vec::new();
    stdin.read_to_end(&mut bytes)?;
    Ok(bytes)
}
