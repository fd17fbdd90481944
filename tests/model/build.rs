//! Writes the random token enums, each with its test.

#[path = "src/definition/mod.rs"]
mod definition;

use std::fmt::Write;

use definition::Definition;
use lexgen_test_common::random;

fn main() {
    let seed = random::number("LEXGEN_TEST_SEED", 1);
    let mut code = String::new();
    for number in 0..random::number("LEXGEN_TEST_COUNT", 36) {
        let definition = Definition::random(seed, number);
        let test = format!("model_test!({seed}, {number});");
        writeln!(code, "mod lexer_{number} {{\n{definition}{test}\n}}\n").unwrap();
        let pattern = definition::capturing::pattern(seed, number);
        writeln!(code, "capture_test!(captures_{number}, {pattern:?});\n").unwrap();
    }
    random::write_lexers(&code);
}
