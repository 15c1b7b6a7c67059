//! Compiles jumps, branches and loops.
//!
//! Invariant: FOR and NEXT pair at run time. Their order in the text decides only where a loop with
//! nothing to count goes on.

use super::Compiler;
use crate::bytecode::{Counter, GuardAction, LoopHead, NO_LINE, Op, Pc, Reg};
use goto10_syntax::dialect::{Conditions, Grouping};
use goto10_syntax::tree::{
    BinaryOp, Expr, ExprKind, ForLoop, Link, Place, Relation, Statement, StatementKind, Type,
};
use goto10_syntax::{Builtin, Fault, Math, Span};

/// A jump that is taken if whether a relation holds between two numbers is as `wanted`.
pub(super) fn comparison_jump(relation: Relation, [a, b]: [Reg; 2], wanted: bool, target: Pc) -> Op {
    let (a, b) =
        if matches!(relation, Relation::Greater | Relation::GreaterOrEqual) { (b, a) } else { (a, b) };
    match (relation, wanted) {
        (Relation::Equal, true) | (Relation::NotEqual, false) => Op::JumpIfEqual { a, b, target },
        (Relation::Equal, false) | (Relation::NotEqual, true) => Op::JumpIfNotEqual { a, b, target },
        (Relation::Less | Relation::Greater, true) => Op::JumpIfLess { a, b, target },
        (Relation::Less | Relation::Greater, false) => Op::JumpUnlessLess { a, b, target },
        (_, true) => Op::JumpIfLessOrEqual { a, b, target },
        (_, false) => Op::JumpUnlessLessOrEqual { a, b, target },
    }
}

impl<'t> Compiler<'t> {
    /// Emits a jump whose target `patch_jump` fills in.
    pub(super) fn emit_jump(&mut self, jump: Op, span: Span) -> Pc {
        self.emit(jump, span);
        self.here() - 1
    }

    pub(super) fn patch_jump(&mut self, jump: Pc) {
        let here = self.here();
        self.program.code[jump as usize].target_mut().into_iter().for_each(|target| *target = here);
    }

    /// The position among the lines of a jump's target, if that is a literal and the line exists. Any other target
    /// is looked up at run time, so that a missing line is an error only if the jump is taken.
    fn known_line(&self, line: &Expr) -> Option<u32> {
        let number = line.constant().filter(|&number| f64::from(number as u32) == number)?;
        self.line_numbers.binary_search(&(number as u32)).ok().map(|position| position as u32)
    }

    fn jump_to_line(&mut self, jump: Op, span: Span) {
        let pc = self.emit_jump(jump, span);
        self.jumps.push(pc);
    }

    pub(super) fn jump(&mut self, condition: Option<&'t Expr>, line: &'t Expr) {
        if self.moves_resume {
            let skip = condition.map(|condition| self.skip_unless(condition));
            let op = Op::MoveResume { line: self.operand(line) };
            self.emit(op, line.span);
            return skip.into_iter().for_each(|skip| self.patch_jump(skip));
        }
        if let Some(target) = self.known_line(line) {
            let op = condition.map_or(Op::Jump { target }, |condition| self.branch(condition, true, target));
            return self.jump_to_line(op, line.span);
        }
        let condition = match condition {
            Some(condition) => self.truth(condition),
            None => self.registers.number(1.0),
        };
        let op = Op::JumpToLineIf { condition, line: self.operand(line) };
        self.emit(op, line.span);
    }

    pub(super) fn gosub(&mut self, line: &'t Expr) {
        match self.known_line(line) {
            Some(target) => self.jump_to_line(Op::Gosub { target }, line.span),
            None => {
                let op = Op::GosubLine { line: self.operand(line) };
                self.emit(op, line.span);
            }
        }
    }

    pub(super) fn on(&mut self, selector: &'t Expr, lines: &[Expr], returns: bool, span: Span) {
        let selector = self.operand(selector);
        let numbers: Vec<u32> =
            lines.iter().map(|line| line.constant().map_or(NO_LINE, |it| it as u32)).collect();
        let lines = self.list(&numbers);
        self.emit(Op::On { selector, lines, returns }, span);
    }

    pub(super) fn if_then(&mut self, condition: &'t Expr, then: &'t [Statement], otherwise: &'t [Statement]) {
        if let [Statement { kind: StatementKind::Goto(line), .. }] = then
            && line.constant().is_some()
        {
            self.jump(Some(condition), line);
            return self.statements(otherwise);
        }
        let mut skip = self.skip_unless(condition);
        self.statements(then);
        if !otherwise.is_empty() {
            let over_else = self.emit_jump(Op::Jump { target: 0 }, condition.span);
            self.patch_jump(std::mem::replace(&mut skip, over_else));
            self.statements(otherwise);
        }
        self.patch_jump(skip);
    }

    pub(super) fn skip_unless(&mut self, condition: &'t Expr) -> Pc {
        let mark = self.registers.mark();
        let jump = self.branch(condition, false, 0);
        self.registers.release(mark);
        self.emit_jump(jump, condition.span)
    }

    /// A jump that is taken when the condition is `wanted`. Comparing two numbers and jumping is one operation.
    pub(super) fn branch(&mut self, condition: &'t Expr, wanted: bool, target: u32) -> Op {
        if let ExprKind::Chain { first, links, grouping: Grouping::Left } = &condition.kind
            && let [before @ .., Link { op: BinaryOp::Compare(relation), operand, .. }] = links.as_slice()
            && operand.ty == Type::Number
        {
            let operands = [self.fold_left(first, before, None), self.operand(operand)];
            return comparison_jump(*relation, operands, wanted, target);
        }
        let condition = self.truth(condition);
        if wanted { Op::JumpIf { condition, target } } else { Op::JumpUnless { condition, target } }
    }

    /// Evaluates a condition to something that is 0 just when it fails.
    fn truth(&mut self, condition: &'t Expr) -> Reg {
        let last = if let ExprKind::Chain { links, .. } = &condition.kind { links.last() } else { None };
        let is_whole = last.is_some_and(|link| {
            matches!(
                link.op,
                BinaryOp::Compare(_) | BinaryOp::Builtin(Builtin::And16 | Builtin::Or16 | Builtin::Xor16)
            )
        });
        if self.program.dialect.conditions == Conditions::RoundedNumbers && !is_whole {
            return self.math(Math::Round, condition, None, condition.span);
        }
        self.operand(condition)
    }

    pub(super) fn for_loop(&mut self, head: &'t ForLoop, span: Span) {
        let step = |compiler: &mut Self| match &head.step {
            Some(step) if head.counter.is_integer() => compiler.math(Math::Integer16, step, None, step.span),
            Some(step) => compiler.operand(step),
            None => compiler.registers.number(1.0),
        };
        let (counter, start, limit, step) = if self.program.dialect.loops.set_counter_first
            && !head.counter.is_element()
        {
            self.assignment(&head.counter, &head.start);
            let (counter, step) = (self.scalar(&head.counter), step(self));
            (Counter::Variable(counter), counter, self.operand(&head.limit), step)
        } else {
            (self.counter(&head.counter), self.operand(&head.start), self.operand(&head.limit), step(self))
        };
        let position = self.program.loops.len();
        self.program.loops.push(LoopHead {
            counter,
            start,
            limit,
            step,
            is_integer: head.counter.is_integer(),
            exit: None,
        });
        self.awaiting_next.entry((&head.counter.name, head.counter.is_element())).or_default().push(position);
        self.open_fors.push((&head.counter, position));
        self.emit(Op::For { head: position as u32 }, span);
    }

    pub(super) fn next(&mut self, place: &'t Place, span: Span) {
        let counter = if place.is_element() {
            self.counter(place)
        } else {
            Counter::Variable(self.registers.variable(&place.name).1)
        };
        let op = match counter {
            Counter::Variable(counter) => Op::Next { counter },
            Counter::Element { array, subscripts } => Op::NextElement { array, subscripts },
        };
        self.emit(op, span);
        self.after_next(place);
    }

    pub(super) fn next_innermost(&mut self, span: Span) {
        self.emit(Op::NextInnermost, span);
        if let Some(&(counter, _)) = self.open_fors.last() {
            self.after_next(counter);
        }
    }

    /// Makes the current position the exit of the loops that count in a variable, and forgets the loops inside
    /// those.
    fn after_next(&mut self, counter: &'t Place) {
        let closed = self.awaiting_next.remove(&(&counter.name, counter.is_element())).unwrap_or_default();
        for &position in &closed {
            self.program.loops[position].exit = Some(self.here());
        }
        let is_closed = |&mut (_, open): &mut (&Place, usize)| {
            closed.last().is_some_and(|&innermost| open >= innermost)
                || self.program.loops[open].exit.is_some()
        };
        while self.open_fors.pop_if(is_closed).is_some() {}
    }

    fn counter(&mut self, place: &'t Place) -> Counter {
        if place.is_element() {
            Counter::Element {
                array: self.registers.array(&place.name),
                subscripts: self.operands(&place.subscripts),
            }
        } else {
            Counter::Variable(self.variable(place, GuardAction::Create))
        }
    }

    pub(super) fn while_loop(&mut self, condition: &'t Expr) {
        // Each round goes back to the start of the statement, so that it counts against the budget.
        let start = self.program.statements.last().map_or(self.here(), |statement| statement.start);
        let exit = self.skip_unless(condition);
        self.open_whiles.push((start, exit));
    }

    pub(super) fn wend(&mut self, span: Span) {
        let Some((target, exit)) = self.open_whiles.pop() else {
            return self.fail(&self.error_here(Fault::UnopenedLoop, span, "no WHILE is open here"));
        };
        self.emit(Op::Jump { target }, span);
        self.patch_jump(exit);
    }

    /// Gives an exit to each loop that has no end in the text. If such a loop is not entered, it skips everything
    /// after it.
    pub(super) fn close_loops(&mut self) {
        std::mem::take(&mut self.open_whiles).into_iter().for_each(|(_, exit)| self.patch_jump(exit));
        self.open_fors.clear();
        let exit = Some(self.here()).filter(|_| !self.program.dialect.loops.skipping_needs_next);
        for position in self.awaiting_next.drain().flat_map(|(_, positions)| positions) {
            self.program.loops[position].exit = exit;
        }
    }
}
