//! The typed tree of a program.
//!
//! Invariant: every expression in it is well typed, and no deeper than a small multiple of the
//! nesting limit. A run of operators is one flat chain, so a long sum is wide and not deep.

mod nodes;
mod number_type;
mod structured;
mod walk;

pub use crate::operator::{BinaryOp, IntegerOp, Relation, UnaryOp};
pub use crate::outline::{Block, BlockKind, Outline, Symbol, SymbolKind};
pub use crate::types::{Declarations, NameType, NumberType, Promotion, Type};
pub use nodes::{
    Definition, Expr, ExprKind, ForLoop, Line, Link, Place, PrintItem, Statement, StatementKind, Tree, Word,
};
pub use structured::{Allocation, Procedure};
pub(crate) use walk::with_branches;

/// A statement that opens, divides, leaves or closes a block.
pub type BlockStatement = structured::BlockStatement<Expr>;
/// One test in the list of a CASE.
pub type CaseTest = structured::CaseTest<Expr>;
/// One variable or array that DIM or REDIM declares.
pub type Declaration = structured::Declaration<Expr>;
/// The WHILE or UNTIL of a DO loop.
pub type LoopTest = structured::LoopTest<Expr>;
/// A whole record, which is a variable or an element.
pub type Record = structured::Record<Expr>;
