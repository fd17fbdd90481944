//! Finds the longest match by trying each rule on each prefix.

use std::cmp::Reverse;
use std::iter::successors;

use lexgen::ErrorKind;
use regex_automata::dfa::{dense::DFA, Automaton, StartKind};
use regex_automata::util::primitives::StateID;
use regex_automata::{Anchored, Input, MatchKind};

use crate::definition::{Definition, Matcher, Rule};

/// A pattern that is matched at an offset in a text. Its anchors see the surrounding text.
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

    /// Returns each character boundary from `start` on, with the DFA's state there, until the DFA dies.
    fn states<'a>(
        &'a self,
        text: &'a str,
        start: usize,
    ) -> impl Iterator<Item = (usize, StateID)> + 'a {
        let input = Input::new(text).range(start..).anchored(Anchored::Yes);
        let first = self.0.start_state_forward(&input).unwrap();
        let step = move |&(end, state): &(usize, StateID)| {
            let next = self.0.next_state(state, *text.as_bytes().get(end)?);
            (!self.0.is_dead_state(next)).then_some((end + 1, next))
        };
        successors(Some((start, first)), step).filter(|&(end, _)| text.is_char_boundary(end))
    }

    /// Returns the end of each match at `start`, in order. The DFA reports a match one byte
    /// after its end.
    fn ends<'a>(&'a self, text: &'a str, start: usize) -> impl Iterator<Item = usize> + 'a {
        self.states(text, start).filter_map(|(end, state)| {
            let next = match text.as_bytes().get(end) {
                Some(&byte) => self.0.next_state(state, byte),
                None => self.0.next_eoi_state(state),
            };
            self.0.is_match_state(next).then_some(end)
        })
    }

    /// Returns the last `end` for which `text[start..end]` is a prefix of some match.
    fn reach(&self, text: &str, start: usize) -> usize {
        let can_go_on =
            |state| (0..=u8::MAX).any(|byte| !self.0.is_dead_state(self.0.next_state(state, byte)));
        let states = Vec::from_iter(self.states(text, start));
        let last = states.into_iter().rfind(|&(_, state)| can_go_on(state));
        last.map_or(start, |(end, _)| end)
    }
}

struct Compiled<'a> {
    number: usize,
    rule: &'a Rule,
    /// The rule's pattern, or the opening delimiter of a nested rule.
    body: Pattern,
    followed_by: Option<Pattern>,
    not_followed_by: Option<Pattern>,
}

impl Compiled<'_> {
    /// Whether the rule's trailing contexts let a match end at `end`.
    fn may_end_at(&self, text: &str, end: usize) -> bool {
        let comes =
            |context: &Option<Pattern>| Some(context.as_ref()?.ends(text, end).next().is_some());
        comes(&self.followed_by) != Some(false) && comes(&self.not_followed_by) != Some(true)
    }
}

pub struct Matchers<'a>(Vec<Compiled<'a>>);

impl<'a> Matchers<'a> {
    pub fn new(definition: &'a Definition) -> Self {
        let compile = |(number, rule): (usize, &'a Rule)| Compiled {
            number,
            rule,
            body: match rule.matcher {
                _ if definition.ignores_case(rule) => Pattern::new("[aA]"),
                Matcher::Token(text) | Matcher::Nested(text, _) => Pattern::literal(text),
                Matcher::Greedy(pattern) | Matcher::Lazy(pattern) => Pattern::new(pattern),
            },
            followed_by: rule.followed_by.map(Pattern::new),
            not_followed_by: rule.not_followed_by.map(Pattern::new),
        };
        Self(definition.rules.iter().enumerate().map(compile).collect())
    }

    pub fn on<'t>(&'t self, text: &'t str) -> Search<'t> {
        let allowed_ends = |own: &Compiled| {
            let is_allowed = |end| text.is_char_boundary(end) && own.may_end_at(text, end);
            (0..=text.len()).map(is_allowed).collect()
        };
        Search {
            text,
            rules: &self.0,
            allowed_ends: self.0.iter().map(allowed_ends).collect(),
        }
    }
}

/// The rules, applied to one text.
pub struct Search<'a> {
    text: &'a str,
    rules: &'a [Compiled<'a>],
    /// The result of [`Compiled::may_end_at`] for each rule and offset. Recomputing it for each token
    /// would take cubic time on a long run.
    allowed_ends: Vec<Vec<bool>>,
}

impl Search<'_> {
    fn end_of_match(&self, own: &Compiled, start: usize) -> Option<usize> {
        let is_allowed = |&end: &usize| end > start && self.allowed_ends[own.number][end];
        let mut ends = own.body.ends(self.text, start).filter(is_allowed);
        match own.rule.matcher {
            Matcher::Lazy(_) => ends.next(),
            _ => ends.last(),
        }
    }

    pub fn any_matches(&self, start: usize, is_active: impl Fn(&Rule) -> bool) -> bool {
        self.rules
            .iter()
            .any(|own| is_active(own.rule) && self.end_of_match(own, start).is_some())
    }

    /// Returns the number of the rule that wins at `start`, or the error there, and the end of that
    /// match or error.
    pub fn longest(
        &self,
        start: usize,
        is_active: impl Fn(&Rule) -> bool,
    ) -> (Result<usize, ErrorKind>, usize) {
        let text = self.text;
        let active = || self.rules.iter().filter(|own| is_active(own.rule));
        let matches = active().filter_map(|own| {
            let is_token = matches!(own.rule.matcher, Matcher::Token(_) | Matcher::Nested(..));
            Some((
                self.end_of_match(own, start)?,
                own.rule.priority,
                is_token,
                Reverse(own.number),
            ))
        });
        if let Some((end, _, _, Reverse(number))) = matches.max() {
            let Matcher::Nested(open, close) = self.rules[number].rule.matcher else {
                return (Ok(number), end);
            };
            return match balance(text, end, open, close) {
                Some(end) => (Ok(number), end),
                None => (Err(ErrorKind::Unterminated), text.len()),
            };
        }
        let reach = active().map(|own| own.body.reach(text, start)).max();
        let Some(end) = reach.filter(|&end| end > start) else {
            let character = text[start..].chars().next().unwrap();
            return (Err(ErrorKind::Unexpected), start + character.len_utf8());
        };
        let matches_all = |own: &Compiled| own.body.ends(text, start).any(|own| own == end);
        if active().any(|own| own.rule.has_context() && matches_all(own)) {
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
