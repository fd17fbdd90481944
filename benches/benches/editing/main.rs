//! Measures the time to build and to edit a `TokenList`, and the memory that it uses.

mod document;
#[path = "../../../tests/support/heap.rs"]
mod heap;
mod language;

use std::path::Path;
use std::process::ExitCode;

use fastrand::Rng;
use lexgen_benches::speed::lists::{self, Sample};
use lexgen_benches::table;
use lexgen_benches::Result;

use document::Document;
use language::{Language, Python, C};

const MEGABYTES: [usize; 2] = [1, 10];
const ROUNDS: usize = 7;
const KEYSTROKES: usize = 300;
const CUTS: usize = 100;
const SEED: u64 = 1;

/// The shortest time of each step over the rounds, in seconds.
struct Times {
    fresh: f64,
    letter: f64,
    space: f64,
    /// The times to type `Language::OPENER` and to delete it.
    opener: Option<[f64; 2]>,
    replacement: f64,
}

impl Times {
    fn of_round<T: Language>(text: &str) -> Result<Self> {
        let rng = &mut Rng::with_seed(SEED);
        let (mut document, fresh) = Document::<T>::open(text);
        document.check()?;
        let opener = T::OPENER.map(|opener| document.open_and_close(opener));
        let replacement = document.replace_all()?;
        let letter = document.type_in_names("q", KEYSTROKES, rng);
        let space = document.type_in_names(" ", KEYSTROKES, rng);
        document.check()?;
        Ok(Self {
            fresh,
            letter,
            space,
            opener: opener.transpose()?,
            replacement,
        })
    }

    fn min(self, other: Self) -> Self {
        let openers = self.opener.zip(other.opener);
        Self {
            fresh: self.fresh.min(other.fresh),
            letter: self.letter.min(other.letter),
            space: self.space.min(other.space),
            opener: openers.map(|(own, other)| [0, 1].map(|step| own[step].min(other[step]))),
            replacement: self.replacement.min(other.replacement),
        }
    }
}

/// The rows of each table.
#[derive(Default)]
struct Report {
    keystrokes: Vec<Vec<String>>,
    relexing: Vec<Vec<String>>,
    memory: Vec<Vec<String>>,
}

impl Report {
    /// Measures a language at each size, and returns the texts that it used.
    fn add_language<T: Language>(&mut self, scratch: &Path) -> Result<Vec<Sample>> {
        let source = lists::workload_text(scratch, T::WORKLOAD)?;
        let mut samples = Vec::new();
        for megabytes in MEGABYTES {
            let sample = sample::<T>(&source, megabytes)?;
            eprintln!("timing {}", sample.name);
            self.add_times::<T>(&sample)?;
            self.add_memory::<T>(&sample)?;
            samples.push(sample);
        }
        Ok(samples)
    }

    fn add_times<T: Language>(&mut self, Sample { name, text, .. }: &Sample) -> Result<()> {
        let mut best = Times::of_round::<T>(text)?;
        for _ in 1..ROUNDS {
            best = best.min(Times::of_round::<T>(text)?);
        }
        let micros = |seconds: f64| format!("{:.1} µs", seconds * 1e6);
        let speedup = |seconds: f64| format!("{:.0}×", best.fresh / seconds);
        self.keystrokes.push(vec![
            name.clone(),
            format!("{:.2} ms", best.fresh * 1e3),
            micros(best.letter),
            speedup(best.letter),
            micros(best.space),
            speedup(best.space),
        ]);

        let slowdown = |seconds: f64| table::times(Some(seconds / best.fresh));
        let opener = best.opener.map(|steps| steps.map(slowdown));
        let [typed, deleted] = opener.unwrap_or_default();
        let replaced = slowdown(best.replacement);
        self.relexing
            .push(vec![name.clone(), typed, deleted, replaced]);
        Ok(())
    }

    fn add_memory<T: Language>(&mut self, Sample { name, text, .. }: &Sample) -> Result<()> {
        let rng = &mut Rng::with_seed(SEED);
        let [fresh, mut edited] = [(); 2].map(|()| Document::<T>::open(text).0);
        edited.cut_and_paste(CUTS, rng);
        edited.type_in_names("q", KEYSTROKES, rng);
        edited.type_in_names(" ", KEYSTROKES, rng);
        edited.check()?;

        let mut row = vec![name.clone(), fresh.token_count().to_string()];
        row.extend([fresh, edited].map(|document| format!("{:.2}", document.into_overhead())));
        self.memory.push(row);
        Ok(())
    }

    fn print(&self) {
        table::print(
            "A keystroke in a name against a fresh list",
            &[
                "Full lexer",
                "Fresh list",
                "A letter",
                "Faster by",
                "A space",
                "Faster by",
            ],
            &self.keystrokes,
        );
        table::print(
            "Time of an edit that changes all later tokens, over that of a fresh list",
            &[
                "Full lexer",
                "`(` typed at the top",
                "Deleted again",
                "Whole text replaced",
            ],
            &self.relexing,
        );
        table::print(
            "Heap bytes for each token, beside its own",
            &["Full lexer", "Tokens", "Fresh", "After edits"],
            &self.memory,
        );
    }
}

/// Repeats or truncates `source` to about `megabytes` MB, ending at the end of a statement.
fn sample<T: Language>(source: &str, megabytes: usize) -> Result<Sample> {
    let size = megabytes * 1_000_000;
    let mut text = source.repeat(size / source.len() + 2);
    let (_, last) = T::tokens(&text)
        .find(|(token, span)| *token == T::END_OF_STATEMENT && span.end >= size)
        .ok_or("the text has no statement")?;
    text.truncate(last.end);
    Ok(Sample {
        workload: T::WORKLOAD,
        name: format!("{}, {megabytes} MB", T::TITLE),
        text,
    })
}

fn run(scratch: &Path) -> Result<()> {
    let mut report = Report::default();
    let mut samples = report.add_language::<Python>(scratch)?;
    samples.extend(report.add_language::<C>(scratch)?);
    report.print();
    if std::env::args().any(|argument| argument == "--no-logos") {
        return Ok(());
    }
    lists::compare(scratch, &samples)
}

fn main() -> ExitCode {
    lexgen_benches::exit_code(run(env!("CARGO_TARGET_TMPDIR").as_ref()))
}
