//! Converts a document's lexical errors to LSP diagnostics.

use lsp_types::{Diagnostic, DiagnosticSeverity};

use super::document::Document;
use super::positions::Positions;
use super::token::Token;

/// Returns a diagnostic for each lexical error.
///
/// `Token::Error` has no field, which keeps a token at one byte, so this function lexes the text again
/// to get the messages. With a variant `Error(lexgen::Error)`, it could read them from the token list.
pub fn lexical_errors(Document { text, tokens }: &Document) -> Vec<Diagnostic> {
    if !tokens.iter().any(|(token, _)| *token == Token::Error) {
        return Vec::new();
    }
    let positions = Positions::new(text);
    let errors = Token::lexer(text).filter_map(Result::err);
    let diagnostics = errors.map(|error| Diagnostic {
        range: positions.range(error.span()),
        severity: Some(DiagnosticSeverity::ERROR),
        message: error.to_string(),
        ..Diagnostic::default()
    });
    diagnostics.collect()
}
