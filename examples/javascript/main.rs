//! Prints the tokens of a JavaScript file: `cargo run --example javascript [FILE]`.
//!
//! A `^` marks each token that has a line break before it.
//!
//! A parser can ask to lex a `/` again, as a regular expression instead of a division or the reverse.
//! This program has no parser, so the environment variable `REREAD` lists the byte offsets at which to
//! do that, as in `REREAD=7,52`.

#[path = "../console/mod.rs"]
mod console;
#[path = "../console/listing.rs"]
mod listing;
mod token;

use std::env;
use std::num::ParseIntError;
use std::process::ExitCode;

use listing::Listing;
use token::{has_line_break_before, reread_slash, Reading, Token};

fn main() -> ExitCode {
    let Ok(offsets_to_reread) = offsets_to_reread() else {
        eprintln!("REREAD must be byte offsets with commas between them");
        return ExitCode::from(2);
    };
    console::run(include_str!("sample.js"), |input, console| {
        let mut listing = Listing::new(input, console);
        let mut lexer = Token::lexer(&input.text);
        loop {
            let (before, previous_end) = (lexer.checkpoint(), lexer.span().end);
            let mut item = lexer.next();
            if offsets_to_reread.contains(&lexer.span().start) {
                let other = match item {
                    Some(Ok(Token::Slash | Token::SlashEq)) => Reading::Regex,
                    _ => Reading::Division,
                };
                item = reread_slash(&mut lexer, before, other);
            }
            let starts_line = has_line_break_before(&lexer, previous_end);
            let mark = if starts_line { "^" } else { "" };
            let span = lexer.span();
            match item {
                Some(Ok(token)) => listing.add(Ok(format_args!("{mark}{token:?}")), span)?,
                Some(error) => listing.add(error, span)?,
                None => return Ok(()),
            }
        }
    })
}

fn offsets_to_reread() -> Result<Vec<usize>, ParseIntError> {
    let list = env::var("REREAD").unwrap_or_default();
    list.split_terminator(',').map(str::parse).collect()
}
