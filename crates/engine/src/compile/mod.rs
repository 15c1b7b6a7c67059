//! Turns a tree into bytecode.
//!
//! Invariant: it cannot fail. A faulty statement becomes code that fails when it is reached, and
//! the work done is in proportion to the size of the tree.

mod expression;
mod registers;
mod statement;

use crate::bytecode::{Guard, GuardAction, LineEntry, List, Op, Pc, Program, Reg, StatementEntry};
use goto10_syntax::tree::{Line, Place, Tree};
use goto10_syntax::{Diagnostic, Dialect, Span};
use registers::Registers;
use std::collections::HashMap;

/// Operations in one statement between two [`Op::Charge`]s.
const OPS_PER_CHARGE: usize = 256;

pub fn compile(tree: &Tree, dialect: &'static Dialect) -> Program {
    let mut compiler = Compiler::new(dialect);
    match &tree.refusal {
        Some(refusal) => compiler.fail(refusal),
        None => {
            compiler.line_numbers = tree.lines.iter().map(|line| line.number).collect();
            tree.lines.iter().for_each(|line| compiler.line(line));
        }
    }
    compiler.finish()
}

struct Compiler<'t> {
    program: Program,
    registers: Registers<'t>,
    line_numbers: Vec<u32>,
    /// Jumps whose target is, until `finish`, a position in `line_numbers`.
    jumps: Vec<Pc>,
    /// For each counter's name, the loops that no NEXT has named since.
    awaiting_next: HashMap<(&'t str, bool), Vec<usize>>,
    ops_since_charge: usize,
}

impl<'t> Compiler<'t> {
    fn new(dialect: &'static Dialect) -> Self {
        Self {
            program: Program {
                dialect,
                code: Vec::new(),
                spans: Vec::new(),
                guards: Vec::new(),
                numbers: Vec::new(),
                texts: Vec::new(),
                variables: Vec::new(),
                arrays: Vec::new(),
                lists: Vec::new(),
                loops: Vec::new(),
                errors: Vec::new(),
                lines: Vec::new(),
                statements: Vec::new(),
            },
            registers: Registers::default(),
            line_numbers: Vec::new(),
            jumps: Vec::new(),
            awaiting_next: HashMap::new(),
            ops_since_charge: 0,
        }
    }

    fn line(&mut self, line: &'t Line) {
        self.program.lines.push(LineEntry { number: line.number, start: self.here(), span: line.span });
        for statement in &line.statements {
            let start = self.here();
            let mark = self.registers.mark();
            self.ops_since_charge = 0;
            self.statement(statement);
            self.registers.release(mark);
            if self.here() > start {
                self.program.statements.push(StatementEntry {
                    start,
                    line: line.number,
                    span: statement.span,
                });
            }
        }
    }

    fn finish(mut self) -> Program {
        self.emit(Op::End, Span::default());
        for &pc in &self.jumps {
            if let Op::Jump { target }
            | Op::JumpIf { target, .. }
            | Op::JumpIfEqual { target, .. }
            | Op::JumpIfNotEqual { target, .. }
            | Op::JumpIfLess { target, .. }
            | Op::JumpIfLessOrEqual { target, .. } = &mut self.program.code[pc as usize]
            {
                *target = self.program.lines[*target as usize].start;
            }
        }
        self.registers.move_into(&mut self.program);
        self.program
    }

    fn here(&self) -> Pc {
        self.program.code.len() as Pc
    }

    fn emit(&mut self, op: Op, span: Span) {
        self.ops_since_charge += 1;
        if self.ops_since_charge > OPS_PER_CHARGE {
            self.ops_since_charge = 0;
            self.emit(Op::Charge, span);
        }
        self.program.code.push(op);
        self.program.spans.push(span);
    }

    fn fail(&mut self, error: &Diagnostic) {
        self.emit(Op::Fail { error: self.program.errors.len() as u32 }, error.span);
        self.program.errors.push(error.clone());
    }

    fn list(&mut self, registers: &[Reg]) -> List {
        let list = self.program.lists.len() as List;
        self.program.lists.push(registers.len() as u32);
        self.program.lists.extend(registers);
        list
    }

    /// The register of a variable, with a guard on the next operation.
    fn variable(&mut self, place: &'t Place, action: GuardAction) -> Reg {
        let (variable, register) = self.registers.variable(&place.name);
        self.program.guards.push(Guard { pc: self.here(), action, variable, span: place.span });
        register
    }
}
