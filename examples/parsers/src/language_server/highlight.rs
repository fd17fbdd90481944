//! A document's tokens as the protocol's semantic tokens.

use lsp_types::{
    Position, Range, SemanticToken, SemanticTokenType, SemanticTokens, SemanticTokensLegend,
};

use super::document::Document;
use super::positions::Positions;
use super::token::Token;
use super::Failure;

/// The client knows a class by its index in the [`legend`].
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

/// The tokens that overlap `range`, or all of them.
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
        // Not every client can show a token that spans lines.
        for part in positions.split_by_line(span) {
            encoded.data.push(encode(part, class, previous));
            previous = part.start;
        }
    }
    Ok(encoded)
}

/// A token is placed relative to the start of the one before it.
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
