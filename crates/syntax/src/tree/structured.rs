//! The nodes that only a structured program has, as plain data around a tree's expressions.
//!
//! Invariant: every name is resolved already, and spelt as [`names`](crate::names) describes. The statements that
//! open, divide and close a block stand side by side in their lines, and pair up unless the tree has a refusal.

use crate::Span;
use crate::operator::Relation;
use crate::outline::BlockKind;

/// A statement that opens, divides, leaves or closes a block. `E` is the tree's expression.
#[derive(Debug)]
pub enum BlockStatement<E> {
    /// Opens a block IF with its condition.
    If(E),
    /// Starts another branch of the IF, with a condition of its own.
    ElseIf(E),
    /// Starts the IF's last branch.
    Else,
    /// Opens a SELECT CASE with the value that its branches test.
    Select(E),
    /// Starts a branch that is taken if any test holds. With no tests it is CASE ELSE.
    Case(Vec<CaseTest<E>>),
    /// Opens a loop, which may be tested before each round.
    Do(Option<LoopTest<E>>),
    /// Closes that loop, which may be tested after each round.
    Loop(Option<LoopTest<E>>),
    /// Opens the body of a procedure.
    Procedure(Box<Procedure>),
    /// Opens a TYPE, which does nothing at run time.
    Type,
    /// Leaves the innermost block of a kind.
    Exit(BlockKind),
    /// Closes a block whose last statement starts with END.
    End(BlockKind),
}

/// One test in the list of a CASE.
#[derive(Debug)]
pub enum CaseTest<E> {
    /// The selected value stands in a relation to this one.
    Is(Relation, E),
    /// The selected value is from the first to the second.
    Range(E, E),
}

/// The WHILE or UNTIL of a DO loop.
#[derive(Debug)]
pub struct LoopTest<E> {
    /// What decides whether the loop goes on.
    pub condition: E,
    /// The loop ends when the condition holds. Otherwise it ends when the condition fails.
    pub until: bool,
}

/// The first line of a SUB, a FUNCTION or a DEF.
#[derive(Debug)]
pub struct Procedure {
    /// Which of the three it is.
    pub kind: BlockKind,
    /// The name that calls use. A function's has the suffix of its type.
    pub name: String,
    /// The variable that holds a function's value until it returns.
    pub result: Option<String>,
    /// The name of each parameter, and whether it is an array. A record counts as one for each of its fields.
    pub parameters: Vec<(String, bool)>,
    /// The procedure's position among the symbols of the outline.
    pub symbol: usize,
}

/// A whole record, which is a variable or an element.
#[derive(Debug)]
pub struct Record<E> {
    /// The variable or array that holds each field, in order. A field that is a record gives its own fields.
    pub fields: Vec<String>,
    /// An element's subscripts, which are the same for every field.
    pub subscripts: Vec<E>,
    /// The position of the record's TYPE among the symbols of the outline.
    pub ty: usize,
}

/// One variable or array that DIM or REDIM declares.
#[derive(Debug)]
pub struct Declaration<E> {
    /// The variable or array, or for records one for each field.
    pub names: Vec<String>,
    /// The lowest and the highest subscript of each dimension. A plain variable has none.
    pub bounds: Vec<(E, E)>,
    /// When the array is made.
    pub allocation: Allocation,
    /// The name and its bounds in the source.
    pub span: Span,
}

/// When an array is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Allocation {
    /// The bounds are plain numbers, and the array has them whether or not its DIM runs, and however often.
    Static,
    /// The DIM makes the array when it runs, and fails if that exists.
    Dynamic,
    /// The REDIM makes the array when it runs, in place of any that exists.
    Replacing,
}

impl<E> BlockStatement<E> {
    /// The expressions in the statement, in order.
    pub fn expressions(&self) -> Vec<&E> {
        match self {
            Self::If(value) | Self::ElseIf(value) | Self::Select(value) => vec![value],
            Self::Do(Some(test)) | Self::Loop(Some(test)) => vec![&test.condition],
            Self::Case(tests) => (tests.iter())
                .flat_map(|test| match test {
                    CaseTest::Is(_, value) => [Some(value), None],
                    CaseTest::Range(low, high) => [Some(low), Some(high)],
                })
                .flatten()
                .collect(),
            _ => Vec::new(),
        }
    }
}
