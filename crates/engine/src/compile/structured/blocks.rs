//! Compiles block IF, SELECT CASE, DO and FOR to plain jumps.
//!
//! Invariant: a block leaves nothing on any stack, so a jump may lead into or out of one.

use super::{OpenBlock, Subject};
use crate::bytecode::{Arithmetic, Op, Pc, Reg};
use crate::compile::Compiler;
use crate::compile::control::comparison_jump;
use goto10_syntax::Span;
use goto10_syntax::tree::{
    BlockKind, BlockStatement, CaseTest, Expr, ForLoop, LoopTest, NumberType, Relation, Statement,
    StatementKind, Type,
};
use std::mem::take;

impl<'t> Compiler<'t> {
    /// Ends the branch that a statement follows, if the statement starts another. The jump to the block's end belongs
    /// to no statement, so that neither a step nor a breakpoint stops at a branch that is not tried.
    pub(in crate::compile) fn end_branch_before(&mut self, statement: &Statement) {
        if !matches!(
            statement.kind,
            StatementKind::Block(BlockStatement::ElseIf(_) | BlockStatement::Else | BlockStatement::Case(_))
        ) || !self.context.blocks.last_mut().is_some_and(|block| take(&mut block.is_in_branch))
        {
            return;
        }
        let exit = self.emit_jump(Op::Jump { target: 0 }, statement.span);
        let failures = self.innermost(|block| {
            block.exits.push(exit);
            take(&mut block.failures)
        });
        failures.into_iter().for_each(|jump| self.patch_jump(jump));
    }

    fn innermost<T: Default>(&mut self, act: impl FnOnce(&mut OpenBlock<'t>) -> T) -> T {
        self.context.blocks.last_mut().map(act).unwrap_or_default()
    }

    fn open_block(&mut self, kind: BlockKind, top: Pc, subject: Subject<'t>) {
        let (failures, exits) = Default::default();
        self.context.blocks.push(OpenBlock { kind, top, failures, exits, is_in_branch: false, subject });
    }

    fn start_branch(&mut self, failures: Vec<Pc>) {
        self.innermost(|block| (block.failures, block.is_in_branch) = (failures, true));
    }

    pub(super) fn block_statement(&mut self, statement: &'t BlockStatement, span: Span) {
        match statement {
            BlockStatement::If(condition) | BlockStatement::ElseIf(condition) => {
                if let BlockStatement::If(_) = statement {
                    self.open_block(BlockKind::If, 0, Subject::Nothing);
                }
                let failure = self.skip_unless(condition);
                self.start_branch(vec![failure]);
            }
            BlockStatement::Else => self.start_branch(Vec::new()),
            BlockStatement::Select(value) => {
                let register = self.registers.fresh(value.ty);
                self.assign(register, value);
                self.open_block(BlockKind::Select, 0, Subject::Value(register, value.ty));
            }
            BlockStatement::Case(tests) => self.case(tests),
            BlockStatement::Do(test) => {
                // Each round goes back to the start of the statement, so that it counts against the budget.
                let top = self.program.statements.last().map_or(self.here(), |statement| statement.start);
                self.open_block(BlockKind::Do, top, Subject::Nothing);
                if let Some(LoopTest { condition, until }) = test {
                    let leave = self.branch(condition, *until, 0);
                    let exit = self.emit_jump(leave, condition.span);
                    self.innermost(|block| block.exits.push(exit));
                }
            }
            BlockStatement::Loop(test) => {
                let target = self.innermost(|block| block.top);
                let again = test
                    .as_ref()
                    .map_or(Op::Jump { target }, |it| self.branch(&it.condition, !it.until, target));
                self.emit(again, span);
                self.close_block(span);
            }
            &BlockStatement::Exit(kind @ (BlockKind::Do | BlockKind::For)) => {
                let exit = self.emit_jump(Op::Jump { target: 0 }, span);
                let block = self.context.blocks.iter_mut().rfind(|block| block.kind == kind);
                block.into_iter().for_each(|block| block.exits.push(exit));
            }
            BlockStatement::Exit(_) => self.leave_procedure(span),
            BlockStatement::End(BlockKind::If | BlockKind::Select) => self.close_block(span),
            BlockStatement::Type | BlockStatement::End(BlockKind::Type) | BlockStatement::Procedure(_) => {}
            BlockStatement::End(_) => self.close_procedure(span),
        }
    }

    fn case(&mut self, tests: &'t [CaseTest]) {
        let (mut matches, mut failures) = (Vec::new(), Vec::<Pc>::new());
        for (position, test) in tests.iter().enumerate() {
            take(&mut failures).into_iter().for_each(|jump| self.patch_jump(jump));
            let (relation, value) = match test {
                CaseTest::Is(relation, value) => (*relation, value),
                CaseTest::Range(low, high) => {
                    failures.push(self.test_subject(Relation::GreaterOrEqual, low, false));
                    (Relation::LessOrEqual, high)
                }
            };
            // The last test falls into the branch, and any other jumps there.
            let is_last = position + 1 == tests.len();
            let jump = self.test_subject(relation, value, !is_last);
            if is_last { &mut failures } else { &mut matches }.push(jump);
        }
        matches.into_iter().for_each(|jump| self.patch_jump(jump));
        self.start_branch(failures);
    }

    /// Emits a jump that is taken if whether the selected value stands in a relation to another is as `wanted`.
    fn test_subject(&mut self, relation: Relation, value: &'t Expr, wanted: bool) -> Pc {
        let subject = self.context.blocks.last().map_or(Subject::Nothing, |block| block.subject);
        let (mark, b) = (self.registers.mark(), self.operand(value));
        let jump = match subject {
            Subject::Value(a, Type::Text) => {
                let condition = self.registers.temporary(Type::Number);
                self.emit(Op::CompareBytes { relation, to: condition, a, b }, value.span);
                if wanted {
                    Op::JumpIf { condition, target: 0 }
                } else {
                    Op::JumpUnless { condition, target: 0 }
                }
            }
            Subject::Value(a, _) => comparison_jump(relation, [a, b], wanted, 0),
            Subject::Nothing | Subject::Counter(..) => Op::Jump { target: 0 },
        };
        self.registers.release(mark);
        self.emit_jump(jump, value.span)
    }

    pub(super) fn counting_loop(&mut self, ForLoop { counter, start, limit, step }: &'t ForLoop, span: Span) {
        let ty = NumberType::of_name(&counter.name);
        let first = self.converted(start, Some(ty), None);
        let [limit_register, step_register] = [(); 2].map(|()| self.registers.fresh(Type::Number));
        self.assign_converted(limit_register, limit, Some(ty));
        match step {
            Some(step) => self.assign_converted(step_register, step, Some(ty)),
            None => {
                let one = self.registers.number(1.0);
                self.copy(Type::Number, step_register, one, span);
            }
        }
        let place = self.element_of(&counter.name, &[]);
        self.emit(place.store(first), span);
        // A parameter cannot be stepped in one operation, so each round comes back to be tested here.
        let test = self.here();
        let value = self.counter_value(&counter.name, span);
        let exit =
            self.emit_jump(Op::JumpIfPassed { counter: value, limit: limit_register, target: 0 }, span);
        let top = if self.registers.is_reference(&counter.name) { test } else { self.here() };
        self.open_block(BlockKind::For, top, Subject::Counter(counter, limit_register));
        self.innermost(|block| block.exits.push(exit));
    }

    fn counter_value(&mut self, name: &'t str, span: Span) -> Reg {
        if !self.registers.is_reference(name) {
            return self.registers.variable(name).1;
        }
        let (place, value) = (self.element_of(name, &[]), self.registers.temporary(Type::Number));
        self.emit(place.load(value), span);
        value
    }

    /// Ends the innermost block, and for a FOR first steps its counter.
    pub(super) fn close_block(&mut self, span: Span) {
        let Some(OpenBlock { top: target, failures, exits, subject, .. }) = self.context.blocks.pop() else {
            return;
        };
        if let Subject::Counter(place, limit) = subject {
            let (ty, counter) = (NumberType::of_name(&place.name), self.counter_value(&place.name, span));
            if self.registers.is_reference(&place.name) {
                self.emit(
                    Op::Checked { operator: Arithmetic::Add, ty, to: counter, a: counter, b: limit + 1 },
                    span,
                );
                let place = self.element_of(&place.name, &[]);
                self.emit(place.store(counter), span);
                self.emit(Op::Jump { target }, span);
            } else {
                self.emit(Op::Step { ty, counter, limit, target }, span);
            }
        }
        failures.into_iter().chain(exits).for_each(|jump| self.patch_jump(jump));
    }
}
