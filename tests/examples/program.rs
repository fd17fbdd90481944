//! Helpers that run an example and check its output.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};
use std::sync::Mutex;
use std::{env, fs};

pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        Self {
            code: output.status.code().expect("no signal ends it"),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

pub fn with_arguments(example: &str, arguments: &[&str]) -> Run {
    let mut command = Command::new(executable(example));
    command.args(arguments).output().unwrap().into()
}

pub fn with_input(example: &str, input: impl AsRef<[u8]>) -> Run {
    start(example, input).wait_with_output().unwrap().into()
}

pub fn start(example: &str, input: impl AsRef<[u8]>) -> Child {
    let mut child = Command::new(executable(example))
        .arg("-")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(input.as_ref()).unwrap();
    child
}

/// Formats the tokens that `run` printed for `source`, each as `Kind` or as `Kind(text)`.
fn outline(run: &Run, source: &str, with_text: bool) -> String {
    let tokens = run.stdout.lines().map(|row| {
        let columns: Vec<_> = row.split_whitespace().collect();
        let (start, end) = columns[1].split_once("..").unwrap();
        let text = &source[start.parse().unwrap()..end.parse().unwrap()];
        if with_text {
            format!("{}({text})", columns[2])
        } else {
            columns[2].to_owned()
        }
    });
    tokens.collect::<Vec<_>>().join(" ")
}

/// Asserts that each source lexes without errors to the expected tokens. These are written either all as
/// `Kind` or all as `Kind(text)`.
#[track_caller]
pub fn assert_tokens(example: &str, cases: &[(&str, &str)]) {
    for &(source, expected) in cases {
        let run = with_input(example, source);
        assert_eq!((run.code, &*run.stderr), (0, ""), "{source:?}");
        let tokens = outline(&run, source, expected.contains('('));
        assert_eq!(tokens, expected, "{source:?}");
    }
}

/// Asserts that each source has the expected errors, written one per line as `line:column: message`.
#[track_caller]
pub fn assert_errors(example: &str, cases: &[(&str, &str)]) {
    for &(source, expected) in cases {
        let run = with_input(example, source);
        let errors = run.stderr.replace("<stdin>:", "");
        assert_eq!((run.code, errors.trim_end()), (1, expected), "{source:?}");
    }
}

/// Returns the path of an example's executable, and builds it if it is missing or out of date.
///
/// A plain `cargo test` builds the examples, but `cargo test --test examples` does not. Always building
/// them would recompile a lot whenever this run has different features.
fn executable(example: &str) -> PathBuf {
    static BUILDING: Mutex<()> = Mutex::new(());
    let _one_at_a_time = BUILDING.lock();
    let this_test = env::current_exe().unwrap();
    let profile = this_test.ancestors().nth(2).unwrap();
    let path = profile.join("examples").join(example);
    let executable = path.with_extension(env::consts::EXE_EXTENSION);
    if !is_fresh(&executable, &path.with_extension("d")) {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--quiet", "--examples", "--target-dir"]);
        cargo.arg(profile.parent().unwrap());
        if !profile.ends_with("debug") {
            cargo.arg("--profile").arg(profile.file_name().unwrap());
        }
        assert!(cargo.status().unwrap().success(), "cannot build {example}");
    }
    executable
}

/// Returns whether `executable` is up to date. Cargo lists its sources in the Makefile rule at `rule`.
fn is_fresh(executable: &Path, rule: &Path) -> bool {
    let modified = |path: &Path| fs::metadata(path).and_then(|file| file.modified()).ok();
    let rule = fs::read_to_string(rule).unwrap_or_default();
    let mut sources = rule.split_whitespace().skip(1).map(Path::new);
    let built = modified(executable);
    built.is_some() && sources.all(|source| modified(source) <= built)
}
