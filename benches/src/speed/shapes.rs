//! The workloads of the section `shapes`: very different lexers, on input that may contain errors.

use super::texts;
use super::workload::{Damage, Group, Workload};
use crate::{generated, inputs};

const fn unclosed(opener: &'static str, removed: &'static [&'static str]) -> Damage {
    Damage { opener, removed }
}

const COMMENT: Damage = unclosed("/* ", &["/*", "*/"]);
/// If strings may span lines, this quote swaps the inside and the outside of all later strings.
const STRING: Damage = unclosed("\"", &[]);

/// Defines two workloads for each line: `NAME` and `NAME-damaged`.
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
    "toml", "TOML", "shapes/toml", |_| texts::toml(), unclosed("a = '''", &["'''"]);
    "english", "English", "shapes/prose", |_| texts::prose("book"), unclosed("“", &["“", "”"]);
    "japanese", "Japanese", "shapes/prose", |_| texts::prose("rust-by-example/ja"), unclosed("「", &["「", "」"]);
    "resp", "Redis protocol", "shapes/resp", |_| texts::resp(), unclosed("$99999999\r\n+", &[]);
    "lossless", "Lossless Rust", "shapes/lossless", |_| inputs::syn(), COMMENT;
    "script", "JavaScript", "javascript-ascii", |_| texts::javascript(), COMMENT;
    "css", "Minified CSS", "shapes/css", |_| texts::minified_css(), COMMENT;
    "markdown", "Markdown", "shapes/markdown", |_| texts::markdown(), unclosed("<a ", &["<", ">"]);
    "escapes", "JSON, escapes", "json", |_| texts::json_strings("book"), STRING;
    "unicode-escapes", "JSON, \\u escapes", "json", |_| texts::json_strings("rust-by-example/ja"), STRING;
    "unexpected", "Many errors", "shapes/calculator", |_| inputs::postgres(), unclosed("{", &["{", "}"]);
    "codons", "64 literals", "shapes/codons", |_| Ok(generated::dna()), unclosed("AC-", &[]);
    "newlines", "C with newlines", "c-newlines", |_| texts::c_functions(), COMMENT;
    "slices", "SQL with slices", "shapes/sql-slices", |_| inputs::postgres(), unclosed("'", &[]);
    "callbacks", "Many callbacks", "shapes/callbacks", |_| texts::python(), unclosed("'''", &["'''"]);
};
