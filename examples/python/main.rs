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
        let mut lexer = Token::lexer(&input.text);
        while let Some(item) = lexer.next() {
            match item {
                // Only a one-line f-string has no rule for a line break. An error leaves the mode as
                // it was, so leave the string here, or the rest of the file would be its text.
                Err(_) if matches!(lexer.slice(), "\r" | "\n") => {
                    listing.error("unterminated f-string", lexer.span().start)?;
                    lexer.pop_mode();
                }
                item => listing.add(item, lexer.span())?,
            }
        }
        Ok(())
    })
}
