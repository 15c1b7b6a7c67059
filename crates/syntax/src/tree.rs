//! The typed tree of a program.
//!
//! Invariant: every expression in it is well typed, and no deeper than a small multiple of the
//! nesting limit. A run of operators is one flat chain, so a long sum is wide and not deep.

pub use crate::operator::{BinaryOp, Relation, UnaryOp};
pub use crate::types::Type;

use crate::operator::Grouping;
use crate::{Builtin, DefineForm, Diagnostic, InputForm, Keyword, Span};

#[derive(Debug, Default)]
pub struct Tree {
    /// In the order that they run.
    pub lines: Vec<Line>,
    /// Lines that a later one with the same number replaces.
    pub replaced: Vec<Line>,
    /// Rows without a number that run as the program is loaded.
    pub loading_rows: Vec<Span>,
    /// The statements in them.
    pub loading_statements: Vec<Statement>,
    /// How many lines parse only when read forgivingly.
    pub forgiven_lines: usize,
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
        has_let: bool,
    },
    Swap(Place, Place),
    /// An array's sizes are its subscripts. Only a single array has values.
    Dim {
        arrays: Vec<Place>,
        values: Vec<Expr>,
        /// Any array of the same name is dropped first.
        replaces: bool,
    },
    Define(Box<Definition>),
    /// Each value, and whether it is in quotes.
    Data(Vec<(String, bool)>),
    Read(Vec<Place>),
    Restore(Option<Expr>),
    Print {
        channel: Option<Expr>,
        format: Option<Expr>,
        items: Vec<PrintItem>,
        ends_line: bool,
    },
    Input {
        channel: Option<Expr>,
        form: InputForm,
        prompt: String,
        asks: bool,
        targets: Vec<Place>,
    },
    Goto(Expr),
    Gosub(Expr),
    Return,
    On {
        selector: Expr,
        lines: Vec<Expr>,
        returns: bool,
    },
    /// The line is worked out whether or not the condition holds.
    JumpIf {
        condition: Expr,
        line: Expr,
    },
    If {
        condition: Expr,
        then: Vec<Statement>,
        otherwise: Vec<Statement>,
    },
    For(Box<ForLoop>),
    Next(Vec<Place>),
    While(Expr),
    Wend,
    Do,
    Loop {
        condition: Expr,
        until: bool,
    },
    Stop,
    /// With its position in the line, counted from 1.
    Break(u32),
    Clear,
    Run(Option<Expr>),
    End,
    Call(Expr),
    /// It could not be read, and fails like this when it is reached. So does a READ, if it held DATA.
    Faulty {
        error: Box<Diagnostic>,
        held_data: bool,
    },
}

#[derive(Debug)]
pub struct Definition {
    pub form: DefineForm,
    pub name: String,
    pub parameters: Vec<String>,
    pub body: Expr,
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

/// A variable, or with subscripts an element of an array. Two spellings of one name are made the same.
#[derive(Debug)]
pub struct Place {
    pub name: String,
    pub subscripts: Vec<Expr>,
    pub span: Span,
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
    /// A whole array of numbers, as some statements take.
    Array(String),
    Call(Builtin, Vec<Expr>),
    /// Of a function that DEF makes.
    UserCall(String, Vec<Expr>),
    /// It fails like this when it is worked out.
    Faulty(Box<Diagnostic>),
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

impl Place {
    pub fn ty(&self) -> Type {
        Type::of_name(&self.name)
    }

    pub fn is_integer(&self) -> bool {
        self.name.ends_with('%')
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
            ExprKind::Number(_) | ExprKind::Text(_) | ExprKind::Array(_) | ExprKind::Faulty(_) => {}
            ExprKind::Place(Place { subscripts: operands, .. })
            | ExprKind::Call(_, operands)
            | ExprKind::UserCall(_, operands) => {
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
            _ => &[],
        }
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
            _ => {}
        }
        self.line_references().iter().for_each(walk);
    }
}

impl PrintItem {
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
