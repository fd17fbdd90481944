//! Helpers for the tests of random lexers: for their build scripts, and for shrinking a failing input.

use std::{env, fs, path::Path};

/// Reads an environment variable in a build script, and tells cargo to rerun the script if it changes.
pub fn variable(name: &str) -> Option<String> {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).ok()
}

/// Like [`variable`], but parses the value as a number.
pub fn number(name: &str, default: u64) -> u64 {
    let parse = |value: String| {
        (value.parse()).unwrap_or_else(|_| panic!("{name} must be a number, not {value:?}"))
    };
    variable(name).map_or(default, parse)
}

/// Writes `lexers.rs`, for the package's library to include.
pub fn write_lexers(code: &str) {
    println!("cargo::rerun-if-changed=src/definition");
    let directory = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&directory).join("lexers.rs"), code).unwrap();
}

/// Removes smaller and smaller pieces from `input`, keeping each removal after which it still fails.
pub fn shrink<T: Clone>(mut input: Vec<T>, fails: impl Fn(&[T]) -> bool) -> Vec<T> {
    for width in [256, 64, 16, 4, 3, 2, 1, 1] {
        let mut at = 0;
        while at + width <= input.len() {
            let shorter = [&input[..at], &input[at + width..]].concat();
            if fails(&shorter) {
                input = shorter;
            } else {
                at += width.div_ceil(4);
            }
        }
    }
    input
}
