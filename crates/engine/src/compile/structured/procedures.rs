//! Compiles procedures and the calls of them.
//!
//! Invariant: every argument is passed as an address. That of a value is a temporary's, which the caller keeps for
//! as long as the call lasts.

use crate::bytecode::{Address, Op, Parameter, ProcedureEntry, Reg};
use crate::compile::Compiler;
use crate::compile::typed::type_of;
use goto10_syntax::tree::{BlockStatement, Expr, ExprKind, Statement, StatementKind, Tree, Type};
use goto10_syntax::{Fault, Span};

impl<'t> Compiler<'t> {
    /// Numbers the procedures and notes their parameters, so that a call may stand above its procedure.
    pub(in crate::compile) fn list_procedures(&mut self, tree: &'t Tree) {
        for statement in tree.all_statements() {
            let StatementKind::Block(BlockStatement::Procedure(procedure)) = &statement.kind else {
                continue;
            };
            let entries = &mut self.program.structure.procedures;
            self.context.procedures.insert(&procedure.name, entries.len() as u32);
            entries.push(ProcedureEntry { symbol: procedure.symbol, ..ProcedureEntry::default() });
        }
    }

    /// Starts a procedure's body, if a statement is its first line, and says whether it is. The jump over the body is
    /// no statement, so a step through the main program does not stop there.
    pub(in crate::compile) fn open_procedure(&mut self, statement: &'t Statement) -> bool {
        let StatementKind::Block(BlockStatement::Procedure(procedure)) = &statement.kind else {
            return false;
        };
        let position = self.context.procedures[procedure.name.as_str()];
        if self.context.current.is_some() {
            return true;
        }
        self.context.current = Some((position, self.emit_jump(Op::Jump { target: 0 }, statement.span)));
        self.registers.open_frame();
        let parameters = procedure.parameters.iter().map(|(name, is_array)| match is_array {
            true => Parameter::Array(self.registers.array(name)),
            false => Parameter::Reference(self.registers.reference(name)),
        });
        let entry = &mut self.program.structure.procedures[position as usize];
        (entry.start, entry.parameters) = (self.program.code.len() as u32, parameters.collect());
        entry.result =
            procedure.result.as_ref().map(|name| (self.registers.variable(name).1, Type::of_name(name)));
        true
    }

    pub(super) fn leave_procedure(&mut self, span: Span) {
        if let Some((procedure, _)) = self.context.current {
            self.emit(Op::Leave { procedure }, span);
        }
    }

    pub(super) fn close_procedure(&mut self, span: Span) {
        self.leave_procedure(span);
        let Some((position, skip)) = self.context.current.take() else { return };
        let entry = &mut self.program.structure.procedures[position as usize];
        (entry.numbers, entry.texts, entry.arrays) = self.registers.close_frame();
        self.patch_jump(skip);
    }

    pub(in crate::compile) fn call_procedure(
        &mut self,
        call: &'t Expr,
        name: &str,
        given: &'t [Expr],
        wanted: Option<Reg>,
    ) -> Reg {
        let (mark, mut addresses) = (self.registers.mark(), Vec::new());
        for argument in given {
            match &argument.kind {
                ExprKind::Record(record) => addresses.extend(self.field_addresses(record, argument.span)),
                ExprKind::Reference(_) | ExprKind::Array(_) => addresses.push(self.operand(argument)),
                _ => {
                    let copy = self.registers.temporary(argument.ty);
                    let kept = self.registers.mark();
                    self.assign(copy, argument);
                    self.registers.release(kept);
                    let suffix = type_of(argument, self.promotion()).map_or("$", |ty| ty.suffix());
                    addresses.push(self.registers.number(Address::of_register(suffix, copy).encoded()));
                }
            }
        }
        let (arguments, to) = (self.list(&addresses), self.result(mark, wanted, call.ty));
        match self.context.procedures.get(name) {
            Some(&procedure) => self.emit(
                Op::Enter { procedure, to, arguments, is_in_transfer: self.context.is_transfer },
                call.span,
            ),
            None => {
                let cause = "the program has an error that keeps its procedures from running";
                self.fail(&self.error_here(Fault::NO_SUCH_PROCEDURE, call.span, cause));
            }
        }
        to
    }
}
