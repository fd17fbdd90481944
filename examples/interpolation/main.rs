//! Prints the tokens of strings with code inside: `cargo run --example interpolation [FILE]`.

#[path = "../console/mod.rs"]
mod console;
#[path = "../console/listing.rs"]
mod listing;
mod token;

use std::process::ExitCode;

use listing::Listing;
use token::Token;

fn main() -> ExitCode {
    console::run(include_str!("sample.txt"), |input, console| {
        let mut listing = Listing::new(input, console);
        let mut lexer = Token::lexer(&input.text);
        // Where each string or brace that is still open began.
        let mut openers = Vec::new();
        while let Some(item) = lexer.next() {
            listing.add(item, lexer.span())?;
            openers.resize(lexer.mode_depth(), lexer.span());
        }
        for opener in openers {
            let text = &input.text[opener.clone()];
            listing.error(format!("this `{text}` is never closed"), opener.start)?;
        }
        Ok(())
    })
}
