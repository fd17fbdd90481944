//! What is lexed, and by which grammar.

use super::section::Section;
use super::shapes::{self, Damage};
use super::{sieve, texts};
use crate::process::write_if_changed;
use crate::{generated, inputs, variations, Result};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

/// How a file is handed to the lexer.
#[derive(Clone, Copy, PartialEq)]
pub enum Split {
    Whole,
    /// Each line is an input of its own.
    Lines,
}

/// Workloads that are reported together. No mean spans two groups.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Group {
    Common,
    /// Only the section `features` adds these to the common workloads.
    Features,
    Shapes,
    Additions,
}

impl Group {
    /// The section that the group is meant for.
    pub fn section(self) -> Section {
        match self {
            Self::Common => Section::Callers,
            Self::Features => Section::Features,
            Self::Shapes => Section::Shapes,
            Self::Additions => Section::Additions,
        }
    }
}

type Text = fn(scratch: &Path) -> Result<String>;

#[derive(Clone, Copy)]
pub struct Workload {
    pub name: &'static str,
    /// The label in the chart.
    pub title: &'static str,
    pub grammar: &'static str,
    pub split: Split,
    pub group: Group,
    text: Text,
    damage: Option<Damage>,
}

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
    Workload { group: Group::Features, ..whole("javascript", "JavaScript", "javascript", sieve::javascript) },
];

/// Runs only in place of the real JSON files or by name, so as not to weigh on the mean.
const STAND_IN: &str = "json-generated";

/// The workload that the additions are compared with.
pub const PLAIN: &str = "plain";
/// It runs with the additions, but has a grammar and an input of its own.
pub const JINJA: &str = "jinja";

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
    pub const fn new(
        group: Group,
        name: &'static str,
        title: &'static str,
        grammar: &'static str,
        text: Text,
    ) -> Self {
        Self {
            name,
            title,
            grammar,
            split: Split::Whole,
            group,
            text,
            damage: None,
        }
    }

    pub const fn with_damage(mut self, damage: Damage) -> Self {
        self.damage = Some(damage);
        self
    }

    /// Every workload, in the order of the groups.
    pub fn all() -> &'static [Self] {
        static ALL: LazyLock<Vec<Workload>> = LazyLock::new(|| {
            let addition =
                |name, grammar, text| Workload::new(Group::Additions, name, name, grammar, text);
            let script: Text = |_| texts::javascript();
            let mut all = [WORKLOADS, shapes::WORKLOADS].concat();
            all.push(addition(PLAIN, "javascript", script));
            all.extend(variations::additions().map(|name| addition(name, name, script)));
            all.push(addition(JINJA, "jinja", |_| texts::jinja()));
            all
        });
        &ALL
    }

    pub fn named(name: &str) -> Result<&'static Self> {
        let workload = Self::all().iter().find(|workload| workload.name == name);
        Ok(workload.ok_or(format!("there is no workload `{name}`"))?)
    }

    /// Whether its input may have errors.
    pub fn is_unfiltered(&self) -> bool {
        matches!(self.group, Group::Shapes | Group::Additions)
    }

    pub fn text(&self, scratch: &Path) -> Result<String> {
        let mut text = (self.text)(scratch)?;
        if self.is_unfiltered() {
            text = texts::fit(&text)?;
        }
        Ok(match self.damage {
            Some(damage) => damage.apply(&text),
            None => text,
        })
    }
}

/// Loads the selected workloads, and says which of them it has to skip.
pub fn load(scratch: &Path, filters: &[String], sections: &[Section]) -> Result<Vec<Input>> {
    let all: Vec<_> = Workload::all().iter().collect();
    let mut selected = crate::select(&all, |workload| workload.name, filters)?;
    if inputs::corpus_folder().is_some() && !filters.iter().any(|filter| filter == STAND_IN) {
        selected.retain(|workload| workload.name != STAND_IN);
    }
    selected.retain(|workload| {
        let runs = sections
            .iter()
            .any(|section| section.covers(workload.group));
        if !runs && !filters.is_empty() {
            let section = workload.group.section().name();
            println!("skipped {}: it needs --sections {section}", workload.name);
        }
        runs
    });
    let first_addition = selected
        .iter()
        .position(|workload| workload.group == Group::Additions);
    if let Some(at) = first_addition.filter(|&at| ![PLAIN, JINJA].contains(&selected[at].name)) {
        selected.insert(at, Workload::named(PLAIN)?);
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
