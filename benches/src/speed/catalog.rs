//! Lists all workloads, and loads the selected ones.

use super::section::Section;
use super::workload::{Group, Input, Text, Workload, PLAIN, TEMPLATES};
use super::{shapes, sieve, texts};
use crate::process::write_if_changed;
use crate::{generated, inputs, variations, Result};
use std::path::Path;
use std::sync::LazyLock;

const fn whole(
    name: &'static str,
    title: &'static str,
    grammar: &'static str,
    text: Text,
) -> Workload {
    Workload::new(Group::Common, name, title, grammar, text)
}

#[rustfmt::skip]
const WORKLOADS: &[Workload] = &[
    whole("c", "C", "c", |_| inputs::sqlite()),
    whole("rust", "Rust", "rust", |_| inputs::syn()),
    whole("python", "Python", "python", sieve::python),
    whole("sql-queries", "SQL queries", "sql", |_| inputs::postgres()),
    whole("sql-dump", "SQL dump", "sql", |_| inputs::corpus("chinook_postgres.sql")),
    whole("json-citm", "JSON, indented", "json", |_| inputs::corpus("citm_catalog.json")),
    whole("json-canada", "JSON, numbers", "json", |_| inputs::corpus("canada.json")),
    whole(STAND_IN, "JSON, generated", "json", |_| Ok(generated::json())),
    whole("graphql", "GraphQL", "graphql", |_| inputs::corpus("github_schema.graphql")),
    whole("csv", "CSV", "csv", |_| inputs::corpus("birdstrikes.csv")),
    whole("non-latin", "Non-Latin names", "rust", |_| Ok(generated::non_latin_rust())),
    whole("short", "Short inputs", "c", |_| inputs::short_statements()).split_into_lines(),
    Workload::new(Group::Features, "javascript", "JavaScript", "javascript", sieve::javascript),
];

/// The generated JSON workload. It runs only if there is no corpus or if it is selected by name, so that
/// JSON does not get extra weight in the mean.
const STAND_IN: &str = "json-generated";

/// Returns every workload, sorted by group.
pub fn all() -> &'static [Workload] {
    static ALL: LazyLock<Vec<Workload>> = LazyLock::new(|| {
        let addition =
            |name, grammar, text| Workload::new(Group::Additions, name, name, grammar, text);
        let script: Text = |_| texts::javascript();
        let mut all = [WORKLOADS, shapes::WORKLOADS].concat();
        all.push(addition(PLAIN, "javascript", script));
        all.extend(variations::additions().map(|name| addition(name, name, script)));
        let [jinja, by_hand, unmatched] = TEMPLATES;
        let page: Text = |_| texts::rust_docs("book/print.html");
        all.push(addition(jinja, "jinja", |_| texts::jinja()));
        all.push(addition(by_hand, "shapes/template", page));
        all.push(addition(unmatched, "template-unmatched", page));
        all
    });
    &ALL
}

pub fn named(name: &str) -> Result<&'static Workload> {
    let workload = all().iter().find(|workload| workload.name == name);
    Ok(workload.ok_or(format!("there is no workload `{name}`"))?)
}

/// Loads the selected workloads, and prints the reason for each one that it has to skip.
pub fn load(scratch: &Path, filters: &[String], sections: &[Section]) -> Result<Vec<Input>> {
    let all: Vec<_> = all().iter().collect();
    let mut selected = crate::select(&all, |workload| workload.name, filters)?;
    if inputs::corpus_folder().is_some() && !filters.iter().any(|filter| filter == STAND_IN) {
        selected.retain(|workload| workload.name != STAND_IN);
    }
    selected.retain(|workload| {
        let runs = sections
            .iter()
            .any(|section| section.covers(workload.group));
        if !runs && !filters.is_empty() {
            let section = Section::of(workload.group).name();
            println!("skipped {}: it needs --sections {section}", workload.name);
        }
        runs
    });
    let first_addition = selected
        .iter()
        .position(|workload| workload.group == Group::Additions);
    if let Some(at) = first_addition
        .filter(|&at| selected[at].name != PLAIN && !TEMPLATES.contains(&selected[at].name))
    {
        selected.insert(at, named(PLAIN)?);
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
