//! Prints the tokens of strings with code inside: `cargo run --example interpolation [FILE]`.

#[path = "../console/mod.rs"]
mod console;
#[path = "../console/listing.rs"]
mod listing;
mod token;

use std::process::ExitCode;

use lexgen::Error;
use listing::Listing;
use token::Token;

fn main() -> ExitCode {
    console::run(include_str!("sample.txt"), |input, console| {
        let mut listing = Listing::new(input, console);
        for (item, span) in Token::lexer(&input.text).spanned() {
            // For an unclosed string, the error's own span starts at the quote.
            let span = item.as_ref().map_or_else(Error::span, |_| span);
            listing.add(item, span)?;
        }
        Ok(())
    })
}
