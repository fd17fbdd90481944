//! Checks that hostile input is read only a bounded number of times, as counted by the module `meter`.

use std::hint::black_box;

use lexgen::{ColumnUnit, LineIndex};

use crate::hostile::{Case, Delivery, CASES};
use crate::meter::{measure, visits};
use crate::pages::page_size;

/// The limit on passes over the input. A quadratic lexer makes one for each token, so thousands here.
const MOST_PASSES: usize = 24;

/// Returns the page visits needed to copy and lex `pages` pages, or `None` if they exceed the limit.
fn cost(case: &Case, pages: usize, delivery: Delivery) -> Option<usize> {
    let input = case.input(pages * page_size());
    let mut end = 0;
    let mut observe = |span: Option<std::ops::Range<usize>>| {
        end = span.map_or(end, |span| span.end);
        if visits() > MOST_PASSES * pages {
            // Stop now, because finishing could take hours.
            std::panic::resume_unwind(Box::new(()));
        }
    };
    // SAFETY: the copy and the stream's buffer are dropped before the closure returns.
    let run = || unsafe { measure(|| (case.lex)(&input.clone(), delivery, &mut observe)) };
    let visits = std::panic::catch_unwind(std::panic::AssertUnwindSafe(run)).ok()?;
    assert!(end + 1 >= input.len(), "{} stopped at {end}", case.name);
    Some(visits)
}

fn failures(is_linear: impl Fn(&Case) -> bool) -> Vec<&'static str> {
    let failed = CASES.iter().filter(|case| !is_linear(case));
    failed.map(|case| case.name).collect()
}

#[test]
fn the_meter_counts_passes() {
    for passes in [1, 7] {
        let read = || {
            let text = vec![1_u8; 10 * page_size()];
            (0..passes).for_each(|_| assert!(!black_box(&text).contains(&0)));
        };
        // SAFETY: the text is dropped before the closure returns.
        let visits = unsafe { measure(read) };
        assert!(
            (10 * passes..=10 * passes + 14).contains(&visits),
            "{visits}"
        );
    }
}

#[test]
fn ten_times_the_input_is_ten_times_the_work() {
    let is_linear = |case: &Case| match [5, 50].map(|pages| cost(case, pages, Delivery::Whole)) {
        [Some(small), Some(large)] => large <= 13 * small,
        _ => false,
    };
    assert_eq!(failures(is_linear), [""; 0]);
}

#[test]
fn a_stream_is_linear_byte_by_byte() {
    let is_linear = |case: &Case| cost(case, 6, Delivery::Chunks(1)).is_some();
    assert_eq!(failures(is_linear), [""; 0]);
}

#[test]
fn a_stream_is_linear_in_chunks() {
    let is_linear = |case: &Case| cost(case, 6, Delivery::Chunks(61)).is_some();
    assert_eq!(failures(is_linear), [""; 0]);
}

#[test]
fn a_line_index_does_not_read_a_long_line_again() {
    let look_up = || {
        let line = "é".repeat(20 * page_size());
        let index = LineIndex::new(&line);
        let before = visits();
        for offset in (0..line.len()).step_by(1000) {
            assert_eq!(
                index.position(offset, ColumnUnit::Utf16).column,
                offset / 2 + 1
            );
        }
        assert!(visits() - before <= 2 * 40);
    };
    // SAFETY: the line is dropped before the closure returns.
    unsafe { measure(look_up) };
}

#[test]
fn waiting_for_a_lookahead_forgets_nothing() {
    #[derive(lexgen::Lexer)]
    #[lexer(skip " ")]
    enum Token {
        #[token("z", |_| ())]
        Z,
        #[regex("z+!")]
        Shout,
    }
    let length = 6 * page_size();
    let lex = || {
        let mut stream = lexgen::stream::Stream::<Token>::new().lookahead(length);
        let mut count = 0;
        for chunk in ["z", " "].into_iter().flat_map(|chunk| vec![chunk; length]) {
            stream.push(chunk);
            stream.drain(|_, _| count += 1).unwrap();
            assert!(visits() <= MOST_PASSES * 12);
        }
        assert_eq!(count, length);
    };
    // SAFETY: the stream's buffer is dropped before the closure returns.
    unsafe { measure(lex) };
}

/// Each `/*` scans to the end of the text, unless the lexer remembers an earlier one that failed.
#[test]
fn a_list_moves_its_errors_in_one_pass() {
    #[derive(lexgen::Lexer, PartialEq)]
    #[lexer(skip " ", skip r"/\*.*?\*/")]
    enum Token {
        #[regex("[/*]")]
        Sign,
        #[lexer(error)]
        Error(lexgen::Error),
    }
    let edit = || {
        let text = "/* ? ".repeat(4 * page_size());
        let mut list = lexgen::TokenList::<Token>::new(&text[1..]);
        let before = visits();
        list.edit(&text, 0..0, 1);
        assert!(visits() - before <= MOST_PASSES * 20);
    };
    // SAFETY: the text and the list are dropped before the closure returns.
    unsafe { measure(edit) };
}
