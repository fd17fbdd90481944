//! Writes the random token enums, each in a module with its test.

#[path = "src/definition/mod.rs"]
mod definition;

use std::fmt::Write;
use std::{env, fs, path::Path};

use definition::Definition;

const DEFAULT_SEED: u64 = 1;

fn main() {
    println!("cargo::rerun-if-changed=src/definition");
    let seed = setting("LEXGEN_TEST_SEED").unwrap_or(DEFAULT_SEED);
    let only = variable("LEXGEN_TEST_ONLY");
    let is_wanted = |&number: &u64| {
        let family = definition::family_name(number);
        only.as_ref().is_none_or(|only| only == family)
    };
    let count = setting("LEXGEN_TEST_COUNT").unwrap_or(definition::FULL_SET);
    let numbers: Vec<u64> = match only.as_deref().map(str::parse) {
        Some(Ok(number)) => vec![number],
        _ => (0..count).filter(is_wanted).collect(),
    };
    assert!(!numbers.is_empty(), "no grammar is chosen");
    let mut code = String::new();
    for number in numbers {
        let (definition, _) = Definition::random(seed, number);
        let (family, variants) = (definition.family, definition.variant_numbers());
        let source = if definition.utf8 { "str" } else { "bytes" };
        // A stream has its own copy of the code, so only half of the lexers pay for one.
        let streams = number % 2 == 1;
        writeln!(
            code,
            "mod {family}_{number} {{\n{definition}\
             differential_test!({seed}, {number}, {source}, {streams}, {variants});\n}}\n"
        )
        .unwrap();
    }
    let directory = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&directory).join("lexers.rs"), code).unwrap();
}

fn variable(name: &str) -> Option<String> {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).ok()
}

fn setting(name: &str) -> Option<u64> {
    let value = variable(name)?;
    let number = value.parse();
    Some(number.unwrap_or_else(|_| panic!("{name} must be a number, not {value:?}")))
}
