//! The typed tree of a program.
//!
//! Invariant: every expression in it is well typed, and no deeper than a small multiple of the
//! nesting limit. A run of operators is one flat chain, so a long sum is wide and not deep.

mod nodes;
mod number_type;
mod outline;
mod walk;

pub use crate::operator::{BinaryOp, IntegerOp, Relation, UnaryOp};
pub use crate::types::{Declarations, NameType, NumberType, Type};
pub use nodes::{
    Definition, Expr, ExprKind, ForLoop, Line, Link, Place, PrintItem, Statement, StatementKind, Tree, Word,
};
pub use outline::{Block, BlockKind, Outline, Symbol, SymbolKind};
pub(crate) use walk::with_branches;
