//! The workloads of the section `shapes`: lexers that have little in common, on unfiltered input.

use super::texts;
use super::workload::{Group, Workload};
use crate::{generated, inputs};

/// What an edit that is not finished does to a text.
#[derive(Clone, Copy)]
pub struct Damage {
    /// Goes at the start of the second line.
    opener: &'static str,
    /// These are blanked out after it. Later openers go with their closers, or each of them would
    /// be unclosed too, and logos would take quadratic time.
    removed: &'static [&'static str],
}

impl Damage {
    pub fn apply(self, text: &str) -> String {
        let (first_line, rest) = text.split_once('\n').unwrap_or(("", text));
        let blank_out = |rest: String, mark: &&str| rest.replace(mark, " ");
        let rest = self.removed.iter().fold(rest.to_owned(), blank_out);
        format!("{first_line}\n{}{rest}", self.opener)
    }
}

const fn unclosed(opener: &'static str, removed: &'static [&'static str]) -> Damage {
    Damage { opener, removed }
}

const COMMENT: Damage = unclosed("/* ", &["/*", "*/"]);
/// Where a string may span lines, this swaps the inside and the outside of all later strings.
const STRING: Damage = unclosed("\"", &[]);

/// Makes two workloads of each line: `NAME` and `NAME-damaged`.
macro_rules! shapes {
    ($($name:literal, $title:literal, $grammar:literal, $text:expr, $damage:expr;)*) => {
        &[$(
            Workload::new(Group::Shapes, $name, $title, $grammar, $text),
            Workload::new(Group::Shapes, concat!($name, "-damaged"), $title, $grammar, $text)
                .with_damage($damage),
        )*]
    };
}

pub const WORKLOADS: &[Workload] = shapes! {
    "html", "HTML", "shapes/html", |_| texts::rust_docs("book/print.html"), unclosed("<!-- ", &["<!--", "-->"]);
    "template", "Templates", "shapes/template", |_| texts::jinja(), unclosed("{# ", &["{#", "#}"]);
    "log", "Log", "shapes/log", |_| texts::dpkg_log(), unclosed("<", &[]);
    "assembly", "Assembly", "shapes/assembly", texts::assembly, STRING;
    "toml", "TOML", "shapes/toml", texts::toml, unclosed("a = '''", &["'''"]);
    "english", "English", "shapes/prose", |_| texts::prose("book"), unclosed("“", &["“", "”"]);
    "japanese", "Japanese", "shapes/prose", |_| texts::prose("rust-by-example/ja"), unclosed("「", &["「", "」"]);
    "resp", "Redis protocol", "shapes/resp", |_| texts::resp(), unclosed("$99999999\r\n+", &[]);
    "lossless", "Lossless Rust", "shapes/lossless", inputs::syn, COMMENT;
    "script", "JavaScript", "javascript-ascii", |_| texts::javascript(), COMMENT;
    "css", "Minified CSS", "shapes/css", |_| texts::minified_css(), COMMENT;
    "markdown", "Markdown", "shapes/markdown", |_| texts::markdown(), unclosed("<a ", &["<", ">"]);
    "escapes", "JSON, escapes", "json", |_| texts::json_strings("book"), STRING;
    "unicode-escapes", "JSON, \\u escapes", "json", |_| texts::json_strings("rust-by-example/ja"), STRING;
    "unexpected", "Many errors", "shapes/calculator", |_| inputs::postgres(), unclosed("{", &["{", "}"]);
    "codons", "64 literals", "shapes/codons", |_| Ok(generated::dna()), unclosed("AC-", &[]);
    "newlines", "C with newlines", "c-newlines", texts::c_functions, COMMENT;
    "slices", "SQL with slices", "shapes/sql-slices", |_| inputs::postgres(), unclosed("'", &[]);
    "callbacks", "Many callbacks", "shapes/callbacks", |_| texts::python(), unclosed("'''", &["'''"]);
};
