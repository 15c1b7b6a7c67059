//! A program as a flat list of statements, each of which knows what follows it.
//!
//! Invariant: steps are in the order of the text, so a jump to a lower position goes backwards.

use goto10_syntax::tree::{Expr, Statement, StatementKind, Tree};
use std::collections::HashMap;

pub(super) struct Step<'t> {
    pub statement: &'t Statement,
    /// Where the run goes on, unless the statement jumps. For an IF, that is where it goes if the condition holds.
    pub next: usize,
    /// For a test, where the run goes if it fails. For the end of a loop or a procedure, its opening.
    pub other: Option<usize>,
    /// For a branch of a block, the block's first step.
    pub opening: usize,
    /// Whether the statement is outside every IF.
    pub is_certain: bool,
    /// Whether it is the FOR or the NEXT of a loop that is inside another counted loop.
    pub is_inner: bool,
}

pub(super) struct Steps<'t> {
    pub all: Vec<Step<'t>>,
    /// Each line's number, with the position of its first step.
    starts: Vec<(u32, usize)>,
    /// The position of the first step inside each procedure.
    pub procedures: HashMap<&'t str, usize>,
}

fn count(statements: &[Statement]) -> usize {
    let inner = |statement: &Statement| match &statement.kind {
        StatementKind::If { then, otherwise, .. } => count(then) + count(otherwise),
        _ => 0,
    };
    statements.len() + statements.iter().map(inner).sum::<usize>()
}

impl<'t> Steps<'t> {
    pub fn of(tree: &'t Tree) -> Self {
        let mut steps = Self { all: Vec::new(), starts: Vec::new(), procedures: HashMap::new() };
        for line in &tree.lines {
            steps.starts.push((line.number, steps.all.len()));
            steps.add(&line.statements, steps.all.len() + count(&line.statements), true);
        }
        steps.pair_loops();
        steps
    }

    /// The first step of the line that an expression names.
    pub fn target(&self, line: &Expr) -> Option<usize> {
        let number = line.constant()? as u32;
        self.starts.binary_search_by_key(&number, |start| start.0).ok().map(|at| self.starts[at].1)
    }

    /// Adds statements that are followed by the step at `end`.
    fn add(&mut self, statements: &'t [Statement], end: usize, is_certain: bool) {
        for (nth, statement) in statements.iter().enumerate() {
            let (at, is_last) = (self.all.len(), nth + 1 == statements.len());
            let after = if is_last { end } else { at + count(std::slice::from_ref(statement)) };
            let StatementKind::If { then, otherwise, .. } = &statement.kind else {
                self.all.push(Step {
                    statement,
                    next: after,
                    other: None,
                    opening: at,
                    is_certain,
                    is_inner: false,
                });
                continue;
            };
            let next = if then.is_empty() { after } else { at + 1 };
            let other = Some(if otherwise.is_empty() { after } else { at + 1 + count(then) });
            self.all.push(Step { statement, next, other, opening: at, is_certain, is_inner: false });
            self.add(then, after, false);
            self.add(otherwise, after, false);
        }
    }

    fn pair_loops(&mut self) {
        let (mut fors, mut whiles) = (Vec::new(), Vec::new());
        for at in 0..self.all.len() {
            match &self.all[at].statement.kind {
                StatementKind::For(_) => {
                    self.all[at].is_inner = !fors.is_empty();
                    fors.push(at);
                }
                StatementKind::Next(counters) => {
                    (self.all[at].other, self.all[at].is_inner) = (fors.last().copied(), fors.len() > 1);
                    fors.truncate(fors.len().saturating_sub(counters.len().max(1)));
                }
                StatementKind::While(_) => whiles.push(at),
                StatementKind::Wend => {
                    let Some(start) = whiles.pop() else { continue };
                    (self.all[at].other, self.all[start].other) = (Some(start), Some(self.all[at].next));
                }
                _ => {}
            }
        }
    }
}
