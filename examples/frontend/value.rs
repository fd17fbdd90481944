//! Run-time values and the operations on them.

use std::fmt;

use crate::ast::{Arithmetic, Comparison};

#[derive(Clone)]
pub enum Value {
    Bool(bool),
    Int(i64),
    Real(f64),
    Str(String),
}

impl Value {
    pub fn type_name(&self) -> &'static str {
        match self {
            Self::Bool(_) => "a boolean",
            Self::Int(_) => "an integer",
            Self::Real(_) => "a real number",
            Self::Str(_) => "a string",
        }
    }

    pub fn truth(&self) -> Result<bool, String> {
        match self {
            Self::Bool(value) => Ok(*value),
            _ => Err(format!("expected a boolean, found {}", self.type_name())),
        }
    }

    pub fn negate(&self) -> Result<Self, String> {
        match self {
            Self::Int(value) => integer(value.checked_neg()),
            _ => Ok(Self::Real(-self.real()?)),
        }
    }

    pub fn compare(&self, comparison: Comparison, other: &Self) -> Result<Self, String> {
        let order = match (self, other) {
            (Self::Bool(a), Self::Bool(b)) => a.partial_cmp(b),
            (Self::Int(a), Self::Int(b)) => a.partial_cmp(b),
            (Self::Str(a), Self::Str(b)) => a.partial_cmp(b),
            _ => match (self.real(), other.real()) {
                (Ok(a), Ok(b)) => a.partial_cmp(&b),
                _ => {
                    let (a, b) = (self.type_name(), other.type_name());
                    return Err(format!("cannot compare {a} with {b}"));
                }
            },
        };
        // NaN is unordered, so only `!=` holds for it.
        let holds = order.map_or(comparison == Comparison::Ne, |order| match comparison {
            Comparison::Eq => order.is_eq(),
            Comparison::Ne => order.is_ne(),
            Comparison::Lt => order.is_lt(),
            Comparison::Le => order.is_le(),
            Comparison::Gt => order.is_gt(),
            Comparison::Ge => order.is_ge(),
        });
        Ok(Self::Bool(holds))
    }

    /// Applies an arithmetic operator. The result is an integer if both operands are integers, and a
    /// real number for any other two numbers. `+` also concatenates strings.
    pub fn calculate(&self, operation: Arithmetic, other: &Self) -> Result<Self, String> {
        use Arithmetic::{Add, Divide, Multiply, Remainder, Subtract};
        match (self, operation, other) {
            (Self::Str(a), Add, Self::Str(b)) => Ok(Self::Str(format!("{a}{b}"))),
            (Self::Int(_), Divide | Remainder, Self::Int(0)) => Err("division by zero".to_owned()),
            (&Self::Int(a), _, &Self::Int(b)) => integer(match operation {
                Add => a.checked_add(b),
                Subtract => a.checked_sub(b),
                Multiply => a.checked_mul(b),
                Divide => a.checked_div(b),
                Remainder => a.checked_rem(b),
            }),
            _ => {
                let (a, b) = (self.real()?, other.real()?);
                Ok(Self::Real(match operation {
                    Add => a + b,
                    Subtract => a - b,
                    Multiply => a * b,
                    Divide => a / b,
                    Remainder => a % b,
                }))
            }
        }
    }

    fn real(&self) -> Result<f64, String> {
        match *self {
            Self::Int(value) => Ok(value as f64),
            Self::Real(value) => Ok(value),
            _ => Err(format!("expected a number, found {}", self.type_name())),
        }
    }
}

fn integer(checked: Option<i64>) -> Result<Value, String> {
    let overflow = || "the result does not fit in a 64-bit integer".to_owned();
    checked.map(Value::Int).ok_or_else(overflow)
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bool(value) => write!(f, "{value}"),
            Self::Int(value) => write!(f, "{value}"),
            Self::Real(value) => write!(f, "{value:?}"),
            Self::Str(value) => f.write_str(value),
        }
    }
}
