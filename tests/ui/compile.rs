//! Compiles definitions with rustc: bad ones, whose errors are compared with snapshots, and large ones.
//!
//! The `.stderr` files hold the output of one rustc version, and only that version must match them
//! exactly. With that version, `TRYBUILD=overwrite cargo test -p lexgen-ui-tests` rewrites them. Read
//! them before committing.

mod any_toolchain;

use std::fmt::Write;
use std::path::Path;
use std::process::Command;

/// The start of `rustc --version` for the compiler that wrote the `.stderr` files.
const PINNED: &str = "rustc 1.95.";

fn is_pinned_toolchain() -> bool {
    let rustc = std::env::var_os("RUSTC").unwrap_or("rustc".into());
    let version = Command::new(rustc).arg("--version").output().unwrap();
    version.stdout.starts_with(PINNED.as_bytes())
}

#[test]
fn each_mistake_gets_its_message() {
    if !is_pinned_toolchain() {
        return any_toolchain::check(&["native", "logos"]);
    }
    let cases = trybuild::TestCases::new();
    cases.compile_fail("native/*/*.rs");
    cases.compile_fail("logos/*.rs");
}

/// Distinct words of 3 to 7 letters that share few prefixes.
fn word(index: u64) -> String {
    let mut number = (index + 1) * 2_654_435_761 % 26_u64.pow(3 + (index % 5) as u32);
    let mut word = String::new();
    for _ in 0..3 + index % 5 {
        word.push(char::from(b'a' + (number % 26) as u8));
        number /= 26;
    }
    word
}

#[test]
fn large_grammars_compile_and_lex() {
    let words: Vec<String> = (0..5000).map(word).collect();
    let mut keywords = String::new();
    for (index, word) in words.iter().enumerate() {
        writeln!(keywords, "#[token({word:?})] K{index},").unwrap();
    }
    let program = include_str!("large.rs.in")
        .replace("$KEYWORDS", &keywords)
        .replace("$WORDS", &words.join(" "))
        .replace("$LITERAL", &words.concat()[..2000]);
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("large.rs");
    std::fs::write(&path, program).unwrap();
    trybuild::TestCases::new().pass(path);
}
