//! Prints a table of tokens, with the position, span, kind and text of each.

use std::fmt::{Debug, Display};
use std::io;
use std::ops::Range;

use lexgen::{ColumnUnit, Error, LineIndex, Position};

use crate::console::{Console, Input};

pub struct Listing<'a> {
    input: &'a Input,
    lines: LineIndex<'a>,
    console: &'a mut Console,
}

impl<'a> Listing<'a> {
    pub fn new(input: &'a Input, console: &'a mut Console) -> Self {
        Self {
            input,
            lines: LineIndex::new(&input.text),
            console,
        }
    }

    /// Prints a token as a row, or reports an error.
    pub fn add(&mut self, item: Result<impl Debug, Error>, span: Range<usize>) -> io::Result<()> {
        let token = match item {
            Ok(token) => format!("{token:?}"),
            // Use the error's own span: for an unclosed mode, it starts at the opening token.
            Err(error) => return self.error(&error, error.span().start),
        };
        let position = self.position(span.start).to_string();
        let (text, span) = (&self.input.text[span.clone()], format!("{span:?}"));
        let row = format!("{position:<7} {span:<11} {token:<15} {text:?}");
        self.console.print(row)
    }

    /// Reports `file:line:column: message`.
    pub fn error(&mut self, message: impl Display, offset: usize) -> io::Result<()> {
        let (name, position) = (&self.input.name, self.position(offset));
        self.console.error(format!("{name}:{position}: {message}"))
    }

    fn position(&self, offset: usize) -> Position {
        self.lines.position(offset, ColumnUnit::Characters)
    }
}
