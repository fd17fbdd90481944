//! Prints the tokens of a Python file: `cargo run --example python [FILE]`.

#[path = "../console/mod.rs"]
mod console;
#[path = "../console/listing.rs"]
mod listing;
mod token;

use std::process::ExitCode;

use listing::Listing;
use token::Token;

fn main() -> ExitCode {
    console::run(include_str!("sample.py"), |input, console| {
        let mut listing = Listing::new(input, console);
        for (item, span) in Token::lexer(&input.text).spanned() {
            listing.add(item, span)?;
        }
        Ok(())
    })
}
