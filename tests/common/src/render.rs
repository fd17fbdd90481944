//! Renders rules as Rust source. The modes are named `M0`, `M1` and so on.

use std::fmt::{self, Display, Formatter};

/// A change of mode, with the mode's number.
#[derive(Clone, Copy, Debug)]
pub enum Change {
    Push(usize),
    Pop,
    Switch(usize),
}

impl Display for Change {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Push(mode) => write!(f, "push = M{mode}"),
            Self::Pop => write!(f, "pop"),
            Self::Switch(mode) => write!(f, "switch = M{mode}"),
        }
    }
}

pub enum Pattern<'a> {
    Token(&'a [u8]),
    Regex(&'a str),
    Nested(&'a str, &'a str),
}

/// A rule's attribute. It always has `allow_unreachable`.
pub struct Attribute<'a> {
    pub pattern: Pattern<'a>,
    /// `skip` or `more`, for a rule on the enum.
    pub option: Option<&'a str>,
    pub priority: i32,
    pub followed_by: Option<&'a str>,
    pub not_followed_by: Option<&'a str>,
    pub change: Option<Change>,
    pub other_arguments: Vec<String>,
}

impl Display for Attribute<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (name, text) = match self.pattern {
            Pattern::Token(text) => ("token", literal(text)),
            Pattern::Regex(pattern) => ("regex", format!("{pattern:?}")),
            Pattern::Nested(open, close) => ("nested", format!("{open:?}, {close:?}")),
        };
        let arguments = [
            (self.priority != 0).then(|| format!("priority = {}", self.priority)),
            self.followed_by
                .map(|text| format!("followed_by = {text:?}")),
            self.not_followed_by
                .map(|text| format!("not_followed_by = {text:?}")),
            self.change.map(|change| change.to_string()),
            Some("allow_unreachable".to_owned()),
        ];
        let arguments = self
            .other_arguments
            .iter()
            .cloned()
            .chain(arguments.into_iter().flatten());
        let arguments = Vec::from_iter(arguments).join(", ");
        match (self.option, name) {
            (None, _) => writeln!(f, "#[{name}({text}, {arguments})]"),
            (Some(option), "nested") => {
                writeln!(f, "#[lexer({option}(nested({text}), {arguments}))]")
            }
            (Some(option), _) => writeln!(f, "#[lexer({option}({text}, {arguments}))]"),
        }
    }
}

/// Renders `text` as a string literal if it is UTF-8, and as a byte string otherwise.
pub fn literal(text: &[u8]) -> String {
    match std::str::from_utf8(text) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", text.escape_ascii()),
    }
}

pub fn mode_list(modes: &[usize], separator: &str) -> String {
    Vec::from_iter(modes.iter().map(|mode| format!("M{mode}"))).join(separator)
}
