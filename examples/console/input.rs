//! Reads a source text, or explains why it cannot be read.

use std::io::{self, Read};
use std::path::Path;

use lexgen::{ColumnUnit, Position};

pub struct Input {
    /// The name to show in messages.
    pub name: String,
    pub text: String,
}

impl Input {
    pub(super) fn sample(text: &str) -> Self {
        Self {
            name: "<sample>".to_owned(),
            text: text.to_owned(),
        }
    }

    pub(super) fn file(path: &Path) -> Result<Self, String> {
        Self::decode(path.display().to_string(), std::fs::read(path))
    }

    pub(super) fn stdin() -> Result<Self, String> {
        let mut bytes = Vec::new();
        let read = io::stdin().read_to_end(&mut bytes);
        Self::decode("<stdin>".to_owned(), read.map(|_| bytes))
    }

    /// Checks that the input is UTF-8. Other encodings are refused rather than converted, so that spans
    /// are always offsets into the original file.
    fn decode(name: String, bytes: io::Result<Vec<u8>>) -> Result<Self, String> {
        let bytes = bytes.map_err(|error| format!("cannot read {name}: {error}"))?;
        if let Some(encoding) = wide_encoding(&bytes) {
            return Err(format!("{name} looks like {encoding}; save it as UTF-8"));
        }
        match String::from_utf8(bytes) {
            Ok(text) => Ok(Self { name, text }),
            Err(error) => {
                let (bytes, offset) = (error.as_bytes(), error.utf8_error().valid_up_to());
                let position = Position::of(&bytes[..offset], offset, ColumnUnit::Characters);
                let byte = bytes[offset];
                Err(format!(
                    "{name}:{position}: byte 0x{byte:02X} is not valid UTF-8; save the file as UTF-8"
                ))
            }
        }
    }
}

/// Detects UTF-16 and UTF-32 from the byte-order mark, or from the zero bytes that pad ASCII characters.
fn wide_encoding(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Some("UTF-32"),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => Some("UTF-16"),
        [1..=255, 0, 1..=255, 0, ..] | [0, 1..=255, 0, 1..=255, ..] => Some("UTF-16"),
        _ => None,
    }
}
