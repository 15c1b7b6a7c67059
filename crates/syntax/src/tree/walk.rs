//! Ways to visit the parts of a tree.
//!
//! Invariant: recursion goes no deeper than an expression does, which the nesting limit bounds.

use super::nodes::{Expr, ExprKind, Line, Place, PrintItem, Statement, StatementKind, Tree};
use crate::builtin::{Builtin, PcStatement};
use crate::dialect::HAS_PC;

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
            ExprKind::Number(_) | ExprKind::Text(_) | ExprKind::Array(_) | ExprKind::Faulty(_) => {}
            ExprKind::Omitted => {}
            ExprKind::Place(Place { subscripts: operands, .. })
            | ExprKind::Reference(Place { subscripts: operands, .. })
            | ExprKind::Call(_, operands)
            | ExprKind::Procedure(_, operands)
            | ExprKind::UserCall(_, operands) => {
                operands.iter().for_each(|operand| operand.walk(visit));
            }
            ExprKind::Record(record) => record.subscripts.iter().for_each(|operand| operand.walk(visit)),
            ExprKind::Unary(_, operand) => operand.walk(visit),
            ExprKind::Chain { first, links, .. } => {
                first.walk(visit);
                links.iter().for_each(|link| link.operand.walk(visit));
            }
        }
    }
}

impl Statement {
    /// What the statement does and its arguments, if it is one of the PC's.
    pub fn as_pc(&self) -> Option<(PcStatement, &[Expr])> {
        match &self.kind {
            StatementKind::Call(Expr {
                kind: ExprKind::Call(Builtin::PcStatement(it), arguments), ..
            }) => Some((*it, arguments)),
            _ => None,
        }
    }

    /// The variables and elements that the statement sets or declares.
    pub fn targets(&self) -> Vec<&Place> {
        use StatementKind::*;
        match &self.kind {
            Let { target, .. } => vec![target],
            Swap(first, second) => vec![first, second],
            Dim { arrays: targets, .. } | Input { targets, .. } | Read(targets) | Next(targets) => {
                targets.iter().collect()
            }
            For(head) => vec![&head.counter],
            _ => Vec::new(),
        }
    }

    /// The expressions in it that name a line.
    pub fn line_references(&self) -> &[Expr] {
        use StatementKind::*;
        match &self.kind {
            Goto(line) | Gosub(line) | JumpIf { line, .. } | Restore(Some(line)) | Run(Some(line)) => {
                std::slice::from_ref(line)
            }
            On { lines, .. } => lines,
            _ => self.as_pc().map_or(&[], |(statement, arguments)| {
                match &arguments[statement.line_arguments()] {
                    [line]
                        if line.constant().is_none_or(|it| it == 0.0 && statement.takes_zero_for_none()) =>
                    {
                        &[]
                    }
                    lines => lines,
                }
            }),
        }
    }

    /// The [`line_references`](Self::line_references), without the places that an ON leaves empty.
    pub fn named_lines(&self) -> impl Iterator<Item = &Expr> {
        self.line_references().iter().filter(|line| !matches!(line.kind, ExprKind::Omitted))
    }

    /// Visits every expression in the statement at every depth, but not those in an IF's branches.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Expr)) {
        use StatementKind::*;
        let mut walk = |expr: &'a Expr| expr.walk(visit);
        self.targets().into_iter().flat_map(|target| &target.subscripts).for_each(&mut walk);
        match &self.kind {
            Let { value, .. } | Call(value) | On { selector: value, .. } => walk(value),
            JumpIf { condition, .. } | If { condition, .. } | While(condition) | Loop { condition, .. } => {
                walk(condition)
            }
            Dim { values, .. } => values.iter().for_each(&mut walk),
            Define(definition) => walk(&definition.body),
            For(head) => [&head.start, &head.limit].into_iter().chain(&head.step).for_each(&mut walk),
            Print { channel, format, items, .. } => {
                channel
                    .iter()
                    .chain(format)
                    .chain(items.iter().filter_map(PrintItem::value))
                    .for_each(&mut walk);
            }
            Input { channel, .. } => channel.iter().for_each(&mut walk),
            Block(statement) if HAS_PC => statement.expressions().into_iter().for_each(&mut walk),
            Declare(declarations) if HAS_PC => {
                let bounds = declarations.iter().flat_map(|it| &it.bounds);
                bounds.flat_map(|(low, high)| [low, high]).for_each(&mut walk);
            }
            CopyRecord { target, source, .. } if HAS_PC => {
                [&**target, &**source].into_iter().for_each(&mut walk)
            }
            Write { channel, values } => channel.iter().chain(values).for_each(&mut walk),
            _ => {}
        }
        // The lines that a call names are among its arguments.
        self.line_references().iter().filter(|_| !matches!(self.kind, Call(_))).for_each(walk);
    }
}

impl PrintItem {
    /// The expression to print, or `None` for a comma.
    pub fn value(&self) -> Option<&Expr> {
        match self {
            Self::Value(value) => Some(value),
            Self::Comma => None,
        }
    }
}

/// Statements in the order that they are written, those inside an IF included.
pub(crate) fn with_branches(statements: &[Statement]) -> impl Iterator<Item = &Statement> {
    let mut waiting: Vec<&Statement> = statements.iter().rev().collect();
    std::iter::from_fn(move || {
        let statement = waiting.pop()?;
        if let StatementKind::If { then, otherwise, .. } = &statement.kind {
            waiting.extend(then.iter().chain(otherwise).rev());
        }
        Some(statement)
    })
}

impl Line {
    /// Its statements in the order that they are written, those inside an IF included.
    pub fn all_statements(&self) -> impl Iterator<Item = &Statement> {
        with_branches(&self.statements)
    }
}

impl Tree {
    /// Each statement with the number of its line.
    pub fn statements(&self) -> impl Iterator<Item = (u32, &Statement)> {
        self.lines.iter().flat_map(|line| line.all_statements().map(|statement| (line.number, statement)))
    }

    /// The statements of its lines, and then those that run on loading.
    pub fn all_statements(&self) -> impl Iterator<Item = &Statement> {
        self.lines.iter().flat_map(Line::all_statements).chain(with_branches(&self.loading_statements))
    }
}
