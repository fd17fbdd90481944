//! A definition under construction, to which a family adds its rules.

use fastrand::Rng;

use super::{Case, Definition, Matcher, Rule, Shape};

pub struct Draft {
    pub rng: Rng,
    pub definition: Definition,
    round: usize,
}

impl Draft {
    pub fn new(family: &'static str, round: usize, mut rng: Rng) -> Self {
        let definition = Definition {
            family,
            utf8: true,
            keep_bom: rng.u8(..8) == 0,
            ..Definition::default()
        };
        Self {
            rng,
            definition,
            round,
        }
    }

    pub fn over_bytes(&mut self) {
        (self.definition.utf8, self.definition.keep_bom) = (false, false);
    }

    pub fn one_in(&mut self, odds: u8) -> bool {
        self.rng.u8(..odds) == 0
    }

    pub fn pick<T: Copy>(&mut self, values: &[T]) -> T {
        values[self.rng.usize(..values.len())]
    }

    /// Picks the next of `values` for each successive grammar of a family, so that no value
    /// is missed by chance.
    pub fn turn<T: Copy>(&self, values: &[T]) -> T {
        values[self.round % values.len()]
    }

    /// Picks between `least` and `most` distinct values.
    pub fn some<T: Copy>(&mut self, values: &[T], least: usize, most: usize) -> Vec<T> {
        let mut values = values.to_vec();
        self.rng.shuffle(&mut values);
        values.truncate(self.rng.usize(least..=most));
        values
    }

    pub fn word(&mut self, letters: &str, least: usize, most: usize) -> String {
        let letters: Vec<char> = letters.chars().collect();
        let length = self.rng.usize(least..=most);
        (0..length).map(|_| self.pick(&letters)).collect()
    }

    pub fn token(&mut self, text: impl Into<Vec<u8>>) -> &mut Rule {
        self.rule(Matcher::Token(text.into()))
    }

    pub fn regex(&mut self, pattern: impl Into<String>) -> &mut Rule {
        self.rule(Matcher::Regex(pattern.into()))
    }

    pub fn skip(&mut self, pattern: impl Into<String>) -> &mut Rule {
        let rule = self.regex(pattern);
        rule.variant = None;
        rule
    }

    /// Adds a regex rule, which is a skip rule one time in `odds`.
    pub fn regex_or_skip(&mut self, pattern: impl Into<String>, odds: u8) -> &mut Rule {
        if self.one_in(odds) {
            self.skip(pattern)
        } else {
            self.regex(pattern)
        }
    }

    pub fn rule(&mut self, matcher: Matcher) -> &mut Rule {
        let priority = if self.one_in(10) {
            self.pick(&[-1, 1, 2])
        } else {
            0
        };
        self.definition.rules.push(Rule {
            matcher,
            variant: Some(0),
            case: Case::Exact,
            priority,
            followed_by: None,
            not_followed_by: None,
            modes: Vec::new(),
            change: None,
            word: None,
        });
        self.definition.rules.last_mut().unwrap()
    }

    /// Shuffles the rules, and distributes them among variants of all shapes.
    pub fn finish(mut self) -> Definition {
        let mut rules = std::mem::take(&mut self.definition.rules);
        self.rng.shuffle(&mut rules);
        rules.sort_by_key(|rule| rule.variant);
        let all_units = self.one_in(2);
        let mut variants = vec![Shape::Unit];
        for rule in rules.iter_mut().filter(|rule| rule.variant.is_some()) {
            rule.variant = Some(variants.len() - 1);
            if !self.one_in(10) {
                variants.push(match self.rng.u8(..8) {
                    0 if !all_units => Shape::Slice,
                    1 if !all_units => Shape::Callback,
                    _ => Shape::Unit,
                });
            }
        }
        Definition {
            rules,
            variants,
            ..self.definition
        }
    }
}
