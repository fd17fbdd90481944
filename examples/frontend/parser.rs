//! A recursive-descent parser. After an error, it skips to the next statement and continues.
//!
//! ```text
//! statement = "let" name "=" expr ";" | name "=" expr ";" | "print" expr {"," expr} ";"
//!           | "while" expr block | "if" expr block {"else" "if" expr block} ["else" block]
//! block     = "{" {statement} "}"
//! expr      = operand {operator operand}
//! operand   = literal | name | "(" expr ")" | "-" operand | "!" operand
//! ```

use lexgen::Tokens;

use crate::ast::{Arithmetic, Block, Comparison, Expr, ExprKind, Name, Operator, Span, Statement};
use crate::diagnostic::Diagnostic;
use crate::token::{Kind, Token};
use crate::value::Value;

/// The nesting limit, which keeps the parser and the evaluator from overflowing the stack.
const MAX_DEPTH: usize = 100;

pub fn parse(source: &str) -> Result<Block<'_>, Vec<Diagnostic>> {
    let mut parser = Parser {
        tokens: Token::lexer(source).tokens(),
        token: Token::End,
        span: 0..0,
        previous_end: 0,
        depth: 0,
        errors: Vec::new(),
    };
    parser.advance();
    let program = parser.statements(Kind::End);
    if parser.errors.is_empty() {
        Ok(program)
    } else {
        Err(parser.errors)
    }
}

/// Signals an error that has already been added to `Parser::errors`.
struct Reported;

type Parsed<T> = Result<T, Reported>;

struct Parser<'s> {
    tokens: Tokens<'s, Token<'s>>,
    /// The next token to parse, and its span.
    token: Token<'s>,
    span: Span,
    previous_end: usize,
    depth: usize,
    errors: Vec<Diagnostic>,
}

impl<'s> Parser<'s> {
    fn statements(&mut self, closer: Kind) -> Block<'s> {
        let mut block = Vec::new();
        while ![closer, Kind::End].contains(&self.token.kind()) {
            let start = self.span.start;
            match self.statement() {
                Ok(statement) => block.push(statement),
                Err(Reported) => self.recover(start),
            }
        }
        block
    }

    fn statement(&mut self) -> Parsed<Statement<'s>> {
        let statement = if self.eat(Kind::If) {
            return self.branches();
        } else if self.eat(Kind::While) {
            return Ok(Statement::While(self.expr(0)?, self.block()?));
        } else if self.eat(Kind::Print) {
            let mut values = vec![self.expr(0)?];
            while self.eat(Kind::Comma) {
                values.push(self.expr(0)?);
            }
            Statement::Print(values)
        } else if self.eat(Kind::Let) {
            Statement::Let(self.name("a name")?, self.assigned_value()?)
        } else {
            Statement::Assign(self.name("a statement")?, self.assigned_value()?)
        };
        self.expect(Kind::Semi)?;
        Ok(statement)
    }

    fn assigned_value(&mut self) -> Parsed<Expr<'s>> {
        self.expect(Kind::Assign)?;
        self.expr(0)
    }

    fn branches(&mut self) -> Parsed<Statement<'s>> {
        let mut branches = Vec::new();
        loop {
            branches.push((self.expr(0)?, self.block()?));
            if !self.eat(Kind::Else) {
                return Ok(Statement::If(branches, Vec::new()));
            } else if !self.eat(Kind::If) {
                return Ok(Statement::If(branches, self.block()?));
            }
        }
    }

    fn block(&mut self) -> Parsed<Block<'s>> {
        self.nested(|parser| {
            parser.expect(Kind::LBrace)?;
            let block = parser.statements(Kind::RBrace);
            parser.expect(Kind::RBrace)?;
            Ok(block)
        })
    }

    /// Parses an expression whose operators all have a higher precedence than `weaker`.
    fn expr(&mut self, weaker: u8) -> Parsed<Expr<'s>> {
        let first = self.nested(Self::operand)?;
        let mut rest = Vec::new();
        while let Some((operator, strength)) = operator(&self.token).filter(|o| o.1 > weaker) {
            self.advance();
            rest.push((operator, self.expr(strength)?));
        }
        if rest.is_empty() {
            return Ok(first);
        }
        let span = first.span.start..self.previous_end;
        let kind = ExprKind::Chain(Box::new(first), rest);
        Ok(Expr { kind, span })
    }

    fn operand(&mut self) -> Parsed<Expr<'s>> {
        let start = self.span.start;
        let kind = if let Some(value) = literal(&self.token) {
            self.advance();
            ExprKind::Literal(value)
        } else if self.eat(Kind::Minus) {
            ExprKind::Negate(Box::new(self.nested(Self::operand)?))
        } else if self.eat(Kind::Not) {
            ExprKind::Not(Box::new(self.nested(Self::operand)?))
        } else if self.eat(Kind::LParen) {
            let inner = self.expr(0)?;
            self.expect(Kind::RParen)?;
            inner.kind
        } else {
            ExprKind::Variable(self.name("an expression")?)
        };
        let span = start..self.previous_end;
        Ok(Expr { kind, span })
    }

    fn name(&mut self, expected: &str) -> Parsed<Name<'s>> {
        let Token::Ident(text) = self.token else {
            return Err(self.unexpected(expected));
        };
        let span = self.span.clone();
        self.advance();
        Ok(Name { text, span })
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_DEPTH {
            return Err(self.report(format!("nested more than {MAX_DEPTH} levels deep")));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    /// Skips the rest of the statement that began at `start`, including any blocks in it.
    fn recover(&mut self, start: usize) {
        let (mut braces, mut after_else) = (0_usize, false);
        loop {
            let has_moved = self.span.start > start;
            match self.token {
                Token::End => return,
                Token::Let | Token::If | Token::While | Token::Print | Token::RBrace
                    if braces == 0 && has_moved && !after_else =>
                {
                    return
                }
                Token::Semi | Token::RBrace if braces == 0 => return self.advance(),
                Token::LBrace => braces += 1,
                Token::RBrace => braces -= 1,
                _ => {}
            }
            after_else = self.token == Token::Else;
            self.advance();
        }
    }

    fn advance(&mut self) {
        self.previous_end = self.span.end;
        if let Some(next) = self.tokens.next() {
            (self.token, self.span) = next;
        }
        if let Token::Error(error) = &self.token {
            self.report(error.to_string());
        }
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.token.kind() == kind;
        if found {
            self.advance();
        }
        found
    }

    fn expect(&mut self, kind: Kind) -> Parsed<()> {
        if self.eat(kind) {
            Ok(())
        } else {
            Err(self.unexpected(kind))
        }
    }

    fn unexpected(&mut self, expected: impl std::fmt::Display) -> Reported {
        self.report(format!("expected {expected}, found {}", self.token))
    }

    /// Records an error at the current token, unless that token already has one. A second error would
    /// only be a consequence of the first.
    fn report(&mut self, message: String) -> Reported {
        if self.errors.last().is_none_or(|last| last.span != self.span) {
            self.errors.push(Diagnostic::new(message, &self.span));
        }
        Reported
    }
}

fn literal(token: &Token) -> Option<Value> {
    Some(match token {
        Token::Int(value) => Value::Int(*value),
        Token::Real(value) => Value::Real(*value),
        Token::Str(value) => Value::Str(value.clone()),
        Token::True => Value::Bool(true),
        Token::False => Value::Bool(false),
        _ => return None,
    })
}

/// Returns the binary operator for `token` and its precedence. A higher number binds more tightly.
fn operator(token: &Token) -> Option<(Operator, u8)> {
    Some(match token {
        Token::Or => (Operator::Or, 1),
        Token::And => (Operator::And, 2),
        Token::Eq => (Operator::Compare(Comparison::Eq), 3),
        Token::Ne => (Operator::Compare(Comparison::Ne), 3),
        Token::Lt => (Operator::Compare(Comparison::Lt), 3),
        Token::Le => (Operator::Compare(Comparison::Le), 3),
        Token::Gt => (Operator::Compare(Comparison::Gt), 3),
        Token::Ge => (Operator::Compare(Comparison::Ge), 3),
        Token::Plus => (Operator::Arithmetic(Arithmetic::Add), 4),
        Token::Minus => (Operator::Arithmetic(Arithmetic::Subtract), 4),
        Token::Star => (Operator::Arithmetic(Arithmetic::Multiply), 5),
        Token::Slash => (Operator::Arithmetic(Arithmetic::Divide), 5),
        Token::Percent => (Operator::Arithmetic(Arithmetic::Remainder), 5),
        _ => return None,
    })
}
