//! Random lexer definitions. The build script writes them as enums, and the tests build the same
//! rules through the library, so the two sides share no attribute parsing.

// The build script and the tests each use only part of this module.
#![allow(dead_code, unused_imports)]

mod draft;
mod families;
mod patterns;
mod render;

use lexgen_core::{Dfa, Grammar, ModeId};

use draft::Draft;
pub use families::FULL_SET;
pub use lexgen_test_common::render::{literal, Change};

pub const BOM: &str = "\u{feff}";

/// Non-ASCII characters of each UTF-8 width, at the edges of each width, and inside and
/// outside common classes.
pub const WIDE: &str = "\u{80}\u{85}\u{a0}ÉßéÿſΣλςσЖж٣\u{301}\u{7ff}\u{800}\u{2028}€\u{212a}→中\
                        \u{d7ff}\u{e000}\u{feff}\u{ffff}\u{10000}𝒳😀\u{10ffff}";

#[derive(Clone, Default)]
pub struct Definition {
    pub family: &'static str,
    pub utf8: bool,
    pub keep_bom: bool,
    /// 0 if the enum declares no modes.
    pub mode_count: usize,
    /// The skip rules come first, then the other rules in the order of their variants.
    pub rules: Vec<Rule>,
    pub variants: Vec<Shape>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Unit,
    Slice,
    Callback,
}

#[derive(Clone)]
pub enum Matcher {
    Token(Vec<u8>),
    Regex(String),
    Nested(String, String),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Case {
    Exact,
    IgnoreAscii,
    Ignore,
}

#[derive(Clone)]
pub struct Rule {
    pub matcher: Matcher,
    /// `None` for a skip rule.
    pub variant: Option<usize>,
    pub case: Case,
    pub priority: i32,
    pub followed_by: Option<String>,
    pub not_followed_by: Option<String>,
    pub modes: Vec<usize>,
    pub change: Option<Change>,
    /// The word that this rule's regex matches, if any. Inputs include near misses of it.
    pub word: Option<String>,
}

pub fn family_name(number: u64) -> &'static str {
    families::of(number).name
}

impl Definition {
    /// Returns a random definition and its DFA, which depend only on the arguments. Successive numbers
    /// cycle through the families.
    pub fn random(seed: u64, number: u64) -> (Self, Dfa) {
        let family = families::of(number);
        let mut rng = fastrand::Rng::with_seed(seed.wrapping_mul(0x9E37_79B9_7F4A_7C15) ^ number);
        for _ in 0..100 {
            let mut draft = Draft::new(family.name, family.round, rng.fork());
            (family.write)(&mut draft);
            let mut definition = draft.finish();
            let dfa = definition.grammar().compile().or_else(|failure| {
                for error in failure.errors().iter().rev() {
                    let refused = error.rule().map_or(usize::MAX, |rule| rule.index());
                    if refused < definition.rules.len() {
                        definition.rules.remove(refused);
                    }
                }
                definition.grammar().compile()
            });
            match dfa {
                Ok(dfa) if family.states.contains(&dfa.state_count()) => return (definition, dfa),
                _ => {}
            }
        }
        panic!("the family `{}` makes no valid grammar", family.name);
    }

    pub fn takes(&self, input: &[u8]) -> bool {
        !self.utf8 || std::str::from_utf8(input).is_ok()
    }

    pub fn literals(&self) -> Vec<&[u8]> {
        let mut literals: Vec<&[u8]> = Vec::new();
        for rule in &self.rules {
            match &rule.matcher {
                Matcher::Token(text) => literals.push(text),
                Matcher::Regex(_) => literals.extend(rule.word.as_ref().map(String::as_bytes)),
                Matcher::Nested(open, close) => {
                    literals.extend([open, close].map(String::as_bytes))
                }
            }
        }
        literals
    }

    /// Returns a DFA for each trailing context. It matches `#` and then the context, because a context
    /// may match the empty string and a rule may not.
    pub fn contexts(&self) -> Vec<Dfa> {
        let rules = self.rules.iter();
        let contexts = rules.flat_map(|rule| rule.followed_by.iter().chain(&rule.not_followed_by));
        let compile = |context| {
            let mut grammar = Grammar::new().utf8(self.utf8);
            grammar.add_rule(lexgen_core::Rule::regex(
                "Context",
                format!("#(?:{context})"),
            ));
            grammar.compile().ok()
        };
        contexts.filter_map(compile).collect()
    }

    fn grammar(&self) -> Grammar {
        let mut grammar = Grammar::new().utf8(self.utf8);
        if self.keep_bom {
            grammar = grammar.keep_bom();
        }
        let modes = (0..self.mode_count).map(|mode| grammar.add_mode(format!("M{mode}")));
        let modes: Vec<ModeId> = modes.collect();
        for rule in &self.rules {
            grammar.add_rule(rule.build(&modes));
        }
        grammar
    }
}

impl Rule {
    fn build(&self, modes: &[ModeId]) -> lexgen_core::Rule {
        use lexgen_core::Rule;
        let name = format!("{:?}", self.variant);
        let mut rule = match &self.matcher {
            Matcher::Token(text) => match std::str::from_utf8(text) {
                Ok(text) => Rule::token(name, text),
                Err(_) => Rule::token(name, &text[..]),
            },
            Matcher::Regex(pattern) => Rule::regex(name, &**pattern),
            Matcher::Nested(open, close) => Rule::nested(name, &**open, &**close),
        };
        rule = match self.case {
            Case::Exact => rule,
            Case::IgnoreAscii => rule.ignore_ascii_case(),
            Case::Ignore => rule.ignore_case(),
        };
        rule = match self.change {
            None => rule,
            Some(Change::Push(mode)) => rule.push(modes[mode]),
            Some(Change::Pop) => rule.pop(),
            Some(Change::Switch(mode)) => rule.switch(modes[mode]),
        };
        if let Some(context) = &self.followed_by {
            rule = rule.followed_by(&**context);
        }
        if let Some(context) = &self.not_followed_by {
            rule = rule.not_followed_by(&**context);
        }
        if !self.modes.is_empty() {
            rule = rule.modes(self.modes.iter().map(|&mode| modes[mode]));
        }
        if self.variant.is_none() {
            rule = rule.skip();
        }
        rule.priority(self.priority).allow_unreachable()
    }
}
