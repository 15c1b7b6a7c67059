//! Compiles statements.

use super::Compiler;
use crate::bytecode::{Counter, GuardAction, LoopHead, Op, Reg};
use goto10_syntax::Span;
use goto10_syntax::dialect::Grouping;
use goto10_syntax::tree::{
    BinaryOp, Expr, ExprKind, ForLoop, Link, Place, PrintItem, Relation, Statement, StatementKind, Type,
};

impl<'t> Compiler<'t> {
    pub(super) fn statement(&mut self, statement: &'t Statement) {
        match &statement.kind {
            StatementKind::Remark => {}
            StatementKind::Let { target, value } => self.assignment(target, value),
            StatementKind::Dim { array, values } => self.dim(array, values),
            StatementKind::Print { items, ends_line } => self.print(items, *ends_line, statement.span),
            StatementKind::Input(target) => self.input(target, statement.span),
            StatementKind::Goto(line) => self.jump(None, line),
            StatementKind::If { condition, line } => self.jump(Some(condition), line),
            StatementKind::For(head) => self.for_loop(head, statement.span),
            StatementKind::Next(counter) => self.next(counter, statement.span),
            StatementKind::Call(call) => {
                self.operand(call);
            }
            StatementKind::Faulty(error) => self.fail(error),
        }
    }

    fn assignment(&mut self, target: &'t Place, value: &'t Expr) {
        if target.is_element() {
            let element = self.locate(target);
            let from = self.operand(value);
            self.emit(element.store(from), target.span);
        } else {
            let to = self.variable(target, GuardAction::Create);
            self.assign(to, value);
        }
    }

    fn dim(&mut self, place: &'t Place, values: &'t [Expr]) {
        let array = self.registers.array(&place.name);
        let sizes = self.operands(&place.subscripts);
        self.emit(Op::Dim { array, sizes }, place.span);
        for (position, value) in (0..).zip(values) {
            let mark = self.registers.mark();
            let from = self.operand(value);
            self.emit(Op::Fill { array, position, from }, value.span);
            self.registers.release(mark);
        }
    }

    fn print(&mut self, items: &'t [PrintItem], ends_line: bool, span: Span) {
        for item in items {
            let mark = self.registers.mark();
            let op = match item {
                PrintItem::Value(value) if value.ty == Type::Text => {
                    Op::PrintText { from: self.operand(value) }
                }
                PrintItem::Value(value) => Op::PrintNumber { from: self.operand(value) },
                PrintItem::Comma => Op::PrintText { from: self.registers.text(" ") },
            };
            self.emit(op, span);
            self.registers.release(mark);
        }
        if ends_line {
            self.emit(Op::EndLine, span);
        }
    }

    fn input(&mut self, target: &'t Place, span: Span) {
        let read = |to| if target.ty() == Type::Text { Op::InputText { to } } else { Op::InputNumber { to } };
        if target.is_element() {
            let element = self.locate(target);
            let value = self.registers.temporary(target.ty());
            self.emit(read(value), span);
            self.emit(element.store(value), target.span);
        } else {
            let to = self.variable(target, GuardAction::Create);
            self.emit(read(to), span);
        }
    }

    /// A jump to a line that exists is resolved now. Any other goes through the line table at run
    /// time, so that a missing line is an error only if the jump is taken.
    fn jump(&mut self, condition: Option<&'t Expr>, line: &'t Expr) {
        let number = line.constant().filter(|&number| f64::from(number as u32) == number);
        let known = number.and_then(|number| self.line_numbers.binary_search(&(number as u32)).ok());
        let Some(target) = known else {
            let condition = match condition {
                Some(condition) => self.operand(condition),
                None => self.registers.number(1.0),
            };
            let op = Op::JumpToLineIf { condition, line: self.operand(line) };
            return self.emit(op, line.span);
        };
        let target = target as u32;
        let op = condition.map_or(Op::Jump { target }, |condition| self.branch(condition, target));
        self.emit(op, line.span);
        self.jumps.push(self.here() - 1);
    }

    /// Comparing two numbers and jumping is one operation.
    fn branch(&mut self, condition: &'t Expr, target: u32) -> Op {
        if let ExprKind::Chain { first, links, grouping: Grouping::Left } = &condition.kind
            && let [before @ .., Link { op: BinaryOp::Compare(relation), operand, .. }] = links.as_slice()
            && operand.ty == Type::Number
        {
            let (a, b) = (self.fold_left(first, before, None), self.operand(operand));
            return match relation {
                Relation::Equal => Op::JumpIfEqual { a, b, target },
                Relation::NotEqual => Op::JumpIfNotEqual { a, b, target },
                Relation::Less => Op::JumpIfLess { a, b, target },
                Relation::LessOrEqual => Op::JumpIfLessOrEqual { a, b, target },
                Relation::Greater => Op::JumpIfLess { a: b, b: a, target },
                Relation::GreaterOrEqual => Op::JumpIfLessOrEqual { a: b, b: a, target },
            };
        }
        Op::JumpIf { condition: self.operand(condition), target }
    }

    fn for_loop(&mut self, head: &'t ForLoop, span: Span) {
        let counter = self.counter(&head.counter);
        let (start, limit) = (self.operand(&head.start), self.operand(&head.limit));
        let step: Reg = match &head.step {
            Some(step) => self.operand(step),
            None => self.registers.number(1.0),
        };
        let position = self.program.loops.len();
        self.program.loops.push(LoopHead { counter, start, limit, step, exit: None });
        self.awaiting_next.entry((&head.counter.name, head.counter.is_element())).or_default().push(position);
        self.emit(Op::For { head: position as u32 }, span);
    }

    fn next(&mut self, place: &'t Place, span: Span) {
        let op = match self.counter(place) {
            Counter::Variable(counter) => Op::Next { counter },
            Counter::Element { array, subscripts } => Op::NextElement { array, subscripts },
        };
        self.emit(op, span);
        for position in self.awaiting_next.remove(&(&place.name, place.is_element())).unwrap_or_default() {
            self.program.loops[position].exit = Some(self.here());
        }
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
}
