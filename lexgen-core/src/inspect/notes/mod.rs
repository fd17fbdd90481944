//! Notes on a token enum that compiles, but may not do what its author intended.

mod modes;
mod rules;
mod samples;
mod slow;

use proc_macro2::TokenStream;

use crate::compile::{compile, KeywordPlace};
use crate::grammar::Dialect;
use crate::syntax::{Diagnostic, Errors, TokenEnum};
use samples::Samples;

/// Returns the notes that `lexgen check` prints for a token enum. An enum with errors has none.
///
/// A note describes a rule or a mode that probably does not do what was meant, or a rule that is slow.
/// `file` is the code around the enum, and may be empty. If `file` names a mode, as in `TokenMode::Text`,
/// that mode is assumed to be entered by a call such as `push_mode`.
///
/// ```
/// use lexgen_core::{inspect::notes, Dialect};
///
/// let item = r#"enum Token { #[token("[a-z]+")] Word }"#.parse().unwrap();
/// let note = notes(item, Dialect::Lexer, Default::default())[0].to_string();
/// assert!(note.contains("looks like a regex"));
/// ```
pub fn notes(item: TokenStream, dialect: Dialect, mut file: TokenStream) -> Vec<Diagnostic> {
    file.extend(item.clone());
    let mut errors = Errors::default();
    let parsed = TokenEnum::parse(item, dialect, &mut errors);
    let Some(token_enum) = parsed.filter(|_| errors.is_empty()) else {
        return Vec::new();
    };
    let Ok(compiled) = compile(&token_enum.grammar, KeywordPlace::InHashTables) else {
        return Vec::new();
    };
    let (samples, mut notes) = (
        Samples::new(&token_enum.grammar, &compiled),
        Errors::default(),
    );
    rules::check(&token_enum, &samples, &mut notes);
    modes::check(&token_enum, &samples, file, &mut notes);
    slow::check(&token_enum, &compiled, &mut notes);
    notes.into_diagnostics()
}
