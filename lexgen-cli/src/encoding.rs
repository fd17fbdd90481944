//! Detecting the encoding of a file, and decoding it.

use clap::ValueEnum;
use lexgen::{ColumnUnit, Position};

/// How many bytes are examined to guess the encoding of a file without a byte-order mark.
const SAMPLE: usize = 256;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Encoding {
    #[value(name = "utf-8", alias = "utf8")]
    Utf8,
    #[value(name = "utf-16le", alias = "utf16le")]
    Utf16Le,
    #[value(name = "utf-16be", alias = "utf16be")]
    Utf16Be,
}

impl Encoding {
    /// Returns the encoding that the byte-order mark of `bytes` indicates, if there is a mark.
    pub fn marked(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0xEF, 0xBB, 0xBF, ..] => Some(Self::Utf8),
            [0xFF, 0xFE, ..] => Some(Self::Utf16Le),
            [0xFE, 0xFF, ..] => Some(Self::Utf16Be),
            _ => None,
        }
    }

    /// Returns the encoding of `bytes`, or a message that says why they cannot be read. NUL is valid
    /// UTF-8, so UTF-16 or UTF-32 without a byte-order mark would pass as UTF-8 if this did not look
    /// for them.
    pub fn detect(bytes: &[u8]) -> Result<Self, String> {
        const HELP: &str = "help: save it as UTF-8";
        if let [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] = bytes {
            return Err(format!("is UTF-32, which is not supported\n{HELP}"));
        }
        if let Some(encoding) = Self::marked(bytes) {
            return Ok(encoding);
        }
        let sample = &bytes[..bytes.len().min(SAMPLE)];
        let mostly = |width: usize, is_like: fn(&[u8]) -> bool| {
            let like = sample.chunks_exact(width).filter(|unit| is_like(unit));
            let count = like.count();
            bytes.len() % width == 0 && count >= 2 && count * 2 > sample.len() / width
        };
        let suspect = if mostly(4, |unit| {
            matches!(unit, [1..=255, 0, 0, 0] | [0, 0, 0, 1..=255])
        }) {
            "UTF-32"
        } else if mostly(2, |unit| matches!(unit, [1..=255, 0])) {
            "UTF-16LE"
        } else if mostly(2, |unit| matches!(unit, [0, 1..=255])) {
            "UTF-16BE"
        } else {
            return Ok(Self::Utf8);
        };
        Err(format!(
            "looks like {suspect} without a byte-order mark\n{HELP}"
        ))
    }

    /// Decodes `bytes`, or returns a message that says what is wrong with them. A UTF-8 byte-order
    /// mark is kept, as it would be in a program that reads the file. A UTF-16 mark is removed.
    pub fn decode(self, bytes: Vec<u8>) -> Result<String, String> {
        match self {
            Self::Utf8 => utf8(bytes),
            Self::Utf16Le => utf16(&bytes, u16::from_le_bytes),
            Self::Utf16Be => utf16(&bytes, u16::from_be_bytes),
        }
    }
}

fn end_of(text: &[u8]) -> String {
    let Position { line, column } = Position::of(text, text.len(), ColumnUnit::Characters);
    format!("line {line}, column {column}")
}

fn utf8(bytes: Vec<u8>) -> Result<String, String> {
    String::from_utf8(bytes).map_err(|error| {
        let offset = error.utf8_error().valid_up_to();
        let (valid, rest) = error.as_bytes().split_at(offset);
        format!(
            "is not UTF-8: byte 0x{:02X} at {} (offset {offset})\n\
             help: if it is in a legacy encoding, convert it, as with \
             `iconv -f WINDOWS-1252 -t UTF-8`",
            rest[0],
            end_of(valid)
        )
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
    let mut units = units.peekable();
    units.next_if_eq(&0xFEFF);
    let mut text = String::new();
    for decoded in char::decode_utf16(units) {
        text.push(decoded.map_err(|error| {
            let (half, place) = (error.unpaired_surrogate(), end_of(text.as_bytes()));
            format!("is not valid UTF-16: unpaired surrogate 0x{half:04X} at {place}")
        })?);
    }
    if bytes.len() % 2 == 1 {
        return Err("is not valid UTF-16: it ends in the middle of a character".to_owned());
    }
    Ok(text)
}
