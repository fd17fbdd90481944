//! The syntax tree.

use std::ops::Range;

use crate::value::Value;

pub type Span = Range<usize>;
pub type Block<'s> = Vec<Statement<'s>>;

pub enum Statement<'s> {
    Let(Name<'s>, Expr<'s>),
    Assign(Name<'s>, Expr<'s>),
    Print(Vec<Expr<'s>>),
    /// The condition and block of the `if` and of each `else if`, followed by the `else` block.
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
    /// An operand and the operations to apply to it, from left to right. Storing them as a list keeps
    /// the tree shallow even for a long sum.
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
