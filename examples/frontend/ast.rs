//! The syntax tree.

use std::ops::Range;

use crate::value::Value;

pub type Span = Range<usize>;
pub type Block<'s> = Vec<Statement<'s>>;

pub enum Statement<'s> {
    Let(Name<'s>, Expr<'s>),
    Assign(Name<'s>, Expr<'s>),
    Print(Vec<Expr<'s>>),
    /// The `if` and each `else if`, then the `else`.
    If(Vec<(Expr<'s>, Block<'s>)>, Block<'s>),
    While(Expr<'s>, Block<'s>),
}

pub struct Name<'s> {
    pub text: &'s str,
    pub span: Span,
}

pub struct Expr<'s> {
    pub kind: ExprKind<'s>,
    pub span: Span,
}

pub enum ExprKind<'s> {
    Literal(Value),
    Variable(Name<'s>),
    Negate(Box<Expr<'s>>),
    Not(Box<Expr<'s>>),
    /// Applied from left to right. As a list, a long sum does not make a deep tree.
    Chain(Box<Expr<'s>>, Vec<(Operator, Expr<'s>)>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    And,
    Or,
    Compare(Comparison),
    Arithmetic(Arithmetic),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Comparison {
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}
