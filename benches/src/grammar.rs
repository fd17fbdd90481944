//! The grammars in `grammars/`, and their spelling for each engine.
//!
//! A grammar file is one `#[derive(Lexer)]` enum named `Token`. It is read line by line: each option
//! has a line of its own, a variant and its fields fit on one line, and a `#[token]` of a plain
//! grammar shares that line. The plain grammars have no fields and no callbacks.

use crate::process::read;
use crate::project::{package_path, path_dependency};
use crate::Result;

/// A derive macro that makes lexers.
#[derive(Clone, Copy, PartialEq)]
pub enum Derive {
    Lexgen,
    Logos,
}

impl Derive {
    pub fn name(self) -> &'static str {
        match self {
            Self::Lexgen => "lexgen",
            Self::Logos => "logos",
        }
    }

    pub fn dependency(self) -> String {
        match self {
            Self::Lexgen => path_dependency("lexgen-rs", ".."),
            Self::Logos => "logos = \"0.16\"".into(),
        }
    }
}

pub struct Grammar {
    pub source: String,
}

impl Grammar {
    /// Reads a file, given its path from this package.
    pub fn read(file: &str) -> Result<Self> {
        let source = read(&package_path(file))?;
        Ok(Self { source })
    }

    /// The file of a language's full lexer. It is no plain grammar, but `variants` can read it.
    pub fn example_file(language: &str) -> String {
        format!("../examples/{language}/token.rs")
    }

    /// The enum, with the imports that it needs.
    pub fn spelled_for(&self, derive: Derive) -> String {
        match derive {
            Derive::Lexgen => format!("use lexgen::Lexer;\n{}", self.source),
            Derive::Logos => {
                let lines: Vec<_> = self.source.lines().map(line_for_logos).collect();
                format!("use logos::{{Lexer, Logos}};\n{}\n", lines.join("\n"))
            }
        }
    }

    /// The names of the variants. A token's kind is its place in this list.
    pub fn variants(&self) -> Vec<&str> {
        self.declarations().map(|(name, _)| name).collect()
    }

    /// The name of each variant, and its fields with their brackets.
    pub fn declarations(&self) -> impl Iterator<Item = (&str, &str)> {
        let lines = self.source.lines();
        let from_enum = lines.skip_while(|line| !line.contains("enum Token"));
        let body = from_enum.take_while(|&line| line != "}");
        body.filter_map(variant)
    }

    /// The text of each `#[token]`, with its variant.
    pub fn literals(&self) -> impl Iterator<Item = (&str, &str)> {
        self.source.lines().flat_map(|line| {
            let rules = line.split("#[token(\"").skip(1);
            rules.filter_map(|rule| Some((rule.split('"').next()?, variant(line)?.0)))
        })
    }
}

fn variant(line: &str) -> Option<(&str, &str)> {
    let is_comment = line.trim_start().starts_with("//");
    let declaration = line.strip_suffix(',')?.rsplit(")] ").next()?.trim_start();
    let name_end = declaration.find(['(', ' ']).unwrap_or(declaration.len());
    (!is_comment && declaration.starts_with(char::is_uppercase))
        .then(|| declaration.split_at(name_end))
}

/// logos refuses a pattern that runs to the end of the line, unless it has `allow_greedy`.
fn line_for_logos(line: &str) -> String {
    let skip = line.strip_prefix("#[lexer(skip ");
    match skip.and_then(|rest| rest.strip_suffix(")]")) {
        Some(pattern) => format!("#[logos(skip({pattern}, allow_greedy = true))]"),
        None => line
            .replace("derive(Lexer", "derive(Logos")
            .replace("#[lexer(", "#[logos(")
            .replace(r#"\n]*")]"#, r#"\n]*", allow_greedy = true)]"#),
    }
}
