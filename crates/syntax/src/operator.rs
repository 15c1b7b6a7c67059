//! What operators do, apart from how a dialect spells and ranks them.
//!
//! Invariant: precedence tables and the tree share these types, so neither has to import the other.

use crate::builtin::{Builtin, Math};

/// What an operator with one operand does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    /// Changes the sign.
    Negate,
    /// Leaves a number as it is.
    Plus,
    /// Applies a function, as NOT and `!` do.
    Math(Math),
}

/// What an operator with two operands does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    /// Adds numbers, or joins strings.
    Add,
    /// Takes the right operand from the left.
    Subtract,
    /// Gives the product of two numbers.
    Multiply,
    /// Divides the left operand by the right, and keeps the fraction.
    Divide,
    /// Gives what division leaves over, with the sign of the left operand.
    Remainder,
    /// Compares two numbers or two strings.
    Compare(Relation),
    /// Holds if both conditions do. It does not work on bits.
    And,
    /// Holds if either condition does.
    Or,
    /// Holds if exactly one condition does.
    Xor,
    /// Calls a built-in with the two operands as its arguments.
    Builtin(Builtin),
    /// Rounds both operands to integers, and works on those.
    Integer(IntegerOp),
}

/// An operation on two integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IntegerOp {
    /// The bits that are set in both.
    And,
    /// The bits that are set in either.
    Or,
    /// The bits that differ.
    Xor,
    /// The bits that agree.
    Equivalent,
    /// Every bit but those that are set on the left and clear on the right.
    Implies,
    /// The quotient, without its fraction.
    Quotient,
    /// What the quotient leaves over, with the sign of the left operand.
    Remainder,
}

impl IntegerOp {
    /// The result for two integers, or `None` if that would divide by zero.
    pub fn apply(self, a: i64, b: i64) -> Option<i64> {
        match self {
            Self::And => Some(a & b),
            Self::Or => Some(a | b),
            Self::Xor => Some(a ^ b),
            Self::Equivalent => Some(!(a ^ b)),
            Self::Implies => Some(!a | b),
            Self::Quotient => a.checked_div(b),
            Self::Remainder => a.checked_rem(b),
        }
    }
}

/// What a comparison tests. Strings are ordered by their characters' codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// Written `=`.
    Equal,
    /// Written `<>`.
    NotEqual,
    /// Written `<`.
    Less,
    /// Written `<=`.
    LessOrEqual,
    /// Written `>`.
    Greater,
    /// Written `>=`.
    GreaterOrEqual,
}

/// Which end of `a op b op c` is worked out first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grouping {
    /// `a op b op c` is `(a op b) op c`.
    Left,
    /// `a op b op c` is `a op (b op c)`.
    Right,
    /// `a op b op c` is a syntax error.
    Neither,
}
