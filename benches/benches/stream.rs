//! Streams a gigabyte of C from a file. Reports the peak memory, and compares the speed
//! with lexing in memory.

use std::fs::{self, File};
use std::io::Write;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::time::Instant;

use lexgen::stream::{Reader, Stream};
use lexgen::Lexer;
use lexgen_benches::{inputs, table, Result};

const SIZE: usize = 1_000_000_000;
const ROUNDS: usize = 3;

/// With this option and a path, the program streams that file and prints its own peak memory.
const PEAK_OF: &str = "--peak-of";

/// One way to lex the input. `lex` gets the input both as a file and as text, and returns a checksum.
struct Way {
    name: &'static str,
    lex: fn(&Path, &str) -> Result<u64>,
}

include!("../grammars/c.rs");

const IN_MEMORY: Way = Way {
    name: "In memory",
    lex: |_, text| {
        let items = Token::lexer(text).spanned();
        Ok(items.fold(0, |sum, (item, span)| {
            add(sum, item.map(|t| t as u64), span)
        }))
    },
};

const PUSHED: Way = Way {
    name: "Pushed from memory, `drain`",
    lex: |_, text| {
        let (mut stream, mut sum) = (Stream::<Token>::new(), 0);
        for chunk in text.as_bytes().chunks(64 << 10).map(Some).chain([None]) {
            match chunk {
                Some(chunk) => stream.push(chunk),
                None => stream.finish(),
            }
            stream.drain(|item, span| sum = add(sum, item.map(|t| t as u64), span))?;
        }
        Ok(sum)
    },
};

const FOLDED: Way = Way {
    name: "Read from the file, `fold`",
    lex: |path, _| {
        let reader = Reader::<Token, _>::new(File::open(path)?);
        Ok(reader.fold(0, |sum, item| {
            let (item, span) = item.expect("the file is readable UTF-8");
            add(sum, item.map(|t| t as u64), span)
        }))
    },
};

const LOOPED: Way = Way {
    name: "Read from the file, `for`",
    lex: |path, _| {
        let mut sum = 0;
        for item in Reader::<Token, _>::new(File::open(path)?) {
            let (item, span) = item?;
            sum = add(sum, item.map(|t| t as u64), span);
        }
        Ok(sum)
    },
};

/// Adds an item to a checksum, so that the optimizer cannot skip computing its kind or its span.
#[inline(always)]
fn add(sum: u64, kind: std::result::Result<u64, lexgen::Error>, span: Range<usize>) -> u64 {
    let item = kind.unwrap_or(0xFFFF) + span.start as u64 + ((span.end as u64) << 16);
    sum.rotate_left(7).wrapping_add(item)
}

/// Returns the peak resident memory of this process. Only Linux reports it.
fn peak_megabytes() -> Option<f64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?;
    let kibibytes: f64 = line.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * 1024.0 / 1e6)
}

/// A file that holds many copies of `sqlite3.c`. It is deleted on drop.
struct Input(PathBuf);

impl Input {
    fn write(scratch: &Path) -> Result<Self> {
        let copy = fs::read(inputs::sqlite_path()?)?;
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

fn compare(path: &Path) -> Result<()> {
    let start = Instant::now();
    let text = fs::read_to_string(path)?;
    let reading = start.elapsed().as_secs_f64();

    let ways = [IN_MEMORY, PUSHED, FOLDED, LOOPED];
    let (mut best, mut expected) = ([f64::INFINITY; 4], None);
    for _ in 0..ROUNDS {
        for (way, best) in ways.iter().zip(&mut best) {
            let start = Instant::now();
            let sum = std::hint::black_box(way.lex)(path, &text)?;
            *best = best.min(start.elapsed().as_secs_f64());
            if sum != *expected.get_or_insert(sum) {
                return Err(format!("other tokens than in memory: {}", way.name).into());
            }
        }
    }

    let megabytes = text.len() as f64 / 1e6;
    let times = ways.iter().map(|way| way.name).zip(best);
    let rows =
        (times.chain([("Read whole, then in memory", reading + best[0])])).map(|(name, time)| {
            let share = format!("{:.0}%", 100.0 * best[0] / time);
            vec![name.into(), format!("{:.0}", megabytes / time), share]
        });
    table::print(
        &format!("{megabytes:.0} MB of C"),
        &["Input", "MB/s", "Of the speed in memory"],
        &rows.collect::<Vec<_>>(),
    );
    let child = Command::new(std::env::current_exe()?)
        .arg(PEAK_OF)
        .arg(path)
        .status()?;
    if !child.success() {
        return Err(format!("measuring the peak memory ended with {child}").into());
    }
    Ok(())
}

fn run() -> Result<()> {
    let mut arguments = std::env::args_os().skip_while(|argument| argument != PEAK_OF);
    let Some(path) = arguments.nth(1) else {
        return compare(&Input::write(env!("CARGO_TARGET_TMPDIR").as_ref())?.0);
    };
    std::hint::black_box((LOOPED.lex)(path.as_ref(), "")?);
    if let Some(peak) = peak_megabytes() {
        println!("\nPeak memory of a process that streams the file: {peak:.1} MB");
    }
    Ok(())
}

fn main() -> ExitCode {
    lexgen_benches::exit_code(run())
}
