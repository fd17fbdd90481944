//! A document's lexical errors as the protocol's diagnostics.

use lsp_types::{Diagnostic, DiagnosticSeverity};

use super::document::Document;
use super::positions::Positions;
use super::token::Token;

/// `Token::Error` holds no message, which keeps a token at one byte. So a text that has errors is
/// lexed again. With a variant `Error(lexgen::Error)`, they could be read from the list.
pub fn lexical_errors(Document { text, tokens }: &Document) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::new();
    if !tokens
        .iter()
        .any(|(token, _)| matches!(token, Token::Error | Token::BrokenFString))
    {
        return diagnostics;
    }
    let positions = Positions::new(text);
    for (item, span) in Token::lexer(text).spanned() {
        let (message, span) = match item {
            Ok(Token::BrokenFString) => ("unterminated f-string".to_owned(), span),
            Ok(_) => continue,
            Err(error) => (error.to_string(), error.span()),
        };
        diagnostics.push(Diagnostic {
            range: positions.range(span),
            severity: Some(DiagnosticSeverity::ERROR),
            message,
            ..Diagnostic::default()
        });
    }
    diagnostics
}
