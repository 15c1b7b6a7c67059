//! The typed tree of a program.
//!
//! Invariant: every expression in it is well typed, and no deeper than a small multiple of the
//! nesting limit. A run of operators is one flat chain, so a long sum is wide and not deep.

use crate::dialect::Grouping;
use crate::{Builtin, Diagnostic, Keyword, Span};

#[derive(Debug, Default)]
pub struct Tree {
    pub lines: Vec<Line>,
    /// Every error and warning, in source order.
    pub diagnostics: Vec<Diagnostic>,
    /// An error that keeps the whole program from starting. It is among the diagnostics too.
    pub refusal: Option<Diagnostic>,
    /// What each stretch of the source was read as, in source order.
    pub words: Vec<(Span, Word)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Word {
    LineNumber,
    Keyword(&'static Keyword),
    Name,
    Number,
    Text,
    Remark,
}

#[derive(Debug)]
pub struct Line {
    pub number: u32,
    /// From the line number to the end of the last row that continues it.
    pub span: Span,
    pub statements: Vec<Statement>,
}

#[derive(Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum StatementKind {
    Remark,
    Let {
        target: Place,
        value: Expr,
    },
    /// The sizes are the subscripts of `array`.
    Dim {
        array: Place,
        values: Vec<Expr>,
    },
    Print {
        items: Vec<PrintItem>,
        ends_line: bool,
    },
    Input(Place),
    Goto(Expr),
    If {
        condition: Expr,
        line: Expr,
    },
    For(Box<ForLoop>),
    Next(Place),
    Call(Expr),
    /// It could not be read, and fails like this when it is reached.
    Faulty(Box<Diagnostic>),
}

#[derive(Debug)]
pub struct ForLoop {
    pub counter: Place,
    pub start: Expr,
    pub limit: Expr,
    pub step: Option<Expr>,
}

#[derive(Debug)]
pub enum PrintItem {
    Value(Expr),
    Comma,
}

/// A variable, or with subscripts an element of an array.
#[derive(Debug)]
pub struct Place {
    pub name: String,
    pub subscripts: Vec<Expr>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Number,
    Text,
    /// The result of a comparison, which cannot be stored or printed.
    Condition,
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExprKind {
    Number(f64),
    Text(String),
    Place(Place),
    Call(Builtin, Vec<Expr>),
    Unary(UnaryOp, Box<Expr>),
    /// Operands are evaluated from left to right, and then combined from the end that `grouping` names.
    Chain {
        first: Box<Expr>,
        links: Vec<Link>,
        grouping: Grouping,
    },
}

/// An operator and the operand on its right.
#[derive(Debug)]
pub struct Link {
    pub op: BinaryOp,
    pub op_span: Span,
    pub operand: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Negate,
    Factorial,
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

impl Type {
    pub fn of_name(name: &str) -> Self {
        if name.ends_with('$') { Self::Text } else { Self::Number }
    }
}

impl Place {
    pub fn ty(&self) -> Type {
        Type::of_name(&self.name)
    }

    pub fn is_element(&self) -> bool {
        !self.subscripts.is_empty()
    }
}

impl Expr {
    /// The value, if this is a plain number.
    pub fn constant(&self) -> Option<f64> {
        match self.kind {
            ExprKind::Number(value) => Some(value),
            _ => None,
        }
    }

    /// Visits this expression and everything inside it.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Expr)) {
        visit(self);
        match &self.kind {
            ExprKind::Number(_) | ExprKind::Text(_) => {}
            ExprKind::Place(Place { subscripts: operands, .. }) | ExprKind::Call(_, operands) => {
                operands.iter().for_each(|operand| operand.walk(visit));
            }
            ExprKind::Unary(_, operand) => operand.walk(visit),
            ExprKind::Chain { first, links, .. } => {
                first.walk(visit);
                links.iter().for_each(|link| link.operand.walk(visit));
            }
        }
    }
}

impl Statement {
    /// The variable or element that the statement sets or declares.
    pub fn target(&self) -> Option<&Place> {
        use StatementKind::*;
        match &self.kind {
            Let { target, .. } | Dim { array: target, .. } | Input(target) | Next(target) => Some(target),
            For(head) => Some(&head.counter),
            _ => None,
        }
    }

    /// Visits every expression in the statement, at every depth.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Expr)) {
        use StatementKind::*;
        let mut walk = |expr: &'a Expr| expr.walk(visit);
        self.target().into_iter().flat_map(|target| &target.subscripts).for_each(&mut walk);
        match &self.kind {
            Remark | Input(_) | Next(_) | Faulty(_) => {}
            Let { value, .. } | Goto(value) | Call(value) => walk(value),
            Dim { values, .. } => values.iter().for_each(walk),
            If { condition, line } => [condition, line].into_iter().for_each(walk),
            For(head) => [&head.start, &head.limit].into_iter().chain(&head.step).for_each(walk),
            Print { items, .. } => {
                for item in items {
                    if let PrintItem::Value(value) = item {
                        walk(value);
                    }
                }
            }
        }
    }
}

impl Tree {
    /// Each statement with the number of its line.
    pub fn statements(&self) -> impl Iterator<Item = (u32, &Statement)> {
        self.lines.iter().flat_map(|line| line.statements.iter().map(|statement| (line.number, statement)))
    }
}
