//! The text of a literal or pattern, and how messages show it.

use std::fmt;

use regex_syntax::hir::HirKind;

/// Messages truncate a text to this many characters, or bytes if it is not UTF-8.
const SHOWN_LENGTH: usize = 60;

/// The text of a literal or pattern, written as `"…"` or `b"…"`. Unicode is off in a `b"…"` pattern.
///
/// ```
/// use lexgen_core::{Grammar, Rule};
///
/// let mut grammar = Grammar::new().utf8(false);
/// grammar.add_rule(Rule::token("Magic", b"\x89PNG"));
/// assert!(grammar.compile().is_ok());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spelling {
    pub(crate) bytes: Vec<u8>,
    pub(crate) unicode: bool,
}

impl Spelling {
    pub(crate) fn as_str(&self) -> Option<&str> {
        std::str::from_utf8(&self.bytes).ok()
    }

    /// Returns the text in backticks with unprintable characters escaped, for use in an error message.
    pub(crate) fn in_backticks(&self) -> String {
        let mut shown = String::from("`");
        for chunk in self.bytes.utf8_chunks() {
            shown.extend(printable(chunk.valid()));
            shown += &chunk.invalid().escape_ascii().to_string();
        }
        shown + "`"
    }

    /// Returns the literal text at the start of this pattern, if the pattern simply starts with a
    /// literal.
    pub(crate) fn opening(&self) -> Option<Self> {
        // With Unicode off, classes are cheap to parse, and literals keep their meaning.
        let mut parser = regex_syntax::ParserBuilder::new()
            .unicode(false)
            .utf8(false)
            .build();
        let hir = parser.parse(&self.to_pattern()).ok()?;
        let first = match hir.kind() {
            HirKind::Concat(parts) => parts.first()?,
            _ => &hir,
        };
        match first.kind() {
            HirKind::Literal(literal) => Some(literal.0[..].into()),
            _ => None,
        }
    }

    /// Returns the text as input for the regex parser. Non-ASCII bytes of a `b"…"` become `\xNN`
    /// escapes.
    pub(crate) fn to_pattern(&self) -> String {
        if self.unicode {
            return String::from_utf8_lossy(&self.bytes).into_owned();
        }
        let mut pattern = String::new();
        let mut escaped = false;
        for &byte in &self.bytes {
            if byte.is_ascii() {
                pattern.push(char::from(byte));
            } else {
                pattern += &format!("{}x{byte:02X}", if escaped { "" } else { "\\" });
            }
            escaped = byte == b'\\' && !escaped;
        }
        pattern
    }
}

impl From<&str> for Spelling {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<String> for Spelling {
    fn from(text: String) -> Self {
        Self {
            bytes: text.into_bytes(),
            unicode: true,
        }
    }
}

impl From<&[u8]> for Spelling {
    fn from(bytes: &[u8]) -> Self {
        Self {
            bytes: bytes.to_vec(),
            unicode: false,
        }
    }
}

impl<const N: usize> From<&[u8; N]> for Spelling {
    fn from(bytes: &[u8; N]) -> Self {
        bytes.as_slice().into()
    }
}

/// Formats the text as a Rust literal, truncated if it is long.
impl fmt::Display for Spelling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&quoted(&self.bytes))
    }
}

/// Formats `bytes` as a Rust literal that is safe to print, truncated if it is long.
pub(crate) fn quoted(bytes: &[u8]) -> String {
    let Ok(text) = std::str::from_utf8(bytes) else {
        let shown = &bytes[..bytes.len().min(SHOWN_LENGTH)];
        let more = if shown.len() < bytes.len() { "…" } else { "" };
        return format!("b\"{}{more}\"", shown.escape_ascii());
    };
    let mut shown: String = text.chars().take(SHOWN_LENGTH).collect();
    if shown.len() < text.len() {
        shown.push('…');
    }
    let prints_as_is = |c: char| matches!(c, '\\' | '\'' | '"') || c.escape_debug().len() == 1;
    if shown.contains('\\') && shown.chars().all(prints_as_is) {
        let mut hashes = String::new();
        while shown.contains(&format!("\"{hashes}")) {
            hashes.push('#');
        }
        format!("r{hashes}\"{shown}\"{hashes}")
    } else {
        format!("{shown:?}")
    }
}

/// Returns the characters of `text`, escaping any that are unprintable or would control a terminal.
pub(crate) fn printable(text: &str) -> impl Iterator<Item = char> + '_ {
    text.chars().flat_map(|c| {
        let needs_no_escape = matches!(c, '\\' | '"' | '\'');
        c.escape_debug().skip(usize::from(needs_no_escape))
    })
}
