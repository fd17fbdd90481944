//! A definition as Rust source.

use std::fmt::{self, Display, Formatter};

use super::{Answer, Callback, Change, Definition, Marker, Matcher, Mode, Rule, Variant};

impl Display for Definition {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let modes: Vec<Mode> = (0..self.mode_count).collect();
        writeln!(f, "#[derive(lexgen::Lexer, Clone, Copy)]")?;
        writeln!(f, "#[allow(clippy::duplicated_attributes)]")?;
        writeln!(
            f,
            "#[lexer(extras = crate::callback::Log, modes({}))]",
            mode_list(&modes, ", ")
        )?;
        if self.marked(Marker::Indent).is_some() {
            writeln!(f, "#[lexer(tab_width = 4)]")?;
        }
        self.write_rules(f, None)?;
        writeln!(f, "enum Token {{")?;
        for (variant, marker) in self.variants.iter().enumerate() {
            if let Some(marker) = marker {
                writeln!(f, "#[lexer({})]", format!("{marker:?}").to_lowercase())?;
            }
            self.write_rules(f, Some(variant))?;
            writeln!(f, "    V{variant},")?;
        }
        writeln!(f, "}}")
    }
}

impl Definition {
    fn write_rules(&self, f: &mut Formatter<'_>, variant: Option<Variant>) -> fmt::Result {
        for (number, rule) in self
            .rules
            .iter()
            .enumerate()
            .filter(|(_, rule)| rule.variant == variant)
        {
            let (attribute, text) = match rule.matcher {
                Matcher::Token(text) => ("token", format!("{text:?}")),
                Matcher::Greedy(pattern) | Matcher::Lazy(pattern) => {
                    ("regex", format!("{pattern:?}"))
                }
                Matcher::Nested(open, close) => ("nested", format!("{open:?}, {close:?}")),
            };
            let arguments = arguments(number, rule).join(", ");
            match (variant, attribute) {
                (Some(_), _) => writeln!(f, "#[{attribute}({text}, {arguments})]")?,
                (None, "nested") => writeln!(f, "#[lexer(skip(nested({text}), {arguments}))]")?,
                (None, _) => writeln!(f, "#[lexer(skip({text}, {arguments}))]")?,
            }
        }
        Ok(())
    }
}

fn mode_list(modes: &[Mode], separator: &str) -> String {
    let names: Vec<String> = modes.iter().map(|mode| format!("M{mode}")).collect();
    names.join(separator)
}

fn arguments(number: usize, rule: &Rule) -> Vec<String> {
    let change = rule.change.map(|change| match change {
        Change::Push(mode) => format!("push = M{mode}"),
        Change::Pop => "pop".to_owned(),
        Change::Switch(mode) => format!("switch = M{mode}"),
    });
    let arguments = [
        Some(format!("mode = {}", mode_list(&rule.modes, " | "))),
        change,
        (rule.priority != 0).then(|| format!("priority = {}", rule.priority)),
        rule.followed_by
            .map(|context| format!("followed_by = {context:?}")),
        rule.not_followed_by
            .map(|context| format!("not_followed_by = {context:?}")),
        rule.callback
            .map(|callback| closure(number, rule, callback)),
        Some("allow_unreachable".to_owned()),
    ];
    arguments.into_iter().flatten().collect()
}

fn closure(
    number: usize,
    rule: &Rule,
    Callback {
        shift,
        change,
        answer,
    }: Callback,
) -> String {
    let change = match change {
        Some(Change::Push(mode)) => format!("lex.push_mode(TokenMode::M{mode}).unwrap();"),
        Some(Change::Pop) => "lex.pop_mode();".to_owned(),
        Some(Change::Switch(mode)) => format!("lex.switch_mode(TokenMode::M{mode});"),
        None => String::new(),
    };
    let is_even = "lex.span().start % 2 == 0";
    let answer = match answer {
        Answer::Accept => String::new(),
        Answer::Skip => "lexgen::Skip".to_owned(),
        Answer::SkipAtOdd => {
            format!("if {is_even} {{ lexgen::Filter::Emit(()) }} else {{ lexgen::Filter::Skip }}")
        }
        Answer::RejectAtOdd => is_even.to_owned(),
        Answer::SwapAtOdd(other) => {
            let own = rule.variant.expect("a skip rule swaps nothing");
            format!("[Token::V{other}, Token::V{own}][usize::from({is_even})]")
        }
    };
    let shift = format!("crate::definition::Shift::{shift:?}");
    format!("|lex| {{ crate::callback::begin(lex, {number}, {shift}); {change} {answer} }}")
}
