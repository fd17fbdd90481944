//! Renders a definition as Rust source.

use std::fmt::{self, Display, Formatter};

use lexgen_test_common::render::{mode_list, Attribute, Pattern};

use super::{Case, Definition, Matcher, Rule, Shape};

impl Definition {
    /// Lists the variants with their numbers, as in `V0 = 0, V1 = 1`.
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
            writeln!(
                f,
                "#[lexer(modes({}))]",
                mode_list(&Vec::from_iter(0..self.mode_count), ", ")
            )?;
        }
        for rule in self.rules_of(None) {
            write!(f, "{}", attribute(rule, false))?;
        }
        writeln!(f, "enum Token {{")?;
        for (number, &shape) in self.variants.iter().enumerate() {
            for rule in self.rules_of(Some(number)) {
                write!(f, "{}", attribute(rule, shape == Shape::Callback))?;
            }
            let field = if shape == Shape::Slice {
                "(crate::subject::Slice)"
            } else {
                ""
            };
            writeln!(f, "V{number}{field},")?;
        }
        writeln!(f, "}}")
    }
}

fn attribute(rule: &Rule, has_callback: bool) -> Attribute<'_> {
    let arguments = [
        has_callback.then(|| "|_| true".to_owned()),
        (rule.case == Case::IgnoreAscii).then(|| "ignore(ascii_case)".to_owned()),
        (rule.case == Case::Ignore).then(|| "ignore(case)".to_owned()),
        (!rule.modes.is_empty()).then(|| format!("mode = {}", mode_list(&rule.modes, " | "))),
    ];
    Attribute {
        pattern: match &rule.matcher {
            Matcher::Token(text) => Pattern::Token(text),
            Matcher::Regex(pattern) => Pattern::Regex(pattern),
            Matcher::Nested(open, close) => Pattern::Nested(open, close),
        },
        option: rule.variant.is_none().then_some("skip"),
        priority: rule.priority,
        followed_by: rule.followed_by.as_deref(),
        not_followed_by: rule.not_followed_by.as_deref(),
        change: rule.change,
        other_arguments: arguments.into_iter().flatten().collect(),
    }
}
