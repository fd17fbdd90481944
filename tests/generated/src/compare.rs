//! Compares a derived lexer with the table scanner, and shrinks any input on which they differ.

use std::panic::catch_unwind;

use fastrand::Rng;
use lexgen::{Error, ErrorKind};
use lexgen_core::{Dfa, Lexeme, LexemeKind};
use lexgen_test_common::random::shrink;

use crate::definition::{literal, Definition, Matcher, BOM};
use crate::inputs;
use crate::subject::{Item, Subject};

const CHUNK_SIZES: [usize; 8] = [1, 1, 2, 3, 7, 16, 33, 100];

pub fn check(seed: u64, number: u64, subject: &Subject) {
    let (definition, dfa) = Definition::random(seed, number);
    let comparison = Comparison {
        definition: &definition,
        dfa: &dfa,
        subject,
    };
    let mut rng = Rng::with_seed(seed ^ number);
    for input in inputs::all(&definition, &dfa, &mut rng) {
        // Stream only some inputs: the many short ones are similar, and streams are slow in
        // a debug build.
        let odds = if input.len() > 100 { 2 } else { 8 };
        let is_streamed = subject.stream.is_some() && rng.u8(..odds) == 0;
        let chunk_size = rng.choice(CHUNK_SIZES).filter(|_| is_streamed);
        if comparison.difference(&input, chunk_size).is_some() {
            let input = shrink(input, |input| {
                definition.takes(input) && comparison.difference(input, chunk_size).is_some()
            });
            panic!(
                "LEXGEN_TEST_SEED={seed} LEXGEN_TEST_ONLY={number}\n{definition}input: {}\n{}",
                literal(&input),
                comparison.difference(&input, chunk_size).unwrap(),
            );
        }
    }
}

struct Comparison<'a> {
    definition: &'a Definition,
    dfa: &'a Dfa,
    subject: &'a Subject,
}

impl Comparison<'_> {
    /// Describes how the iterator's result for `input` is wrong, if it is. If there is a `chunk_size`,
    /// this also checks the stream.
    fn difference(&self, input: &[u8], chunk_size: Option<usize>) -> Option<String> {
        let (expected, subject) = (self.table_items(input), self.subject);
        let whole = catch_unwind(|| (subject.lex)(input));
        self.mismatch(&expected, whole.ok()).or_else(|| {
            let size = chunk_size?;
            let streamed = catch_unwind(|| subject.lex_in_chunks(input, size));
            let mismatch = self.mismatch(&expected, streamed.ok())?;
            Some(format!("streamed in chunks of {size}: {mismatch}"))
        })
    }

    fn mismatch(&self, expected: &[Lexeme], found: Option<Vec<Item>>) -> Option<String> {
        let Some(found) = found else {
            return Some("the derived lexer panicked".to_owned());
        };
        let agree = |&index: &usize| match (expected.get(index), found.get(index)) {
            (Some(lexeme), Some(item)) => self.agree(lexeme, item),
            _ => false,
        };
        let index = (0..expected.len().max(found.len())).find(|index| !agree(index))?;
        Some(format!(
            "item {index} differs (rules count from 0, as written)\n  table: {:?}\nderived: {:?}",
            expected.get(index),
            found.get(index),
        ))
    }

    /// Returns the table scanner's lexemes without the skips, after checking that the lexemes cover the
    /// input with no gaps or overlaps.
    fn table_items(&self, input: &[u8]) -> Vec<Lexeme> {
        let Definition { utf8, keep_bom, .. } = *self.definition;
        let has_bom = utf8 && !keep_bom && input.starts_with(BOM.as_bytes());
        let mut end = if has_bom { BOM.len() } else { 0 };
        let mut items = Vec::new();
        for lexeme in self.dfa.scan(input) {
            let splits_character = utf8 && input[end] & 0xC0 == 0x80;
            assert!(
                lexeme.span.start == end && lexeme.span.end > end && !splits_character,
                "{lexeme:?} does not tile {}\n{}",
                literal(input),
                self.definition,
            );
            end = lexeme.span.end;
            if !matches!(lexeme.kind, LexemeKind::Skip(_)) {
                items.push(lexeme);
            }
        }
        assert_eq!(end, input.len(), "{}", self.definition);
        items
    }

    fn agree(&self, lexeme: &Lexeme, (result, span): &Item) -> bool {
        *span == lexeme.span
            && match (lexeme.kind, result) {
                (LexemeKind::Token(rule), Ok(variant)) => {
                    self.definition.rules[rule.index()].variant == Some(*variant)
                }
                (kind, Err(error)) => error.span() == *span && self.is_error(kind, error),
                (_, Ok(_)) => false,
            }
    }

    fn is_error(&self, expected: LexemeKind, error: &Error) -> bool {
        match (expected, error.kind()) {
            (LexemeKind::Unterminated(Some(rule)), ErrorKind::Unterminated) => {
                let rules = &self.definition.rules;
                let rule = &rules[rule.index()];
                let is_alone = rules.iter().filter(|r| r.variant == rule.variant).count() == 1;
                match (rule.variant, &rule.matcher) {
                    (Some(variant), Matcher::Regex(_)) if is_alone => {
                        error.to_string().ends_with(&format!(" V{variant}"))
                    }
                    _ => true,
                }
            }
            (LexemeKind::Unterminated(None), ErrorKind::Unterminated)
            | (LexemeKind::Unexpected, ErrorKind::Unexpected)
            | (LexemeKind::Rejected(_), ErrorKind::Rejected)
            | (LexemeKind::TooDeep, ErrorKind::TooDeep) => true,
            _ => false,
        }
    }
}
