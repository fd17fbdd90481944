//! Runs a program by walking its syntax tree.

use std::io;

use crate::ast::{Expr, ExprKind, Name, Operator, Span, Statement};
use crate::console::Console;
use crate::diagnostic::Diagnostic;
use crate::value::Value;

/// Why a program ended early.
pub enum Stop {
    Error(Diagnostic),
    Output(io::Error),
}

pub fn run(program: &[Statement], console: &mut Console) -> Result<(), Stop> {
    let variables = Vec::new();
    Evaluator { variables, console }.block(program)
}

struct Evaluator<'s, 'c> {
    /// The variables in scope. Those of the innermost block come last.
    variables: Vec<(&'s str, Value)>,
    console: &'c mut Console,
}

impl<'s> Evaluator<'s, '_> {
    fn block(&mut self, block: &[Statement<'s>]) -> Result<(), Stop> {
        let outer = self.variables.len();
        for statement in block {
            self.statement(statement)?;
        }
        self.variables.truncate(outer);
        Ok(())
    }

    fn statement(&mut self, statement: &Statement<'s>) -> Result<(), Stop> {
        match statement {
            Statement::Let(name, expr) => {
                let value = self.expr(expr)?;
                self.variables.push((name.text, value));
            }
            Statement::Assign(name, expr) => *self.variable(name)? = self.expr(expr)?,
            Statement::Print(exprs) => {
                let texts = exprs.iter().map(|expr| Ok(self.expr(expr)?.to_string()));
                let line = texts.collect::<Result<Vec<_>, _>>()?.join(" ");
                self.console.print(line).map_err(Stop::Output)?;
            }
            Statement::If(branches, otherwise) => {
                for (condition, block) in branches {
                    if self.condition(condition)? {
                        return self.block(block);
                    }
                }
                self.block(otherwise)?;
            }
            Statement::While(condition, block) => {
                while self.condition(condition)? {
                    self.block(block)?;
                }
            }
        }
        Ok(())
    }

    fn expr(&mut self, expr: &Expr) -> Result<Value, Stop> {
        match &expr.kind {
            ExprKind::Literal(value) => Ok(value.clone()),
            ExprKind::Variable(name) => self.variable(name).cloned(),
            ExprKind::Negate(operand) => at(&expr.span, self.expr(operand)?.negate()),
            ExprKind::Not(operand) => Ok(Value::Bool(!self.condition(operand)?)),
            ExprKind::Chain(first, rest) => {
                let (mut left, mut span) = (self.expr(first)?, first.span.clone());
                for (operator, right) in rest {
                    left = self.apply(left, &span, *operator, right)?;
                    span.end = right.span.end;
                }
                Ok(left)
            }
        }
    }

    fn apply(
        &mut self,
        left: Value,
        left_span: &Span,
        operator: Operator,
        right: &Expr,
    ) -> Result<Value, Stop> {
        let result = match operator {
            Operator::And => Ok(Value::Bool(
                at(left_span, left.truth())? && self.condition(right)?,
            )),
            Operator::Or => Ok(Value::Bool(
                at(left_span, left.truth())? || self.condition(right)?,
            )),
            Operator::Compare(comparison) => left.compare(comparison, &self.expr(right)?),
            Operator::Arithmetic(operation) => left.calculate(operation, &self.expr(right)?),
        };
        at(&(left_span.start..right.span.end), result)
    }

    fn condition(&mut self, expr: &Expr) -> Result<bool, Stop> {
        at(&expr.span, self.expr(expr)?.truth())
    }

    fn variable(&mut self, name: &Name) -> Result<&mut Value, Stop> {
        let found = self.variables.iter_mut().rfind(|v| v.0 == name.text);
        let unknown = || format!("`{}` has not been declared with `let`", name.text);
        at(&name.span, found.map(|v| &mut v.1).ok_or_else(unknown))
    }
}

fn at<T>(span: &Span, result: Result<T, String>) -> Result<T, Stop> {
    result.map_err(|message| Stop::Error(Diagnostic::new(message, span)))
}
