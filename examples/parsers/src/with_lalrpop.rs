//! A LALRPOP parser. It reads `triples()` directly. The grammar is in `grammar.lalrpop`.

use lalrpop_util::{lalrpop_mod, ParseError};

use crate::token::Token;
use crate::{Expr, SyntaxError};

lalrpop_mod!(grammar);

/// Parses an expression, or returns the first error.
pub fn parse(source: &str) -> Result<Expr<'_>, SyntaxError> {
    let parsed = grammar::SumParser::new().parse(Token::lexer(source).triples());
    parsed.map_err(|error| match error {
        ParseError::User { error } => error.into(),
        ParseError::UnrecognizedToken { token, .. } | ParseError::ExtraToken { token } => {
            let (start, token, end) = token;
            SyntaxError::at(Some((token, start..end)), source)
        }
        // Only LALRPOP's built-in lexer produces `InvalidToken`, so it cannot occur here.
        ParseError::UnrecognizedEof { .. } | ParseError::InvalidToken { .. } => {
            SyntaxError::at(None, source)
        }
    })
}
