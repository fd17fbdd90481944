//! The text of the labels in a diagram, which `graph` and `table` share.

mod sets;
mod units;

use std::collections::HashMap;

use lexgen_core::inspect::{Accept, Label, Neighbours, Start, Units};

use crate::escape;
use crate::lexer::Lexer;
use sets::SetNames;

pub struct Labels<'a> {
    lexer: &'a Lexer,
    sets: SetNames,
    known: HashMap<Units, String>,
}

impl<'a> Labels<'a> {
    pub fn new(lexer: &'a Lexer) -> Self {
        Self {
            lexer,
            sets: SetNames::new(lexer.inspection.reads_bytes()),
            known: HashMap::new(),
        }
    }

    pub fn edge(&mut self, label: &Label) -> String {
        match label {
            Label::Read(units) => self.set(units),
            Label::Empty => "ε".to_owned(),
            Label::Anchor(spelling) => format!("at {spelling}"),
        }
    }

    /// Returns the label of a start state. It is empty if the lexer has no modes and only one start
    /// state.
    pub fn start(&mut self, start: &Start) -> String {
        let mode = self.lexer.mode_name(start.mode).map(str::to_owned);
        let after = (start.after.as_ref()).map(|after| self.neighbours(after, "after", "start"));
        let previous = start.previous.as_ref().map(|previous| {
            let negation = if previous.is_negated { "not " } else { "" };
            format!("{negation}after {}", previous.variants.join(" | "))
        });
        let depth = (start.is_pushed).map(|is_pushed| {
            if is_pushed {
                "if pushed"
            } else {
                "if not pushed"
            }
            .to_owned()
        });
        let words = Vec::from_iter([mode, previous, after, depth].into_iter().flatten());
        escape::line(&words.join(" "))
    }

    pub fn accept(&mut self, accept: &Accept) -> String {
        let mut words = escape::line(self.lexer.rule_name(accept.rule));
        if let Some(before) = &accept.before {
            words = format!("{words} {}", self.neighbours(before, "before", "end"));
        }
        if accept.checks_context {
            words += " if its context holds";
        }
        words
    }

    fn neighbours(&mut self, neighbours: &Neighbours, side: &str, edge: &str) -> String {
        let set = self.set(&neighbours.units);
        match (set.strip_prefix("not "), neighbours.or_nothing) {
            _ if neighbours.units.is_empty() => format!("at the {edge}"),
            (Some(others), true) => format!("not {side} {others}"),
            (Some(others), false) => format!("{side} any but {others}"),
            (None, true) => format!("at the {edge} or {side} {set}"),
            (None, false) => format!("{side} {set}"),
        }
    }

    fn set(&mut self, units: &Units) -> String {
        if !self.known.contains_key(units) {
            self.known.insert(units.clone(), self.sets.name(units));
        }
        self.known[units].clone()
    }
}
