//! Longest match, by trying each rule on each prefix.

use std::cmp::Reverse;

use lexgen::ErrorKind;
use regex_automata::dfa::{dense::DFA, Automaton, StartKind};
use regex_automata::util::primitives::StateID;
use regex_automata::{Anchored, Input, MatchKind};

use crate::definition::{Definition, Matcher, Rule};

/// A pattern that is matched at a place in a text, and sees the text around it.
struct Pattern(DFA<Vec<u32>>);

impl Pattern {
    fn new(pattern: &str) -> Self {
        let config = DFA::config()
            .match_kind(MatchKind::All)
            .start_kind(StartKind::Anchored);
        Self(DFA::builder().configure(config).build(pattern).unwrap())
    }

    fn literal(text: &str) -> Self {
        Self::new(
            &text
                .bytes()
                .map(|byte| format!(r"\x{byte:02X}"))
                .collect::<String>(),
        )
    }

    fn state_after(&self, text: &str, start: usize, end: usize) -> StateID {
        let input = Input::new(text).range(start..).anchored(Anchored::Yes);
        let first = self.0.start_state_forward(&input).unwrap();
        text[start..end]
            .bytes()
            .fold(first, |state, byte| self.0.next_state(state, byte))
    }

    /// The DFA tells of a match one byte after its end.
    fn matches(&self, text: &str, start: usize, end: usize) -> bool {
        let state = self.state_after(text, start, end);
        self.0.is_match_state(match text.as_bytes().get(end) {
            Some(&next) => self.0.next_state(state, next),
            None => self.0.next_eoi_state(state),
        })
    }

    /// Whether `text[start..end]` is the start of some match.
    fn begins(&self, text: &str, start: usize, end: usize) -> bool {
        let state = self.state_after(text, start, end);
        (0..=u8::MAX).any(|byte| !self.0.is_dead_state(self.0.next_state(state, byte)))
    }

    fn comes_at(&self, text: &str, start: usize) -> bool {
        ends_after(text, start)
            .chain([start])
            .any(|end| self.matches(text, start, end))
    }
}

fn ends_after(text: &str, start: usize) -> impl Iterator<Item = usize> + '_ {
    (start + 1..=text.len()).filter(|&end| text.is_char_boundary(end))
}

struct Compiled<'a> {
    number: usize,
    rule: &'a Rule,
    /// For a nested rule, the opener.
    body: Pattern,
    followed_by: Option<Pattern>,
    not_followed_by: Option<Pattern>,
}

impl Compiled<'_> {
    fn end_of_match(&self, text: &str, start: usize) -> Option<usize> {
        let comes = |context: &Option<Pattern>, end| Some(context.as_ref()?.comes_at(text, end));
        let mut ends = ends_after(text, start).filter(|&end| {
            self.body.matches(text, start, end)
                && comes(&self.followed_by, end) != Some(false)
                && comes(&self.not_followed_by, end) != Some(true)
        });
        match self.rule.matcher {
            Matcher::Lazy(_) => ends.next(),
            _ => ends.last(),
        }
    }
}

pub struct Matchers<'a>(Vec<Compiled<'a>>);

impl<'a> Matchers<'a> {
    pub fn new(definition: &'a Definition) -> Self {
        let compile = |(number, rule): (usize, &'a Rule)| Compiled {
            number,
            rule,
            body: match rule.matcher {
                Matcher::Token(text) | Matcher::Nested(text, _) => Pattern::literal(text),
                Matcher::Greedy(pattern) | Matcher::Lazy(pattern) => Pattern::new(pattern),
            },
            followed_by: rule.followed_by.map(Pattern::new),
            not_followed_by: rule.not_followed_by.map(Pattern::new),
        };
        Self(definition.rules.iter().enumerate().map(compile).collect())
    }

    pub fn any_matches(&self, text: &str, start: usize, is_active: impl Fn(&Rule) -> bool) -> bool {
        self.0
            .iter()
            .any(|own| is_active(own.rule) && own.end_of_match(text, start).is_some())
    }

    /// The number of the rule that wins at `start`, or the error there; and where that ends.
    pub fn longest(
        &self,
        text: &str,
        start: usize,
        is_active: impl Fn(&Rule) -> bool,
    ) -> (Result<usize, ErrorKind>, usize) {
        let active = || self.0.iter().filter(|own| is_active(own.rule));
        let matches = active().filter_map(|own| {
            let is_token = matches!(own.rule.matcher, Matcher::Token(_) | Matcher::Nested(..));
            Some((
                own.end_of_match(text, start)?,
                own.rule.priority,
                is_token,
                Reverse(own.number),
            ))
        });
        if let Some((end, _, _, Reverse(number))) = matches.max() {
            let Matcher::Nested(open, close) = self.0[number].rule.matcher else {
                return (Ok(number), end);
            };
            return match balance(text, end, open, close) {
                Some(end) => (Ok(number), end),
                None => (Err(ErrorKind::Unterminated), text.len()),
            };
        }
        let can_go_on = |&end: &usize| active().any(|own| own.body.begins(text, start, end));
        let Some(end) = ends_after(text, start).take_while(can_go_on).last() else {
            return (
                Err(ErrorKind::Unexpected),
                ends_after(text, start).next().unwrap(),
            );
        };
        if active().any(|own| own.rule.has_context() && own.body.matches(text, start, end)) {
            (Err(ErrorKind::Rejected), end)
        } else {
            (Err(ErrorKind::Unterminated), end)
        }
    }
}

fn balance(text: &str, mut end: usize, open: &str, close: &str) -> Option<usize> {
    let mut depth = 1;
    while depth > 0 {
        if text[end..].starts_with(open) {
            (depth, end) = (depth + 1, end + open.len());
        } else if text[end..].starts_with(close) {
            (depth, end) = (depth - 1, end + close.len());
        } else {
            end += text[end..].chars().next()?.len_utf8();
        }
    }
    Some(end)
}
