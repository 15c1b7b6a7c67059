//! What operators do, apart from how a dialect spells and ranks them.
//!
//! Invariant: precedence tables and the tree share these types, so neither has to import the other.

use crate::builtin::{Builtin, Math};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Negate,
    Plus,
    Math(Math),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    /// Also joins strings.
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Compare(Relation),
    And,
    Or,
    Xor,
    Builtin(Builtin),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// Which end of `a op b op c` is worked out first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grouping {
    Left,
    Right,
    /// It is an error.
    Neither,
}
