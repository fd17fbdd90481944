//! Converts a document's tokens to LSP semantic tokens.

use lsp_types::{
    Position, Range, SemanticToken, SemanticTokenType, SemanticTokens, SemanticTokensLegend,
};

use super::document::Document;
use super::positions::Positions;
use super::token::Token;
use super::Failure;

/// A highlighting category. The client identifies it by its index in the [`legend`], so the two must
/// have the same order.
#[derive(Clone, Copy)]
enum Class {
    Comment,
    Keyword,
    Number,
    Operator,
    String,
    Variable,
}

pub fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: vec![
            SemanticTokenType::COMMENT,
            SemanticTokenType::KEYWORD,
            SemanticTokenType::NUMBER,
            SemanticTokenType::OPERATOR,
            SemanticTokenType::STRING,
            SemanticTokenType::VARIABLE,
        ],
        token_modifiers: Vec::new(),
    }
}

fn classify(token: Token, text: &str) -> Option<Class> {
    Some(match token {
        Token::Newline | Token::Nl | Token::Indent | Token::Dedent => return None,
        Token::EndMarker | Token::Error => return None,
        Token::Comment => Class::Comment,
        Token::Name => Class::Variable,
        Token::Number => Class::Number,
        Token::String | Token::FStringStart | Token::FStringMiddle | Token::FStringEnd => {
            Class::String
        }
        _ if text.starts_with(char::is_alphabetic) => Class::Keyword,
        _ => Class::Operator,
    })
}

/// Returns the tokens that overlap `range`, or all tokens if `range` is `None`.
pub fn semantic_tokens(
    document: &Document,
    range: Option<Range>,
) -> Result<SemanticTokens, Failure> {
    let Document { text, tokens } = document;
    let positions = Positions::new(text);
    let indices = match range {
        Some(range) => tokens.indices_in(positions.span(range)?),
        None => 0..tokens.len(),
    };

    let mut encoded = SemanticTokens::default();
    let mut previous = Position::new(0, 0);
    for (&token, span) in tokens.iter().skip(indices.start).take(indices.len()) {
        let Some(class) = classify(token, &text[span.clone()]) else {
            continue;
        };
        // Some clients cannot show a token that spans several lines.
        for part in positions.split_by_line(span) {
            encoded.data.push(encode(part, class, previous));
            previous = part.start;
        }
    }
    Ok(encoded)
}

/// Encodes a token. The protocol gives its position relative to `previous`, the start of
/// the previous token.
fn encode(Range { start, end }: Range, class: Class, previous: Position) -> SemanticToken {
    let delta_line = start.line - previous.line;
    SemanticToken {
        delta_line,
        delta_start: match delta_line {
            0 => start.character - previous.character,
            _ => start.character,
        },
        length: end.character - start.character,
        token_type: class as u32,
        token_modifiers_bitset: 0,
    }
}
