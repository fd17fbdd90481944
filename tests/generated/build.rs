//! Writes the random token enums, each in a module with its test.

#[path = "src/definition/mod.rs"]
mod definition;

use std::fmt::Write;

use definition::Definition;
use lexgen_test_common::random;

fn main() {
    let seed = random::number("LEXGEN_TEST_SEED", 1);
    let only = random::variable("LEXGEN_TEST_ONLY");
    let is_wanted = |&number: &u64| {
        let family = definition::family_name(number);
        only.as_ref().is_none_or(|only| only == family)
    };
    let count = random::number("LEXGEN_TEST_COUNT", definition::FULL_SET);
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
        // A stream needs its own copy of the generated code, so to save build time only
        // half the lexers get one.
        let streams = number % 2 == 1;
        writeln!(
            code,
            "mod {family}_{number} {{\n{definition}\
             differential_test!({seed}, {number}, {source}, {streams}, {variants});\n}}\n"
        )
        .unwrap();
    }
    random::write_lexers(&code);
}
