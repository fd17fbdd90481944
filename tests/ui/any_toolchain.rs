//! Checks bad definitions in a way that works with any compiler version. Each must fail to compile, and
//! must get each of lexgen's own messages on the right line. The layout of messages, and rustc's own
//! messages, are not checked because they change between versions.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Message {
    line: u64,
    text: String,
}

impl Message {
    /// Returns the message, or `None` if it is rustc's own. An error with a code is lexgen's only if it
    /// comes from a trait's `on_unimplemented`. rustc fills in the types there, so they are left out.
    fn ours(code: Option<&str>, text: &str, line: u64) -> Option<Self> {
        let text = match code {
            None => text.split_whitespace().collect::<Vec<_>>().join(" "),
            Some("E0277") if !text.starts_with("the trait bound") => {
                text.split('`').step_by(2).collect()
            }
            Some(_) => return None,
        };
        Some(Self { line, text })
    }

    /// Parses the part of a `.stderr` file that follows the word `error`.
    fn from_snapshot(error: &str) -> Option<Self> {
        let (head, place) = error.split_once("--> ")?;
        let (code, text) = head.split_once(": ")?;
        let code = code
            .strip_prefix('[')
            .map(|code| code.trim_end_matches(']'));
        Self::ours(
            code,
            text.trim_end(),
            place.split(':').nth(1)?.parse().ok()?,
        )
    }

    fn from_json(error: &Value) -> Option<Self> {
        let span = error["spans"]
            .as_array()?
            .iter()
            .find(|span| span["is_primary"] == true)?;
        Self::ours(
            error["code"]["code"].as_str(),
            error["message"].as_str()?,
            span["line_start"].as_u64()?,
        )
    }
}

pub fn check(folders: &[&str]) {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    let cases: Vec<PathBuf> = folders
        .iter()
        .flat_map(|folder| cases_in(&package.join(folder)))
        .collect();
    assert!(!cases.is_empty());
    let reports = compile(&package.join("../.."), &cases);
    let mut failures = String::new();
    for (number, case) in cases.iter().enumerate() {
        let is_own_error = |report: &&Value| {
            report["target"]["name"] == format!("case{number}")
                && report["message"]["level"] == "error"
        };
        let errors: Vec<&Value> = reports
            .iter()
            .filter(is_own_error)
            .map(|report| &report["message"])
            .collect();
        let found: BTreeSet<Message> = errors
            .iter()
            .copied()
            .filter_map(Message::from_json)
            .collect();
        let snapshot = format!(
            "\n{}",
            fs::read_to_string(case.with_extension("stderr")).unwrap()
        );
        let expected: BTreeSet<Message> = snapshot
            .split("\nerror")
            .filter_map(Message::from_snapshot)
            .collect();
        if errors.is_empty() || !expected.is_subset(&found) {
            let (case, count) = (case.display(), errors.len());
            writeln!(
                failures,
                "{case} gives {count} errors\nexpected {expected:#?}\nfound {found:#?}"
            )
            .unwrap();
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

fn cases_in(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries
            .flat_map(|entry| cases_in(&entry.unwrap().path()))
            .collect(),
        Err(_) if path.extension().is_some_and(|extension| extension == "rs") => {
            vec![path.to_owned()]
        }
        Err(_) => Vec::new(),
    }
}

/// Builds a package that has each case as a binary, and returns cargo's JSON messages.
fn compile(root: &Path, cases: &[PathBuf]) -> Vec<Value> {
    let mut manifest = format!(
        "[workspace]\n[package]\nname = \"cases\"\nedition = \"2021\"\n\
         [dependencies]\nlexgen-rs = {{ path = {root:?}, features = [\"logos\"] }}\n"
    );
    for (number, case) in cases.iter().enumerate() {
        writeln!(
            manifest,
            "[[bin]]\nname = \"case{number}\"\npath = {case:?}"
        )
        .unwrap();
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("any_toolchain");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    let output = Command::new(env!("CARGO"))
        .args([
            "check",
            "--bins",
            "--offline",
            "--keep-going",
            "--message-format=json",
            "--target-dir=target",
        ])
        .current_dir(folder)
        .output()
        .unwrap();
    assert!(
        !output.stdout.is_empty(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let reports = serde_json::Deserializer::from_slice(&output.stdout).into_iter();
    reports.map(Result::unwrap).collect()
}
