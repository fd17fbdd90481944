//! A chumsky parser. It reads `tokens()` directly, so the tokens are never collected into a list.

use std::ops::Range;

use chumsky::input::IterInput;
use chumsky::prelude::*;

use crate::token::Token;
use crate::{Expr, Operator, SyntaxError};

type Extra<'s> = extra::Err<Rich<'s, Token<'s>, Range<usize>>>;

/// Parses an expression, or returns the first error.
pub fn parse(source: &str) -> Result<Expr<'_>, SyntaxError> {
    let input = IterInput::new(Token::lexer(source).tokens(), source.len()..source.len());
    sum().parse(input).into_result().map_err(|errors| {
        let found = errors[0].found().cloned();
        SyntaxError::at(found.map(|token| (token, errors[0].span().clone())), source)
    })
}

fn sum<'s, I>() -> impl Parser<'s, I, Expr<'s>, Extra<'s>>
where
    I: Input<'s, Token = Token<'s>, Span = Range<usize>>,
{
    recursive(|sum| {
        let leaf = select! {
            Token::Int(value) => Expr::Int(value),
            Token::Name(name) => Expr::Name(name),
        };
        let atom = leaf.or(sum.delimited_by(just(Token::Open), just(Token::Close)));
        let operand = just(Token::Minus)
            .repeated()
            .foldr(atom, |_, expr| expr.negate());

        let star = just(Token::Star).to(Operator::Multiply);
        let slash = just(Token::Slash).to(Operator::Divide);
        let factors = star.or(slash).then(operand.clone()).repeated();
        let product = operand.foldl(factors, Expr::binary);

        let plus = just(Token::Plus).to(Operator::Add);
        let minus = just(Token::Minus).to(Operator::Subtract);
        let terms = plus.or(minus).then(product.clone()).repeated();
        product.foldl(terms, Expr::binary)
    })
}
