//! Compiles expressions.
//!
//! Invariant: operands are evaluated from left to right, and only the last operation writes to the
//! register that was asked for. So an error leaves the variable being assigned as it was.

use super::Compiler;
use super::registers::Mark;
use super::typed::typed_operation;
use crate::bytecode::{Address, Arithmetic, GuardAction, List, OMITTED, Op, Reg, UserCall, ZeroDivisor};
use goto10_syntax::dialect::{Grouping, HAS_PC};
use goto10_syntax::names::fixed_length;
use goto10_syntax::tree::{BinaryOp, Expr, ExprKind, Link, NumberType, Place, Promotion, Type, UnaryOp};
use goto10_syntax::{Builtin, Math, Span};

fn copying(ty: Type, to: Reg, from: Reg) -> Op {
    if ty == Type::Text { Op::CopyText { to, from } } else { Op::Copy { to, from } }
}

impl<'t> Compiler<'t> {
    /// Evaluates into any register. A variable or a constant needs no code.
    pub(super) fn operand(&mut self, expr: &'t Expr) -> Reg {
        self.evaluate(expr, None)
    }

    pub(super) fn assign(&mut self, to: Reg, expr: &'t Expr) {
        let start = self.here();
        let from = self.evaluate(expr, Some(to));
        if from != to || self.here() == start {
            self.copy(expr.ty, to, from, expr.span);
        }
    }

    pub(super) fn copy(&mut self, ty: Type, to: Reg, from: Reg, span: Span) {
        self.emit(copying(ty, to, from), span);
    }

    pub(super) fn operands(&mut self, exprs: &'t [Expr]) -> List {
        let registers: Vec<Reg> = match self.program.dialect.is_structured() {
            true => self.flattened_operands(exprs),
            false => exprs.iter().map(|expr| self.operand(expr)).collect(),
        };
        self.list(&registers)
    }

    pub(super) fn evaluate(&mut self, expr: &'t Expr, wanted: Option<Reg>) -> Reg {
        let mark = self.registers.mark();
        match &expr.kind {
            ExprKind::Number(value) => self.registers.number(*value),
            ExprKind::Text(value) => self.registers.text(value),
            // A procedure that is called later in the statement must not change a value that has been read.
            ExprKind::Place(place) if self.is_indirect(place) || (HAS_PC && self.context.has_call) => {
                self.element(place, wanted)
            }
            ExprKind::Place(place) => self.scalar(place),
            ExprKind::Reference(place) if HAS_PC => self.reference(place),
            ExprKind::Procedure(name, arguments) if HAS_PC => {
                self.call_procedure(expr, name, arguments, wanted)
            }
            ExprKind::Reference(_) | ExprKind::Procedure(..) | ExprKind::Record(_) | ExprKind::Omitted => {
                OMITTED
            }
            ExprKind::Array(name) if self.program.dialect.is_pc() => {
                let array = self.registers.array(name);
                self.registers.number(Address::Element(array, 0).encoded())
            }
            &ExprKind::Call(Builtin::Convert(ty), ref arguments) if HAS_PC => {
                self.converted(&arguments[0], Some(ty), wanted)
            }
            ExprKind::Array(name) => {
                let array = self.registers.array(name);
                self.emit(Op::RequireVector { array }, expr.span);
                array
            }
            ExprKind::Faulty(error) => {
                self.fail(error);
                self.result(mark, wanted, expr.ty)
            }
            ExprKind::Unary(UnaryOp::Plus, operand) => self.evaluate(operand, wanted),
            ExprKind::Unary(UnaryOp::Negate, operand) => {
                let from = self.operand(operand);
                let to = self.result(mark, wanted, Type::Number);
                // The lowest integer has no negative.
                let op = match self.program.dialect.has_longs().then(|| expr.number_type(self.promotion())) {
                    Some(ty @ (NumberType::Integer | NumberType::Long)) => Op::Checked {
                        operator: Arithmetic::Subtract,
                        ty,
                        to,
                        a: self.registers.number(0.0),
                        b: from,
                    },
                    _ => Op::Negate { to, from },
                };
                self.emit(op, expr.span);
                to
            }
            &ExprKind::Unary(UnaryOp::Math(function), ref operand) => {
                self.math(function, operand, wanted, expr.span)
            }
            &ExprKind::Call(Builtin::Math(function), ref arguments) => {
                self.math(function, &arguments[0], wanted, expr.span)
            }
            ExprKind::UserCall(name, arguments) => {
                let arguments =
                    arguments.iter().map(|argument| (self.operand(argument), argument.ty)).collect();
                let call = self.program.user_calls.len() as u32;
                self.program.user_calls.push(UserCall { function: self.registers.function(name), arguments });
                let to = self.result(mark, wanted, expr.ty);
                self.emit(Op::CallUser { call, to }, expr.span);
                to
            }
            &ExprKind::Call(builtin, ref arguments) => {
                let arguments = self.operands(arguments);
                let to = self.result(mark, wanted, expr.ty);
                self.emit(Op::Call { builtin, to, arguments }, expr.span);
                to
            }
            ExprKind::Chain { first, links, grouping: Grouping::Left | Grouping::Neither } => {
                self.fold_left(first, links, wanted)
            }
            ExprKind::Chain { first, links, grouping: Grouping::Right } => {
                self.fold_right(first, links, wanted)
            }
        }
    }

    pub(super) fn scalar(&mut self, place: &'t Place) -> Reg {
        match self.parameters.get(place.name.as_str()) {
            Some(&register) => register,
            None if self.program.dialect.starts_empty(&place.name) => self.registers.variable(&place.name).1,
            None => self.variable(place, GuardAction::Require),
        }
    }

    pub(super) fn math(&mut self, function: Math, operand: &'t Expr, wanted: Option<Reg>, span: Span) -> Reg {
        if HAS_PC && self.promotion() == Promotion::Widest {
            return self.widest_math(function, operand, wanted, span);
        }
        if self.program.dialect.is_typed() {
            return self.typed_math(function, operand, wanted, span);
        }
        let mark = self.registers.mark();
        let from = self.operand(operand);
        let to = self.result(mark, wanted, Type::Number);
        let is_single = self.program.dialect.numbers.are_single;
        self.emit(
            if is_single { Op::MathSingle { function, to, from } } else { Op::Math { function, to, from } },
            span,
        );
        to
    }

    /// Frees the operands' temporaries, and picks the register for their result.
    pub(super) fn result(&mut self, mark: Mark, wanted: Option<Reg>, ty: Type) -> Reg {
        self.registers.release(mark);
        wanted.unwrap_or_else(|| self.registers.temporary(ty))
    }

    fn element(&mut self, place: &'t Place, wanted: Option<Reg>) -> Reg {
        let mark = self.registers.mark();
        let element = self.locate(place);
        let to = self.result(mark, wanted, place.ty());
        self.load(place, element, to);
        to
    }

    pub(super) fn load(&mut self, place: &Place, element: Element, to: Reg) {
        self.emit(element.load(to), place.span);
        if self.program.dialect.is_structured() {
            self.fitted(&place.name, to, Some(to), place.span);
        }
    }

    /// Whether a place takes an operation of its own to read or write: an element, a parameter or a fixed string.
    pub(super) fn is_indirect(&self, place: &Place) -> bool {
        place.is_element()
            || (self.program.dialect.is_structured()
                && (self.registers.is_reference(&place.name) || fixed_length(&place.name).is_some()))
    }

    /// Evaluates an element's subscripts.
    pub(super) fn locate(&mut self, place: &'t Place) -> Element {
        if HAS_PC && !place.is_element() {
            return self.element_of(&place.name, &[]);
        }
        let array = self.registers.array(&place.name);
        match (place.ty(), place.subscripts.as_slice()) {
            (Type::Text, subscripts) => Element::Text(array, self.operands(subscripts)),
            (_, [subscript]) => Element::Vector(array, self.operand(subscript)),
            (_, subscripts) => Element::Number(array, self.operands(subscripts)),
        }
    }

    pub(super) fn fold_left(&mut self, first: &'t Expr, links: &'t [Link], wanted: Option<Reg>) -> Reg {
        let (mark, promotion) = (self.registers.mark(), self.promotion());
        if HAS_PC && promotion == Promotion::Widest {
            return self.widest_chain(first, links, wanted, false);
        }
        let mut a = self.operand(first);
        let mut number_type = self.program.dialect.is_typed().then(|| first.number_type(promotion));
        for (position, link) in links.iter().enumerate() {
            let b = self.operand(&link.operand);
            let ty = match link.op {
                BinaryOp::Add => link.operand.ty,
                BinaryOp::Builtin(Builtin::RepeatByProduct) => Type::Text,
                _ => Type::Number,
            };
            let to = self.result(mark, wanted.filter(|_| position + 1 == links.len()), ty);
            let types = number_type.map(|left| (left, link.operand.number_type(promotion)));
            self.binary(link, types.map(|(left, right)| left.max(right).max(NumberType::Single)), [to, a, b]);
            number_type = types.map(|(left, right)| link.op.number_type(left, right, promotion));
            a = to;
        }
        a
    }

    fn fold_right(&mut self, first: &'t Expr, links: &'t [Link], wanted: Option<Reg>) -> Reg {
        let mark = self.registers.mark();
        let exprs = std::iter::once(first).chain(links.iter().map(|link| &link.operand));
        let operands: Vec<Reg> = exprs.map(|expr| self.operand(expr)).collect();
        let running = self.registers.temporary(Type::Number);
        let mut b = operands[links.len()];
        for (position, link) in links.iter().enumerate().rev() {
            let to = if position == 0 { self.result(mark, wanted, Type::Number) } else { running };
            self.binary(link, None, [to, operands[position], b]);
            b = to;
        }
        b
    }

    /// Emits an operator. `number_type` is the one that arithmetic works in, in a dialect whose numbers have types.
    pub(super) fn binary(&mut self, link: &Link, number_type: Option<NumberType>, [to, a, b]: [Reg; 3]) {
        let (on_text, is_single) = (link.operand.ty == Type::Text, self.program.dialect.numbers.are_single);
        let is_free = self.program.dialect.numbers.may_divide_by_zero;
        let op = match link.op {
            BinaryOp::Add if on_text => Op::Join { to, a, b },
            BinaryOp::Add if is_single => Op::AddSingle { to, a, b },
            BinaryOp::Subtract if is_single => Op::SubtractSingle { to, a, b },
            BinaryOp::Multiply if is_single => Op::MultiplySingle { to, a, b },
            BinaryOp::Divide if is_single => Op::DivideSingle { to, a, b },
            BinaryOp::Divide if self.program.rules.zero_divisor == ZeroDivisor::IsAllowed => {
                Op::DivideFreely { to, a, b }
            }
            BinaryOp::Remainder if is_free => Op::RemainderFreely { to, a, b },
            BinaryOp::Add => Op::Add { to, a, b },
            BinaryOp::Subtract => Op::Subtract { to, a, b },
            BinaryOp::Multiply => Op::Multiply { to, a, b },
            BinaryOp::Divide => Op::Divide { to, a, b },
            BinaryOp::Remainder => Op::Remainder { to, a, b },
            BinaryOp::Integer(operator) => Op::Integer { operator, to, a, b },
            BinaryOp::Compare(relation) if on_text && self.program.dialect.strings.are_bytes => {
                Op::CompareBytes { relation, to, a, b }
            }
            BinaryOp::Compare(relation) if on_text => Op::CompareText { relation, to, a, b },
            BinaryOp::Compare(relation) => Op::Compare { relation, to, a, b },
            BinaryOp::And => Op::And { to, a, b },
            BinaryOp::Or => Op::Or { to, a, b },
            BinaryOp::Xor => Op::Xor { to, a, b },
            BinaryOp::Builtin(builtin) => Op::Call { builtin, to, arguments: self.list(&[a, b]) },
        };
        let typed = number_type
            .filter(|_| HAS_PC && !on_text)
            .and_then(|ty| typed_operation(link.op, ty, [to, a, b]));
        self.emit(typed.unwrap_or(op), link.op_span.to(link.operand.span));
    }
}

/// Where a value is kept: in an array, with where its subscripts are, or behind a parameter, or in a register.
#[derive(Clone, Copy)]
pub(super) enum Element {
    Vector(u32, Reg),
    Number(u32, List),
    Text(u32, List),
    Reference(Reg, Type),
    Register(Reg, Type),
}

impl Element {
    pub fn load(self, to: Reg) -> Op {
        match self {
            Self::Vector(array, subscript) => Op::LoadVector { to, array, subscript },
            Self::Number(array, subscripts) => Op::Load { to, array, subscripts },
            Self::Text(array, subscripts) => Op::LoadText { to, array, subscripts },
            Self::Reference(reference, ty) => Op::LoadReference { ty, to, reference },
            Self::Register(from, ty) => copying(ty, to, from),
        }
    }

    pub fn store(self, from: Reg) -> Op {
        match self {
            Self::Vector(array, subscript) => Op::StoreVector { from, array, subscript },
            Self::Number(array, subscripts) => Op::Store { from, array, subscripts },
            Self::Text(array, subscripts) => Op::StoreText { from, array, subscripts },
            Self::Reference(reference, ty) => Op::StoreReference { ty, from, reference },
            Self::Register(to, ty) => copying(ty, to, from),
        }
    }
}
