//! Random texts in three ranges of length, because the length determines which of a lexer's paths runs.

use fastrand::Rng;

use crate::callback::boundary_before;

pub const PIECES: &[&str] = &[
    "a", "a", "b", "ab", "aab", "é", ";", " ", " ", "\t", "\n", "\n", "\n ", "\n  ", "\n    ",
    "\r\n", "(", ")", "#", "#", "\\\n", "<", ">", "{", "}", "?", "A",
];

/// For each of these, some rule or trailing context reads any number of copies, and may then fail.
const RUNS: &[&str] = &["a", "a", "b", "ab", "é", "aé", "a ", " ", " ", "\t", "?"];

/// Each of these starts a rule or a trailing context that can continue through a run.
const OPENERS: &[&str] = &["<", "<", "<a", "#", "a", "ab", ";", " "];

const LONGEST: usize = 1500;

fn pick(rng: &mut Rng, options: &[&'static str]) -> &'static str {
    options[rng.usize(..options.len())]
}

fn pieces(rng: &mut Rng, count: usize) -> String {
    (0..count).map(|_| pick(rng, PIECES)).collect()
}

/// One of [`RUNS`] or a few pieces, repeated to about `length` bytes.
fn run(rng: &mut Rng, length: usize) -> String {
    let period = match rng.usize(..9) {
        count @ 1..=3 => pieces(rng, count),
        _ => pick(rng, RUNS).to_owned(),
    };
    period.repeat(length.div_ceil(period.len()))
}

/// Returns a short text. Most of it is within 16 bytes of the end, where the fast path is not used.
pub fn short(rng: &mut Rng) -> String {
    let count = rng.usize(..20);
    pieces(rng, count)
}

/// A text for the fast path, with runs of up to a few vectors.
pub fn medium(rng: &mut Rng) -> String {
    let (mut text, length) = (String::new(), rng.usize(32..160));
    while text.len() < length {
        text += &short(rng);
        if rng.bool() {
            let length = rng.usize(2..50);
            text += &run(rng, length);
        }
    }
    text
}

/// Returns a text in which scans fall back over hundreds of bytes. Generated code rereads such text a
/// few times before the table scanner takes over, so the number of overlapping scans varies.
pub fn long(rng: &mut Rng) -> String {
    let (mut text, length) = (String::new(), rng.usize(300..LONGEST));
    while text.len() < length {
        let count = rng.usize(..6);
        text += &pieces(rng, count);
        if rng.bool() {
            text += &pick(rng, OPENERS).repeat(rng.usize(1..=12));
        }
        // In a run of a little over 256 bytes, only the first few scans fall back that far.
        let length = match rng.u8(..4) {
            0 => rng.usize(50..250),
            1 => rng.usize(250..275),
            _ => rng.usize(275..600),
        };
        text += &run(rng, length);
    }
    text.truncate(boundary_before(&text, LONGEST));
    text + &short(rng)
}
