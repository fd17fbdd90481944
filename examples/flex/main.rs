//! Prints the tokens of a COOL file, as `scanner.l` does: `cargo run --example flex [FILE]`.

#[path = "../console/mod.rs"]
mod console;
#[path = "../console/listing.rs"]
mod listing;
mod token;

use std::process::ExitCode;

use listing::Listing;
use token::Token;

fn main() -> ExitCode {
    console::run(include_str!("sample.cl"), |input, console| {
        let mut listing = Listing::new(input, console);
        for (item, span) in Token::lexer(&input.text).spanned() {
            match item.as_ref().ok().and_then(|token| token.error_message()) {
                Some(message) => listing.error(message, span.start)?,
                None => listing.add(item, span)?,
            }
        }
        Ok(())
    })
}
