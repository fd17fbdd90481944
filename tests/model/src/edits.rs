//! Makes random edits to a `TokenList` and compares it with the iterator, which other tests
//! compare with the model.

use std::ops::Range;

use fastrand::Rng;
use lexgen::__private::with_short_segments;

use crate::callback::{boundary_before, LOOKAHEAD};
use crate::texts::PIECES;
use crate::token::Token;

const EDITS: usize = 25;

fn lex<T: Token>(text: &str) -> Vec<(T, Range<usize>)> {
    T::lexer(text).tokens().collect()
}

pub fn first_difference<T: Token>(text: &str, rng: &mut Rng) -> Option<String> {
    let (mut text, segment_length) = (text.to_owned(), rng.usize(1..=3));
    let mut list = with_short_segments::<T>(&text, LOOKAHEAD, segment_length);
    let mut old = lex::<T>(&text);
    for _ in 0..EDITS {
        let old_text = text.clone();
        let start = boundary_before(&text, rng.usize(..=text.len()));
        let end = boundary_before(&text, start + [0, 0, 1, 2, 7][rng.usize(..5)]);
        let pieces = ["", "", "\r", "\u{feff}"].iter().chain(PIECES);
        let inserted = *rng.choice(Vec::from_iter(pieces)).unwrap();
        text.replace_range(start..end, inserted);

        let (change, new) = (
            list.edit(&text, start..end, inserted.len()),
            lex::<T>(&text),
        );
        let is_equal = list
            .iter()
            .eq(new.iter().map(|(token, span)| (token, span.clone())));
        // A token that has only moved is still at the same distance from the end of the text.
        let tail = |tokens: &[(T, Range<usize>)], text: &str| {
            let from_end = |(token, span): &(T, Range<usize>)| {
                (
                    std::mem::discriminant(token),
                    text.len() - span.start,
                    span.len(),
                )
            };
            Vec::from_iter(tokens.iter().map(from_end))
        };
        if !is_equal
            || old[..change.old.start] != new[..change.new.start]
            || tail(&old[change.old.end..], &old_text) != tail(&new[change.new.end..], &text)
        {
            return Some(format!(
                "from {old_text:?} to {text:?} at {start}..{end}, in segments of {segment_length}\nexpected: {new:?}\nfound: {list:?}\n{change:?}"
            ));
        }
        old = new;
    }
    None
}
