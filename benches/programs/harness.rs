//! The command line of every measured program: `PROGRAM FILE whole|lines (PASSES CALLER... | list)`.
//!
//! For each caller, the program prints a line with the time of the best pass in nanoseconds, the
//! checksum of the tokens, and the number of heap allocations. With `list`, it prints each token as
//! `kind start end value`.

#![allow(dead_code)] // No program uses all of it.

#[path = "../../tests/support/heap.rs"]
mod heap;

use std::hint::black_box;
use std::io::{BufWriter, Write};
use std::ops::Range;
use std::time::{Duration, Instant};

const USAGE: &str = "usage: PROGRAM FILE whole|lines (PASSES CALLER... | list)";

/// The kind number that represents an error.
pub const ERROR: u32 = 0xFFFF;

/// The input is never freed, so that the type of a caller's result needs no lifetime.
type Text = &'static str;

/// Receives the kind and span of each token, and a hash of its value.
pub type Sink<'a> = &'a mut dyn FnMut(u32, Range<usize>, u64);

/// Adds a token to a checksum, so that no engine can skip computing its kind or its span.
#[inline(always)]
pub fn fold(sum: u64, kind: u32, span: Range<usize>) -> u64 {
    let token = kind as u64 + span.start as u64 + ((span.end as u64) << 16);
    sum.rotate_left(7).wrapping_add(token)
}

/// The result of running a caller on a text.
pub trait Outcome {
    fn checksum(&self) -> u64;
}

impl Outcome for u64 {
    fn checksum(&self) -> u64 {
        *self
    }
}

/// A way to use the lexer, with the name that selects it on the command line.
pub struct Caller<'a> {
    name: &'static str,
    measure: Box<dyn Fn(&[Text], u32) + 'a>,
}

pub fn caller<'a, T: Outcome>(name: &'static str, lex: impl Fn(Text) -> T + 'a) -> Caller<'a> {
    // `black_box` keeps the caller from being inlined into the timing loop.
    let measure = Box::new(move |texts: &[Text], passes| measure(texts, passes, black_box(&lex)));
    Caller { name, measure }
}

/// Times the callers named on the command line, or prints the tokens that `list` finds.
pub fn run(callers: &[Caller], list: Option<&dyn Fn(&str, Sink)>) {
    // Link the whole harness and the standard float parser into every program, so that programs differ
    // in size only by their lexers and callers.
    let (callers, list) = black_box((callers, list));
    black_box(black_box("0").parse::<f64>().is_ok());

    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [path, split, action, names @ ..] = &arguments[..] else {
        eprintln!("{USAGE}");
        std::process::exit(2);
    };
    let file = std::fs::read_to_string(path).expect("FILE must be readable UTF-8");
    let file: Text = file.leak();
    let texts: Vec<Text> = match split.as_str() {
        "lines" => file.lines().collect(),
        _ => vec![file],
    };
    if action == "list" {
        return print_tokens(file, &texts, list.expect("this program lists no tokens"));
    }
    let passes = action.parse().expect("PASSES must be a number");
    for name in names {
        let caller = callers.iter().find(|caller| caller.name == name);
        (caller.expect("this program has no such caller").measure)(&texts, passes);
    }
}

fn measure<T: Outcome>(texts: &[Text], passes: u32, lex: &dyn Fn(Text) -> T) {
    let allocations_before = heap::ALLOCATIONS.get();
    // This pass is not timed. It also warms the caches and the heap.
    let mut sum = 0u64;
    for text in texts {
        sum = sum.rotate_left(1).wrapping_add(lex(text).checksum());
    }
    let mut best = Duration::MAX;
    for _ in 0..passes {
        best = best.min(time_pass(texts, lex));
    }
    let allocations = heap::ALLOCATIONS.get() - allocations_before;
    println!("{} {sum} {allocations}", best.as_nanos());
}

/// Times one pass. The clock stops before the last result is freed, so for a whole file no
/// freeing is timed.
fn time_pass<T>(texts: &[Text], lex: &dyn Fn(Text) -> T) -> Duration {
    let (last, others) = texts.split_last().expect("FILE must not be empty");
    let start = Instant::now();
    for text in others {
        black_box(&lex(text));
    }
    let outcome = lex(last);
    black_box(&outcome);
    start.elapsed()
}

fn print_tokens(file: &str, texts: &[Text], list: &dyn Fn(&str, Sink)) {
    let mut out = BufWriter::new(std::io::stdout().lock());
    for text in texts {
        let offset = text.as_ptr() as usize - file.as_ptr() as usize;
        list(text, &mut |kind, span, value| {
            let (start, end) = (offset + span.start, offset + span.end);
            writeln!(out, "{kind} {start} {end} {value}").unwrap();
        });
    }
}
