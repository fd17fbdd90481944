//! A winnow parser. It reads a slice of tokens. The spans are kept in a second list, for errors.

use winnow::combinator::{delimited, dispatch, fail, opt, peek, preceded};
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::any;
use winnow::Result;

use crate::token::Token;
use crate::{Expr, Operator, SyntaxError};

type Input<'t, 's> = TokenSlice<'t, Token<'s>>;

/// Parses an expression, or returns the first error.
pub fn parse(source: &str) -> Result<Expr<'_>, SyntaxError> {
    let (tokens, spans): (Vec<_>, Vec<_>) = Token::lexer(source).tokens().unzip();
    sum.parse(TokenSlice::new(&tokens)).map_err(|error| {
        let found = tokens.iter().cloned().zip(spans).nth(error.offset());
        SyntaxError::at(found, source)
    })
}

fn sum<'s>(input: &mut Input<'_, 's>) -> Result<Expr<'s>> {
    chain(input, product, |token| match token {
        Token::Plus => Some(Operator::Add),
        Token::Minus => Some(Operator::Subtract),
        _ => None,
    })
}

fn product<'s>(input: &mut Input<'_, 's>) -> Result<Expr<'s>> {
    chain(input, operand, |token| match token {
        Token::Star => Some(Operator::Multiply),
        Token::Slash => Some(Operator::Divide),
        _ => None,
    })
}

/// Parses one or more `part`s separated by left-associative operators.
fn chain<'t, 's>(
    input: &mut Input<'t, 's>,
    part: fn(&mut Input<'t, 's>) -> Result<Expr<'s>>,
    operator: fn(&Token) -> Option<Operator>,
) -> Result<Expr<'s>> {
    let mut left = part(input)?;
    while let Some(operator) = opt(any.verify_map(operator)).parse_next(input)? {
        left = left.binary((operator, part(input)?));
    }
    Ok(left)
}

fn operand<'s>(input: &mut Input<'_, 's>) -> Result<Expr<'s>> {
    dispatch! {peek(any);
        &Token::Int(value) => any.value(Expr::Int(value)),
        &Token::Name(name) => any.value(Expr::Name(name)),
        Token::Minus => preceded(any, operand).map(Expr::negate),
        Token::Open => delimited(any, sum, any.verify(|token: &Token| *token == Token::Close)),
        _ => fail,
    }
    .parse_next(input)
}
