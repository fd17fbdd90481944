//! A document's lexical errors as the protocol's diagnostics.

use lsp_types::{Diagnostic, DiagnosticSeverity};

use super::document::Document;
use super::positions::Positions;
use super::token::Token;

/// `Token::Error` holds no message, which keeps a token at one byte. So a text that has errors is
/// lexed again. With a variant `Error(lexgen::Error)`, they could be read from the list.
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
