//! A gigabyte of C from a file: peak memory, and speed against lexing in memory.

use std::fs::{self, File};
use std::io::Write;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::time::Instant;

use lexgen::stream::Reader;
use lexgen::Lexer;
use lexgen_benches::{inputs, table, Result};

include!("../grammars/c.rs");

const SIZE: usize = 1_000_000_000;
const ROUNDS: usize = 5;

/// Followed by a path, it makes this program stream that file and print its own peak memory.
const PEAK_OF: &str = "--peak-of";

/// Adds an item to a checksum, so that neither its kind nor its span can be left out.
#[inline(always)]
fn fold(sum: u64, item: std::result::Result<Token, lexgen::Error>, span: Range<usize>) -> u64 {
    let kind = item.map_or(0xFFFF, |token| token as u64);
    (sum.rotate_left(7)).wrapping_add(kind + span.start as u64 + ((span.end as u64) << 16))
}

#[inline(never)]
fn lex_text(text: &str) -> u64 {
    let items = Token::lexer(text).spanned();
    items.fold(0, |sum, (item, span)| fold(sum, item, span))
}

#[inline(never)]
fn lex_file(path: &Path) -> Result<u64> {
    let mut sum = 0;
    for item in Reader::<Token, _>::new(File::open(path)?) {
        let (item, span) = item?;
        sum = fold(sum, item, span);
    }
    Ok(sum)
}

/// The most memory that this process has held, where Linux tells.
fn peak_megabytes() -> Option<f64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?;
    let kibibytes: f64 = line.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * 1024.0 / 1e6)
}

/// A file of copies of `sqlite3.c`, which is deleted afterwards.
struct Input(PathBuf);

impl Input {
    fn write(scratch: &Path) -> Result<Self> {
        let copy = fs::read(inputs::sqlite_path(scratch)?)?;
        let input = Self(scratch.join("stream.c"));
        let mut file = File::create(&input.0)?;
        for _ in 0..SIZE.div_ceil(copy.len()) {
            file.write_all(&copy)?;
        }
        file.sync_all()?;
        Ok(input)
    }
}

impl Drop for Input {
    fn drop(&mut self) {
        // A file left in the build folder does no harm.
        _ = fs::remove_file(&self.0);
    }
}

fn timed<T>(best: &mut f64, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let outcome = work();
    *best = best.min(start.elapsed().as_secs_f64());
    outcome
}

fn compare(path: &Path) -> Result<()> {
    let child = Command::new(std::env::current_exe()?)
        .arg(PEAK_OF)
        .arg(path)
        .output()?;
    if !child.status.success() {
        return Err(String::from_utf8_lossy(&child.stderr).into());
    }
    let [mut reading, mut in_memory, mut streamed] = [f64::INFINITY; 3];
    let text = timed(&mut reading, || fs::read_to_string(path))?;
    for _ in 0..ROUNDS {
        let expected = timed(&mut in_memory, || lex_text(std::hint::black_box(&text)));
        if timed(&mut streamed, || lex_file(path))? != expected {
            return Err("the stream's tokens differ from those of the whole text".into());
        }
    }

    let megabytes = text.len() as f64 / 1e6;
    let row = |name: &str, seconds: f64, peak: String| {
        let share = format!("{:.0}%", 100.0 * in_memory / seconds);
        vec![
            name.into(),
            format!("{:.0}", megabytes / seconds),
            share,
            peak,
        ]
    };
    let whole_peak = peak_megabytes().map_or(String::new(), |peak| format!("{peak:.1}"));
    table::print(
        &format!("{megabytes:.0} MB of C"),
        &["Lexer", "MB/s", "Of the speed in memory", "Peak MB"],
        &[
            row("In memory", in_memory, whole_peak.clone()),
            row("Read whole, then lexed", reading + in_memory, whole_peak),
            row(
                "Streamed from the file",
                streamed,
                String::from_utf8(child.stdout)?,
            ),
        ],
    );
    Ok(())
}

fn run() -> Result<()> {
    let mut arguments = std::env::args_os().skip_while(|argument| argument != PEAK_OF);
    let Some(path) = arguments.nth(1) else {
        return compare(&Input::write(env!("CARGO_TARGET_TMPDIR").as_ref())?.0);
    };
    std::hint::black_box(lex_file(path.as_ref())?);
    if let Some(peak) = peak_megabytes() {
        print!("{peak:.1}");
    }
    Ok(())
}

fn main() -> ExitCode {
    lexgen_benches::exit_code(run())
}
