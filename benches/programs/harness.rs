//! What every measured program shares: `PROGRAM FILE whole|lines PASSES|list`.
//!
//! With a number of passes it prints the best pass in nanoseconds, the checksum of the tokens and
//! the number of heap allocations. With `list` it prints each token as `kind start end`.

#![allow(dead_code)] // No program uses all of it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::hint::black_box;
use std::io::{BufWriter, Write};
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// The kind that stands for an error.
pub const ERROR: u32 = 0xFFFF;

/// Takes the kind and span of each token.
pub type Sink<'a> = &'a mut dyn FnMut(u32, Range<usize>);

static ALLOCATIONS: AtomicUsize = AtomicUsize::new(0);

struct Counting;

// SAFETY: every call goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.fetch_add(1, Relaxed);
        System.alloc(layout)
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        System.dealloc(pointer, layout);
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// Adds a token to a checksum, so that no engine can skip working out its kind or its span.
#[inline(always)]
pub fn fold(sum: u64, kind: u32, span: Range<usize>) -> u64 {
    let token = kind as u64 + span.start as u64 + ((span.end as u64) << 16);
    sum.rotate_left(7).wrapping_add(token)
}

/// Times `lex`, which returns the checksum of a text, or prints what `list` finds.
pub fn run(lex: &dyn Fn(&str) -> u64, list: Option<&dyn Fn(&str, Sink)>) {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [path, split, action] = &arguments[..] else {
        eprintln!("usage: PROGRAM FILE whole|lines PASSES|list");
        std::process::exit(2);
    };
    let file = std::fs::read_to_string(path).expect("FILE must be readable UTF-8");
    let texts: Vec<&str> = match split.as_str() {
        "lines" => file.lines().collect(),
        _ => vec![&file],
    };
    // Opaque, so that each program keeps the same harness and their sizes differ by the lexer alone.
    let (lex, list) = black_box((lex, list));
    if action == "list" {
        print_tokens(&file, &texts, list.expect("this program lists no tokens"));
    } else {
        time(
            &texts,
            action.parse().expect("PASSES must be a number"),
            lex,
        );
    }
}

fn time(texts: &[&str], passes: u32, lex: &dyn Fn(&str) -> u64) {
    let allocations_before = ALLOCATIONS.load(Relaxed);
    let (mut best, mut sum) = (Duration::MAX, 0u64);
    for _ in 0..passes {
        let start = Instant::now();
        sum = 0;
        for text in texts {
            sum = sum.rotate_left(1).wrapping_add(lex(text));
        }
        best = best.min(start.elapsed());
    }
    let allocations = ALLOCATIONS.load(Relaxed) - allocations_before;
    println!("{} {sum} {allocations}", best.as_nanos());
}

fn print_tokens(file: &str, texts: &[&str], list: &dyn Fn(&str, Sink)) {
    let mut out = BufWriter::new(std::io::stdout().lock());
    for text in texts {
        let offset = text.as_ptr() as usize - file.as_ptr() as usize;
        list(text, &mut |kind, span| {
            writeln!(out, "{kind} {} {}", offset + span.start, offset + span.end).unwrap();
        });
    }
}
