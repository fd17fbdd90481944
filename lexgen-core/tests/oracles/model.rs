//! Random grammars, each as the compiler takes it and as expressions for the reference matcher.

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
    /// The greater wins.
    pub rank: (i32, bool, Reverse<RuleId>),
}

#[derive(Default)]
pub struct Model {
    grammar: Grammar,
    pub rules: Vec<ModelRule>,
    /// The rules as a failure shows them.
    pub shown: String,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Rules {
    /// Any may be empty or idle.
    Unchecked,
    Plain,
    WithContexts,
}

impl Model {
    /// A grammar that is not too large, and what the compiler makes of it.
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

    /// What each rule must still match, before any text is read.
    pub fn start(&self) -> Vec<Regex> {
        self.rules.iter().map(|rule| rule.body.clone()).collect()
    }

    /// The best rule that has nothing left to match, and whose context holds before `following`.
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

/// What each rule must still match after `letter`, unless none can go on.
pub fn step(rests: &[Regex], letter: char) -> Option<Vec<Regex>> {
    let rests: Vec<Regex> = rests.iter().map(|rest| rest.after(letter)).collect();
    let is_live = rests.iter().any(|rest| *rest != Regex::Nothing);
    is_live.then_some(rests)
}

fn random_regex(rng: &mut Rng, largest: usize) -> (Regex, String) {
    let size = rng.usize(1..=largest);
    Regex::random(rng, size)
}
