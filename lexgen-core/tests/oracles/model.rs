//! Random grammars, each both as a `Grammar` for the compiler and as expressions for the
//! reference matcher.

use std::cmp::Reverse;

use fastrand::Rng;
use lexgen_core::{CompileError, Dfa, Grammar, Rule, RuleId};

use crate::derivative::{Regex, LETTERS};
use crate::{pick, text};

pub struct ModelRule {
    pub id: RuleId,
    pub body: Regex,
    pub followed_by: Regex,
    pub not_followed_by: Regex,
    /// Of two matches of equal length, the one with the greater rank wins.
    pub rank: (i32, bool, Reverse<RuleId>),
}

#[derive(Default)]
pub struct Model {
    grammar: Grammar,
    pub rules: Vec<ModelRule>,
    /// The rules as text, for failure messages.
    pub shown: String,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Rules {
    /// Rules may match the empty string, or never win.
    Unchecked,
    Plain,
    WithContexts,
}

impl Model {
    /// Returns a random grammar that is within the size limit, and the result of compiling it.
    pub fn random(rng: &mut Rng, kind: Rules) -> (Self, Result<Dfa, CompileError>) {
        loop {
            let mut model = Self::default();
            for _ in 0..rng.usize(1..=4) {
                model.add_rule(rng, kind);
            }
            match model.grammar.clone().size_limit(500).compile() {
                Err(failure) if failure.to_string().contains("too large") => {}
                compiled => return (model, compiled),
            }
        }
    }

    fn add_rule(&mut self, rng: &mut Rng, kind: Rules) {
        let name = format!("R{}", self.rules.len());
        let is_token = rng.u8(..4) == 0;
        let (body, rule) = if is_token {
            let literal = text(rng, &LETTERS[..3], 3);
            self.shown += &format!("\ntoken {literal}");
            (Regex::literal(&literal), Rule::token(name, literal))
        } else {
            let is_sound = |body: &Regex| !body.matches_empty() && *body != Regex::Nothing;
            let (body, pattern) = std::iter::repeat_with(|| random_regex(rng, 6))
                .find(|(body, _)| kind == Rules::Unchecked || is_sound(body))
                .unwrap();
            self.shown += &format!("\nregex {pattern}");
            (body, Rule::regex(name, pattern))
        };
        let priority = pick(rng, &[0, 0, 0, 0, 1, -1]);
        self.shown += &format!(", priority {priority}");
        let mut rule = rule.priority(priority);
        if kind != Rules::Unchecked {
            rule = rule.allow_unreachable();
        }

        let (mut followed_by, mut not_followed_by) = (Regex::Empty, Regex::Nothing);
        if kind == Rules::WithContexts && rng.bool() {
            let (context, pattern) = random_regex(rng, 4);
            self.shown += &format!(", followed by {pattern}");
            (followed_by, rule) = (context, rule.followed_by(pattern));
        }
        if kind == Rules::WithContexts && rng.u8(..3) == 0 {
            let (context, pattern) = random_regex(rng, 4);
            self.shown += &format!(", not followed by {pattern}");
            (not_followed_by, rule) = (context, rule.not_followed_by(pattern));
        }
        let id = self.grammar.add_rule(rule);
        self.rules.push(ModelRule {
            id,
            body,
            followed_by,
            not_followed_by,
            rank: (priority, is_token, Reverse(id)),
        });
    }

    /// Returns what each rule has left to match before any text is read.
    pub fn start(&self) -> Vec<Regex> {
        self.rules.iter().map(|rule| rule.body.clone()).collect()
    }

    /// Returns the best rule that has finished matching and whose trailing context holds
    /// for `following`.
    pub fn winner(&self, rests: &[Regex], following: &str) -> Option<RuleId> {
        let matches = self.rules.iter().zip(rests).filter(|(rule, rest)| {
            rest.matches_empty()
                && rule.followed_by.starts(following)
                && !rule.not_followed_by.starts(following)
        });
        let best = matches.max_by_key(|(rule, _)| rule.rank);
        best.map(|(rule, _)| rule.id)
    }
}

/// Returns what each rule has left to match after `letter`, or `None` if no rule can continue.
pub fn step(rests: &[Regex], letter: char) -> Option<Vec<Regex>> {
    let rests: Vec<Regex> = rests.iter().map(|rest| rest.after(letter)).collect();
    let is_live = rests.iter().any(|rest| *rest != Regex::Nothing);
    is_live.then_some(rests)
}

fn random_regex(rng: &mut Rng, largest: usize) -> (Regex, String) {
    let size = rng.usize(1..=largest);
    Regex::random(rng, size)
}
