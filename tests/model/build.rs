//! Writes the random token enums, each with its test.

#[path = "src/definition/mod.rs"]
mod definition;

use std::fmt::Write;
use std::{env, fs, path::Path};

use definition::Definition;

fn main() {
    println!("cargo::rerun-if-changed=src/definition");
    let seed = setting("LEXGEN_TEST_SEED").unwrap_or(1);
    let mut code = String::new();
    for number in 0..setting("LEXGEN_TEST_COUNT").unwrap_or(36) {
        let definition = Definition::random(seed, number);
        let test = format!("model_test!({seed}, {number});");
        writeln!(code, "mod lexer_{number} {{\n{definition}{test}\n}}\n").unwrap();
        let pattern = definition::capturing::pattern(seed, number);
        writeln!(code, "capture_test!(captures_{number}, {pattern:?});\n").unwrap();
    }
    let directory = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&directory).join("lexers.rs"), code).unwrap();
}

fn setting(name: &str) -> Option<u64> {
    println!("cargo::rerun-if-env-changed={name}");
    let value = env::var(name).ok()?;
    let number = value.parse();
    Some(number.unwrap_or_else(|_| panic!("{name} must be a number, not {value:?}")))
}
