//! What is lexed, and by which grammar.

use super::section::Section;
use super::sieve;
use crate::process::write_if_changed;
use crate::{generated, inputs, Result};
use std::path::{Path, PathBuf};

/// How a file is handed to the lexer.
#[derive(Clone, Copy, PartialEq)]
pub enum Split {
    Whole,
    /// Each line is an input of its own.
    Lines,
}

pub struct Workload {
    pub name: &'static str,
    /// The label in the chart.
    pub title: &'static str,
    pub grammar: &'static str,
    pub split: Split,
    /// Whether it runs only in the section `features`, and stays out of every mean and the chart.
    pub features_only: bool,
    text: fn(scratch: &Path) -> Result<String>,
}

const fn whole(
    name: &'static str,
    title: &'static str,
    grammar: &'static str,
    text: fn(&Path) -> Result<String>,
) -> Workload {
    Workload {
        name,
        title,
        grammar,
        split: Split::Whole,
        features_only: false,
        text,
    }
}

#[rustfmt::skip]
const WORKLOADS: &[Workload] = &[
    whole("c", "C", "c", inputs::sqlite),
    whole("rust", "Rust", "rust", inputs::syn),
    whole("python", "Python", "python", sieve::python),
    whole("sql-queries", "SQL queries", "sql", |_| inputs::postgres()),
    whole("sql-dump", "SQL dump", "sql", |_| inputs::corpus("chinook_postgres.sql")),
    whole("json-citm", "JSON, indented", "json", |_| inputs::corpus("citm_catalog.json")),
    whole("json-canada", "JSON, numbers", "json", |_| inputs::corpus("canada.json")),
    whole(STAND_IN, "JSON, generated", "json", |_| Ok(generated::json())),
    whole("graphql", "GraphQL", "graphql", |_| inputs::corpus("github_schema.graphql")),
    whole("csv", "CSV", "csv", |_| inputs::corpus("birdstrikes.csv")),
    whole("non-latin", "Non-Latin names", "rust", |_| Ok(generated::non_latin_rust())),
    Workload { split: Split::Lines, ..whole("short", "Short inputs", "c", inputs::short_statements) },
    Workload { features_only: true, ..whole("javascript", "JavaScript", "javascript", sieve::javascript) },
];

/// Runs only in place of the real JSON files or by name, so as not to weigh on the mean.
const STAND_IN: &str = "json-generated";

/// A workload's text, written where the measured programs can read it.
pub struct Input {
    pub workload: &'static Workload,
    pub path: PathBuf,
    pub text: String,
}

impl Input {
    /// The number of bytes that one pass lexes.
    pub fn bytes(&self) -> usize {
        match self.workload.split {
            Split::Whole => self.text.len(),
            Split::Lines => self.text.lines().map(str::len).sum(),
        }
    }
}

impl Workload {
    pub fn named(name: &str) -> Result<&'static Self> {
        let workload = WORKLOADS.iter().find(|workload| workload.name == name);
        Ok(workload.ok_or(format!("there is no workload `{name}`"))?)
    }

    pub fn text(&self, scratch: &Path) -> Result<String> {
        (self.text)(scratch)
    }
}

/// Loads the selected workloads, and says which of them it has to skip.
pub fn load(scratch: &Path, filters: &[String], sections: &[Section]) -> Result<Vec<Input>> {
    let all: Vec<&'static Workload> = WORKLOADS.iter().collect();
    let mut selected = crate::select(&all, |workload| workload.name, filters)?;
    if inputs::corpus_folder().is_some() && !filters.iter().any(|filter| filter == STAND_IN) {
        selected.retain(|workload| workload.name != STAND_IN);
    }
    if !sections.contains(&Section::Features) {
        for workload in selected.iter().filter(|workload| workload.features_only) {
            if !filters.is_empty() {
                println!("skipped {}: it needs --sections features", workload.name);
            }
        }
        selected.retain(|workload| !workload.features_only);
    }
    let mut loaded = Vec::new();
    for workload in selected {
        match workload.text(scratch) {
            Ok(text) => {
                let path = scratch.join("texts").join(workload.name);
                write_if_changed(&path, &text)?;
                loaded.push(Input {
                    workload,
                    path,
                    text,
                });
            }
            Err(reason) => println!("skipped {}: {reason}", workload.name),
        }
    }
    Ok(loaded)
}
