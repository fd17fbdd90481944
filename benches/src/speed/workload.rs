//! A workload is an input and the grammar that lexes it.

use super::texts;
use crate::Result;
use std::path::{Path, PathBuf};

/// How a file is handed to the lexer.
#[derive(Clone, Copy, PartialEq)]
pub enum Split {
    Whole,
    /// Each line is a separate input.
    Lines,
}

/// Workloads that are reported together. No mean spans two groups.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Group {
    Common,
    /// Extra workloads that only the section `features` runs, in addition to the common ones.
    Features,
    Shapes,
    Additions,
}

/// Simulates an unfinished edit, by inserting an opening delimiter that is never closed.
#[derive(Clone, Copy)]
pub struct Damage {
    /// The text to insert at the start of the second line.
    pub opener: &'static str,
    /// Delimiters to replace with a space in the rest of the text. Later openers are
    /// removed along with the closers, because otherwise each of them would be unclosed
    /// too, and logos would take quadratic time.
    pub removed: &'static [&'static str],
}

impl Damage {
    pub fn apply(self, text: &str) -> String {
        let (first_line, rest) = text.split_once('\n').unwrap_or(("", text));
        let blank_out = |rest: String, mark: &&str| rest.replace(mark, " ");
        let rest = self.removed.iter().fold(rest.to_owned(), blank_out);
        format!("{first_line}\n{}{rest}", self.opener)
    }
}

pub type Text = fn(scratch: &Path) -> Result<String>;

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

/// The workload that the additions are compared with.
pub const PLAIN: &str = "plain";
/// The additions that have grammars of their own, and so are not compared with [`PLAIN`].
pub const TEMPLATES: [&str; 3] = ["jinja", "page-by-hand", "page-unmatched"];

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

    pub const fn split_into_lines(mut self) -> Self {
        self.split = Split::Lines;
        self
    }

    pub const fn with_damage(mut self, damage: Damage) -> Self {
        self.damage = Some(damage);
        self
    }

    /// Returns whether the input may contain lexical errors.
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
