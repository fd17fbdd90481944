//! A text and its `TokenList`, with methods that make and time edits.

use std::ops::Range;
use std::time::Instant;

use fastrand::Rng;
use lexgen::{TokenChange, TokenList};
use lexgen_benches::Result;

use crate::heap;
use crate::language::Language;

pub struct Document<T: Language> {
    text: String,
    list: TokenList<T>,
}

/// Runs `work`, and returns its result and the seconds that it took.
fn timed<R>(work: impl FnOnce() -> R) -> (R, f64) {
    let start = Instant::now();
    let outcome = std::hint::black_box(work());
    (outcome, start.elapsed().as_secs_f64())
}

impl<T: Language> Document<T> {
    /// Returns a new document, and the seconds that `TokenList::new` took.
    pub fn open(text: &str) -> (Self, f64) {
        let text = text.to_owned();
        let (list, seconds) = timed(|| TokenList::<T>::new(&text));
        (Self { text, list }, seconds)
    }

    pub fn token_count(&self) -> usize {
        self.list.len()
    }

    pub fn check(&self) -> Result<()> {
        let listed = self.list.iter().map(|(&token, span)| (token, span));
        if !listed.eq(T::tokens(&self.text)) {
            return Err(format!("{}: the list has other tokens than the lexer", T::TITLE).into());
        }
        Ok(())
    }

    /// Makes an edit. Returns the change, and the seconds that `TokenList::edit` took.
    fn edit(&mut self, replaced: Range<usize>, inserted: &str) -> (TokenChange, f64) {
        self.text.replace_range(replaced.clone(), inserted);
        timed(|| self.list.edit(&self.text, replaced, inserted.len()))
    }

    /// Types `key` inside `count` random names, and returns the mean time in seconds.
    pub fn type_in_names(&mut self, key: &str, count: usize, rng: &mut Rng) -> f64 {
        let keystroke = |_| {
            let offset = self.offset_inside_a_name(rng);
            self.edit(offset..offset, key).1
        };
        (0..count).map(keystroke).sum::<f64>() / count as f64
    }

    fn offset_inside_a_name(&self, rng: &mut Rng) -> usize {
        loop {
            let (&token, span) = self.list.get(rng.usize(..self.list.len())).unwrap();
            if token == T::NAME && span.len() > 1 && self.text[span.clone()].is_ascii() {
                return rng.usize(span.start + 1..span.end);
            }
        }
    }

    /// Types `opener` before the first name and deletes it again. Returns the seconds that
    /// each edit took.
    pub fn open_and_close(&mut self, opener: &str) -> Result<[f64; 2]> {
        let first_name = self.list.iter().find(|(&token, _)| token == T::NAME);
        let start = first_name.ok_or("the text has no name")?.1.start;
        Ok([
            self.change_the_rest(start..start, opener)?,
            self.change_the_rest(start..start + opener.len(), "")?,
        ])
    }

    /// Pastes the text over itself, and returns the seconds that this took.
    pub fn replace_all(&mut self) -> Result<f64> {
        self.change_the_rest(0..self.text.len(), &self.text.clone())
    }

    /// Times an edit that must change all later tokens. Fails if any token after the change is kept,
    /// apart from empty ones such as the final dedents.
    fn change_the_rest(&mut self, replaced: Range<usize>, inserted: &str) -> Result<f64> {
        let (change, seconds) = self.edit(replaced, inserted);
        let mut kept = self.list.iter().skip(change.new.end);
        if kept.any(|(_, span)| !span.is_empty()) {
            return Err(format!("{}: relexing stopped early: {change:?}", T::TITLE).into());
        }
        self.check()?;
        Ok(seconds)
    }

    /// Cuts `count` random ranges of up to 100 tokens, and pastes each back.
    pub fn cut_and_paste(&mut self, count: usize, rng: &mut Rng) {
        for _ in 0..count {
            let start = self.offset_inside_a_name(rng);
            let last = self.list.indices_in(start..start).start + rng.usize(..100);
            let end = self.list.get(last).map_or(start, |(_, span)| span.end);
            let cut = self.text[start..end].to_owned();
            self.edit(start..end, "");
            self.edit(start..start, &cut);
        }
    }

    /// Returns the list's heap bytes per token, not counting the size of the token itself.
    pub fn into_overhead(self) -> f64 {
        let count = self.list.len() as f64;
        heap::freed_by_dropping(self.list) as f64 / count - size_of::<T>() as f64
    }
}
