//! Compares a derived lexer with the model, and shrinks any input on which they differ.

use fastrand::Rng;
use lexgen_test_common::random::shrink;

use crate::definition::{Definition, Marker};
use crate::model::{Item, Model};
use crate::script::{self, Step};
use crate::subject::Subject;
use crate::texts;

const SHORT_TEXTS: usize = 120;
const MEDIUM_TEXTS: usize = 30;
const LONG_TEXTS: usize = 10;
const SCRIPTS: usize = 200;

/// Suffixes that are enough to complete any match or trailing context, or to make it fail.
const ENDINGS: [&str; 12] = [
    "a",
    "b",
    "ab",
    ";",
    " ",
    "\n",
    "(",
    "<",
    ">",
    "{",
    "}}}}}}>>>>>>",
    "?",
];

pub fn check(seed: u64, number: u64, subject: &Subject) {
    let definition = Definition::random(seed, number);
    let comparison = Comparison {
        definition: &definition,
        model: Model::new(&definition),
        subject,
    };
    let mut rng = Rng::with_seed(seed ^ number);
    let fail = |difference: String| panic!("LEXGEN_TEST_SEED={seed}\n{definition}{difference}");
    let compare = |text: &str, chunk_size: usize| {
        if comparison.difference(text, chunk_size).is_some() {
            let text = String::from_iter(shrink(text.chars().collect(), |text| {
                comparison
                    .difference(&String::from_iter(text), chunk_size)
                    .is_some()
            }));
            let difference = comparison.difference(&text, chunk_size).unwrap();
            fail(format!("input: {text:?}\n{difference}"));
        }
    };
    let edit = |text: &str, rng: &mut Rng| {
        if let Some(difference) = (subject.edit)(text, rng) {
            fail(difference);
        }
    };
    for round in 0..SHORT_TEXTS {
        let text = texts::short(&mut rng);
        compare(&text, [1, 1, 2, 3, 7][round % 5]);
        if round % 6 == 0 {
            edit(&text.repeat(4), &mut rng);
        }
    }
    for round in 0..SCRIPTS {
        let text = if round % 2 == 0 {
            texts::short(&mut rng)
        } else {
            texts::medium(&mut rng)
        };
        let script = script::random(&mut rng, definition.mode_count);
        if let Some(difference) = comparison.script_difference(&text, script) {
            fail(difference);
        }
    }
    // A stream takes the fast path only in chunks of more than 16 bytes.
    for round in 0..MEDIUM_TEXTS {
        compare(&texts::medium(&mut rng), [1, 7, 19, 33, 64][round % 5]);
    }
    for round in 0..LONG_TEXTS {
        let text = texts::long(&mut rng);
        compare(&text, [3, 33, 100, 400, 2000][round % 5]);
        if round % 5 == 0 {
            edit(&text, &mut rng);
        }
    }
}

struct Comparison<'a> {
    definition: &'a Definition,
    model: Model<'a>,
    subject: &'a Subject,
}

impl Comparison<'_> {
    fn difference(&self, text: &str, chunk_size: usize) -> Option<String> {
        let expected = self.model.lex(text)?;
        let differs = |way: &str, found: &dyn std::fmt::Debug| {
            Some(format!("model: {expected:?}\n{way}: {found:?}"))
        };
        let found = (self.subject.iterate)(text);
        if found != expected {
            return differs("iterator", &found);
        }
        let found = (self.subject.navigate)(text);
        if found != expected.items {
            return differs("with peek and rewind", &found);
        }
        // A saved state does not record where a `must_close` error starts, so compare only the ends.
        let ends =
            |items: &[Item]| Vec::from_iter(items.iter().map(|(result, span)| (*result, span.end)));
        let found = (self.subject.resume)(text);
        if ends(&found) != ends(&expected.items) {
            return differs("resumed at each item", &found);
        }
        let chunks: Vec<&[u8]> = text.as_bytes().chunks(chunk_size).collect();
        let found = (self.subject.stream)(&chunks, true);
        if found != expected {
            return differs(&format!("in chunks of {chunk_size}"), &found);
        }
        self.late_item(text, &chunks)
    }

    /// If the lexer and the model differ on `script`, shrinks the script and describes the difference.
    fn script_difference(&self, text: &str, script: Vec<Step>) -> Option<String> {
        let difference = |script: &[Step]| {
            let expected = script::expected(&self.model, text, script);
            let found = (self.subject.follow)(text, script);
            (found != expected).then(|| format!("model: {expected:?}\nlexer: {found:?}"))
        };
        difference(&script)?;
        let script = shrink(script, |script| difference(script).is_some());
        Some(format!(
            "input: {text:?}\nscript: {script:?}\n{}",
            difference(&script)?
        ))
    }

    /// Finds an item that a stream withholds although no further input can change it. Lexers with
    /// callbacks or indentation are exempt: a callback waits for its lookahead, and indentation for a
    /// line's first token.
    fn late_item(&self, text: &str, chunks: &[&[u8]]) -> Option<String> {
        let has_callbacks = self
            .definition
            .rules
            .iter()
            .any(|rule| rule.callback.is_some());
        if has_callbacks || self.definition.marked(Marker::Indent).is_some() {
            return None;
        }
        let yielded = (self.subject.stream)(chunks, false).items.len();
        let next = |ending: &str| {
            (self.subject.iterate)(&format!("{text}{ending}"))
                .items
                .get(yielded)
                .cloned()
        };
        let waiting = next("")?;
        let mut endings = vec![String::new()];
        for _ in 0..3 {
            endings = endings
                .iter()
                .flat_map(|ending| ENDINGS.map(|more| format!("{ending}{more}")))
                .collect();
            if endings
                .iter()
                .any(|ending| next(ending).as_ref() != Some(&waiting))
            {
                return None;
            }
        }
        Some(format!("the stream keeps back {waiting:?}"))
    }
}
