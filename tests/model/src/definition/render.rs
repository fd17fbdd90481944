//! Renders a definition as Rust source.

use std::fmt::{self, Display, Formatter};

use lexgen_test_common::render::{mode_list, Attribute, Pattern};

use super::{After, Answer, Callback, Change, Definition, Marker, Matcher, Mode, Rule, Variant};

impl Display for Definition {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "#[derive(lexgen::Lexer, Clone, Debug, PartialEq)]")?;
        writeln!(f, "#[allow(clippy::duplicated_attributes)]")?;
        writeln!(f, "#[lexer(extras = crate::callback::Extras)]")?;
        writeln!(f, "#[lexer(kind = Kind)]")?;
        if self.ignores_case {
            writeln!(f, "#[lexer(ignore(case))]")?;
        }
        self.write_modes(f)?;
        if self.marked(Marker::Indent).is_some() {
            writeln!(f, "#[lexer(tab_width = 4)]")?;
        }
        self.write_rules(f, None)?;
        writeln!(f, "enum Token {{")?;
        for (variant, marker) in self.variants.iter().enumerate() {
            match marker {
                Some(Marker::SoftNewline) => writeln!(f, "#[lexer(soft_newline)]")?,
                Some(Marker::Unmatched) => {
                    let modes = mode_list(&self.unmatched_modes, " | ");
                    writeln!(f, "#[lexer(unmatched, mode = {modes})]")?;
                }
                Some(Marker::End) => writeln!(
                    f,
                    "#[lexer(end, {})]",
                    after(&self.end_after).unwrap_or_default()
                )?,
                Some(marker) => writeln!(f, "#[lexer({})]", format!("{marker:?}").to_lowercase())?,
                None => {}
            }
            self.write_rules(f, Some(variant))?;
            let fields = match marker {
                Some(Marker::Error) => "(lexgen::Error)",
                _ if self.has_field(variant) => " { even: crate::callback::Even }",
                _ => "",
            };
            writeln!(f, "    V{variant}{fields},")?;
        }
        let modes = Vec::from_iter((0..self.mode_count).map(|mode| format!("TokenMode::M{mode}")));
        writeln!(
            f,
            "}}\nconst MODES: &[TokenMode] = &[{}];",
            modes.join(", ")
        )
    }
}

impl Definition {
    fn write_modes(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let declaration = |mode: Mode| {
            let included: Vec<Mode> = self
                .includes
                .iter()
                .filter(|pair| pair.0 == mode)
                .map(|pair| pair.1)
                .collect();
            let colon = if included.is_empty() { "" } else { ": " };
            format!("M{mode}{colon}{}", mode_list(&included, " + "))
        };
        let declarations: Vec<String> = (0..self.mode_count).map(declaration).collect();
        writeln!(f, "#[lexer(modes({}))]", declarations.join(", "))?;
        if !self.must_close.is_empty() {
            writeln!(
                f,
                "#[lexer(must_close({}))]",
                mode_list(&self.must_close, ", ")
            )?;
        }
        for own in &self.otherwise {
            let (mode, change) = (own.mode, own.change);
            let name = if own.reports {
                ", unterminated = \"text\""
            } else {
                ""
            };
            writeln!(f, "#[lexer(otherwise(mode = M{mode}, {change}{name}))]")?;
        }
        Ok(())
    }

    fn write_rules(&self, f: &mut Formatter<'_>, variant: Option<Variant>) -> fmt::Result {
        for (number, rule) in self
            .rules
            .iter()
            .enumerate()
            .filter(|(_, rule)| rule.variant == variant)
        {
            let modes = if rule.modes.is_empty() {
                "_".to_owned()
            } else {
                mode_list(&rule.modes, " | ")
            };
            let mut modes = Some(format!("mode = {modes}"));
            // Even-numbered variants declare the modes as a marker instead of as an
            // argument of the rule.
            if let Some(modes) = modes.take_if(|_| variant.is_some_and(|variant| variant % 2 == 0))
            {
                writeln!(f, "#[lexer({modes})]")?;
            }
            let arguments = [
                modes,
                after(&rule.after),
                rule.callback
                    .map(|callback| closure(number, rule, callback)),
                (self.ignores_case && !self.ignores_case(rule)).then(|| "ignore(none)".to_owned()),
            ];
            let attribute = Attribute {
                pattern: match rule.matcher {
                    Matcher::Token(text) => Pattern::Token(text.as_bytes()),
                    Matcher::Greedy(pattern) | Matcher::Lazy(pattern) => Pattern::Regex(pattern),
                    Matcher::Nested(open, close) => Pattern::Nested(open, close),
                },
                option: variant
                    .is_none()
                    .then_some(if rule.is_more { "more" } else { "skip" }),
                priority: rule.priority,
                followed_by: rule.followed_by,
                not_followed_by: rule.not_followed_by,
                change: rule.change,
                other_arguments: arguments.into_iter().flatten().collect(),
            };
            write!(f, "{attribute}")?;
        }
        Ok(())
    }
}

fn after(after: &After) -> Option<String> {
    let (key, variants) = match after {
        After::Anything => return None,
        After::AnyOf(variants) => ("after", variants),
        After::NoneOf(variants) => ("not_after", variants),
    };
    let names: Vec<String> = variants
        .iter()
        .map(|variant| format!("V{variant}"))
        .collect();
    Some(format!("{key} = {}", names.join(" | ")))
}

fn closure(
    number: usize,
    rule: &Rule,
    Callback {
        shift,
        change,
        closes_brackets,
        answer,
    }: Callback,
) -> String {
    let change = match change {
        Some(Change::Push(mode)) => format!("_ = lex.push_mode(TokenMode::M{mode});"),
        Some(Change::Pop) => "lex.pop_mode();".to_owned(),
        Some(Change::Switch(mode)) => format!("lex.switch_mode(TokenMode::M{mode});"),
        None => String::new(),
    };
    let brackets = if closes_brackets {
        "lex.set_bracket_depth(0);"
    } else {
        ""
    };
    let is_even = "!_is_odd";
    let answer = match answer {
        Answer::Accept => String::new(),
        Answer::Skip => "lexgen::Skip".to_owned(),
        Answer::SkipAtOdd => {
            format!("if {is_even} {{ lexgen::Filter::Emit(()) }} else {{ lexgen::Filter::Skip }}")
        }
        Answer::RejectAtOdd => is_even.to_owned(),
        Answer::SwapAtOdd(other) => {
            let own = rule.variant.expect("a skip rule swaps nothing");
            format!("if {is_even} {{ Token::V{own} }} else {{ Token::V{other} }}")
        }
    };
    let shift = format!("crate::definition::Shift::{shift:?}");
    format!("|lex| {{ let _is_odd = crate::callback::begin(lex, {number}, {shift}); {change} {brackets} crate::callback::look_ahead(lex); {answer} }}")
}
