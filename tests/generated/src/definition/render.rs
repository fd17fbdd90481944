//! A definition as Rust source.

use std::fmt::{self, Display, Formatter};

use super::{Case, Change, Definition, Matcher, Rule, Shape};

/// `text` as a string literal if it is UTF-8, or else as a byte string.
pub fn literal(text: &[u8]) -> String {
    match std::str::from_utf8(text) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", text.escape_ascii()),
    }
}

impl Definition {
    /// As in `V0 = 0, V1 = 1`.
    pub fn variant_numbers(&self) -> String {
        let numbers = (0..self.variants.len()).map(|number| format!("V{number} = {number}"));
        numbers.collect::<Vec<_>>().join(", ")
    }

    fn rules_of(&self, variant: Option<usize>) -> impl Iterator<Item = &Rule> {
        self.rules.iter().filter(move |r| r.variant == variant)
    }
}

impl Display for Definition {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "#[derive(lexgen::Lexer)]\n#[allow(dead_code, clippy::duplicated_attributes)]"
        )?;
        if !self.utf8 {
            writeln!(f, "#[lexer(utf8 = false)]")?;
        }
        if self.keep_bom {
            writeln!(f, "#[lexer(keep_bom)]")?;
        }
        if self.mode_count > 0 {
            writeln!(f, "#[lexer(modes({}))]", modes(0..self.mode_count, ", "))?;
        }
        for rule in self.rules_of(None) {
            let text = match (&rule.matcher, rule.matcher.attribute()) {
                (Matcher::Nested(..), (_, delimiters)) => format!("nested({delimiters})"),
                (_, (_, pattern)) => pattern,
            };
            writeln!(f, "#[lexer(skip({text}{}))]", Arguments(rule))?;
        }
        writeln!(f, "enum Token {{")?;
        for (number, &shape) in self.variants.iter().enumerate() {
            let (callback, field) = match shape {
                Shape::Unit => ("", ""),
                Shape::Slice => ("", "(crate::subject::Slice)"),
                Shape::Callback => (", |_| true", ""),
            };
            write!(f, "    ")?;
            for rule in self.rules_of(Some(number)) {
                let (name, text) = rule.matcher.attribute();
                write!(f, "#[{name}({text}{callback}{})] ", Arguments(rule))?;
            }
            writeln!(f, "V{number}{field},")?;
        }
        writeln!(f, "}}")
    }
}

impl Matcher {
    fn attribute(&self) -> (&'static str, String) {
        match self {
            Self::Token(text) => ("token", literal(text)),
            Self::Regex(pattern) => ("regex", format!("{pattern:?}")),
            Self::Nested(open, close) => ("nested", format!("{open:?}, {close:?}")),
        }
    }
}

fn modes(numbers: impl Iterator<Item = usize>, separator: &str) -> String {
    let names: Vec<String> = numbers.map(|number| format!("M{number}")).collect();
    names.join(separator)
}

struct Arguments<'a>(&'a Rule);

impl Display for Arguments<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self(rule) = self;
        match rule.case {
            Case::Exact => {}
            Case::IgnoreAscii => write!(f, ", ignore(ascii_case)")?,
            Case::Ignore => write!(f, ", ignore(case)")?,
        }
        if rule.priority != 0 {
            write!(f, ", priority = {}", rule.priority)?;
        }
        if let Some(context) = &rule.followed_by {
            write!(f, ", followed_by = {context:?}")?;
        }
        if let Some(context) = &rule.not_followed_by {
            write!(f, ", not_followed_by = {context:?}")?;
        }
        if !rule.modes.is_empty() {
            write!(f, ", mode = {}", modes(rule.modes.iter().copied(), " | "))?;
        }
        match rule.change {
            None => {}
            Some(Change::Push(mode)) => write!(f, ", push = M{mode}")?,
            Some(Change::Pop) => write!(f, ", pop")?,
            Some(Change::Switch(mode)) => write!(f, ", switch = M{mode}")?,
        }
        write!(f, ", allow_unreachable")
    }
}
