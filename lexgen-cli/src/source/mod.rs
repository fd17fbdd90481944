//! A Rust file and the token enums in it.

mod cfg;
mod find;
mod folder;
mod snippet;
mod stringify;

pub use cfg::Setting;
pub use find::TokenEnum;
pub use folder::files_in;

use std::path::Path;

use lexgen_core::{inspect, Grammar};
use proc_macro2::{Span, TokenStream};

use crate::encoding::Encoding;
use crate::failure::{counted, listed, Failure, Result};
use crate::input::Input;
use crate::output::{note, to_stderr};

pub struct SourceFile {
    pub name: String,
    text: String,
    tokens: TokenStream,
    pub enums: Vec<TokenEnum>,
}

impl SourceFile {
    pub fn read(path: &Path, settings: &[Setting]) -> Result<Self> {
        let Input { name, bytes } = Input::read(path)?;
        let text = Encoding::detect(&bytes).and_then(|encoding| encoding.decode(bytes));
        let text = text.map_err(|cause| Failure::unusable(format!("{name} {cause}")))?;
        let mut file = Self {
            name,
            text: as_rustc_reads(&text),
            tokens: TokenStream::new(),
            enums: Vec::new(),
        };
        file.tokens = file.text.parse::<TokenStream>().map_err(|error| {
            let message = "an unbalanced bracket, an unclosed literal or comment, or text that \
                           is not Rust";
            file.show("error", error.span(), message);
            Failure::unusable(format!("cannot read {} as Rust", file.name))
        })?;
        let found = find::token_enums(file.tokens.clone(), settings);
        for (span, reason) in found.ignored {
            note(format_args!("{}: {reason}", file.place(span)));
        }
        file.enums = found.enums;
        Ok(file)
    }

    /// Returns the enum that `wanted` selects, or the file's only token enum if `wanted` is `None`.
    pub fn choose(&self, wanted: Option<&str>) -> Result<&TokenEnum> {
        let exact = |found: &&TokenEnum| Some(&*found.path) == wanted;
        let mut chosen: Vec<&TokenEnum> = self.enums.iter().filter(exact).collect();
        if chosen.is_empty() {
            chosen.extend(self.enums.iter().filter(|found| found.answers_to(wanted)));
        }
        let name = &self.name;
        let (problem, choices) = match (&chosen[..], wanted) {
            ([only], _) => return Ok(only),
            ([], Some(wanted)) if !self.enums.is_empty() => (
                format!("{name} has no token enum {}", listed([wanted])),
                self.enums.iter().collect(),
            ),
            ([], _) => return Err(no_enum_in(name)),
            (several, _) => (
                format!("{name} has {} token enums that fit", several.len()),
                chosen,
            ),
        };
        let choice = |found: &TokenEnum| format!("`{}` (line {})", found.path, found.line());
        let choices: Vec<String> = choices.into_iter().map(choice).collect();
        Err(Failure::unusable(format!(
            "{problem}\nhelp: choose one with `--enum`: {}",
            choices.join(", ")
        )))
    }

    /// Returns the grammar of `token_enum`. If the enum has errors, prints them to standard error and
    /// fails.
    pub fn grammar(&self, token_enum: &TokenEnum) -> Result<Grammar> {
        let path = &token_enum.path;
        if !token_enum.unset.is_empty() {
            let unset = listed(token_enum.unset.iter().map(String::as_str));
            note(format_args!(
                "`{path}` is read without {unset}; `--cfg` sets a condition"
            ));
        }
        Grammar::from_enum(token_enum.item.clone(), token_enum.dialect).map_err(|errors| {
            for error in &errors {
                // An empty span is the derive's call site, so point at the enum's name instead.
                let span = Some(error.span()).filter(|span| span.start() != span.end());
                self.show(
                    "error",
                    span.unwrap_or(token_enum.name_span),
                    &error.to_string(),
                );
            }
            let count = counted(errors.len(), "mistake");
            Failure::ErrorsFound(format!("`{path}` has {count}"))
        })
    }

    /// Prints the notes on an enum to standard error.
    pub fn show_notes(&self, token_enum: &TokenEnum) {
        for note in inspect::notes(
            token_enum.item.clone(),
            token_enum.dialect,
            self.tokens.clone(),
        ) {
            self.show("note", note.span(), &note.to_string());
        }
    }

    /// Formats the start of `span` as `file:line:column`.
    pub fn place(&self, span: Span) -> String {
        let start = span.start();
        format!("{}:{}:{}", self.name, start.line, start.column + 1)
    }

    fn show(&self, level: &str, span: Span, message: &str) {
        let (headline, details) = message.split_once('\n').unwrap_or((message, ""));
        let mut lines = vec![format!("{}: {level}: {headline}", self.place(span))];
        lines.extend(snippet::underlined(&self.text, span));
        lines.extend(details.lines().map(|line| format!("  {line}")));
        to_stderr(&(lines.join("\n") + "\n"));
    }
}

pub fn no_enum_in(name: &str) -> Failure {
    Failure::unusable(format!(
        "there is no enum with `#[derive(Lexer)]` or `#[derive(Logos)]` in {name}"
    ))
}

/// Normalizes a source file as rustc does. It removes a byte-order mark and a `#!` line, and converts
/// line endings to line feeds, even inside literals.
fn as_rustc_reads(text: &str) -> String {
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    let line_break = if text.contains('\n') { "\r\n" } else { "\r" };
    let mut text = text.replace(line_break, "\n");
    if (text.strip_prefix("#!")).is_some_and(|rest| !rest.trim_start().starts_with('[')) {
        text.drain(..text.find('\n').unwrap_or(text.len()));
    }
    text
}
