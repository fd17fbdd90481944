//! A document's lexical errors as the protocol's diagnostics.

use lsp_types::{Diagnostic, DiagnosticSeverity};

use super::document::Document;
use super::positions::Positions;
use super::token::Token;

/// `Token::Error` holds no message, which keeps a token at one byte. So a text that has errors is
/// lexed again. With a variant `Error(lexgen::Error)`, they could be read from the list.
pub fn lexical_errors(Document { text, tokens }: &Document) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::new();
    if tokens.iter().all(|(&token, _)| token != Token::Error) {
        return diagnostics;
    }
    let positions = Positions::new(text);
    let mut lexer = Token::lexer(text);
    while let Some(item) = lexer.next() {
        let Err(error) = item else { continue };
        // Only a one-line f-string has no rule for a line break. Unless the lexer leaves the
        // string here, every later line break is an error too.
        let message = if matches!(lexer.slice(), "\r" | "\n") {
            lexer.pop_mode();
            "unterminated f-string".to_owned()
        } else {
            error.to_string()
        };
        diagnostics.push(Diagnostic {
            range: positions.range(error.span()),
            severity: Some(DiagnosticSeverity::ERROR),
            message,
            ..Diagnostic::default()
        });
    }
    diagnostics
}
