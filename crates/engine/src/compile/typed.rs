//! Compiles arithmetic in a dialect whose numbers have types.
//!
//! Invariant: a register holds a value of its expression's type, so a wider type needs no conversion.

use super::Compiler;
use crate::bytecode::{Address, Arithmetic, GuardAction, Op, Reg};
use goto10_syntax::tree::{BinaryOp, Expr, NumberType, Place, Promotion, Type};
use goto10_syntax::{Math, Span};

/// The operation for an operator whose result has a type, where that differs from the untyped one.
pub(super) fn typed_operation(op: BinaryOp, ty: NumberType, [to, a, b]: [Reg; 3]) -> Option<Op> {
    let operator = match op {
        BinaryOp::Add => Arithmetic::Add,
        BinaryOp::Subtract => Arithmetic::Subtract,
        BinaryOp::Multiply => Arithmetic::Multiply,
        BinaryOp::Divide => Arithmetic::Divide,
        _ => return None,
    };
    Some(Op::Checked { operator, ty, to, a, b })
}

/// The type of a value, or `None` for a string.
pub(super) fn type_of(value: &Expr, promotion: Promotion) -> Option<NumberType> {
    (value.ty == Type::Number).then(|| value.number_type(promotion))
}

/// The type of a name's value, or `None` for a string.
pub(super) fn type_of_name(name: &str) -> Option<NumberType> {
    (Type::of_name(name) == Type::Number).then(|| NumberType::of_name(name))
}

impl<'t> Compiler<'t> {
    pub(super) fn promotion(&self) -> Promotion {
        self.program.rules.pc.promotion
    }

    /// Evaluates an expression as a value of a type, into `wanted` if it has to be converted.
    pub(super) fn converted(&mut self, value: &'t Expr, ty: Option<NumberType>, wanted: Option<Reg>) -> Reg {
        let is_long =
            |ty| ty == NumberType::Long && value.constant().is_some_and(|it| f64::from(it as i32) == it);
        let Some(ty) = ty.filter(|&ty| !ty.holds(value.number_type(self.promotion())) && !is_long(ty)) else {
            return self.evaluate(value, wanted);
        };
        let mark = self.registers.mark();
        let from = self.operand(value);
        let to = self.result(mark, wanted, Type::Number);
        self.emit(Op::Convert { ty, to, from }, value.span);
        to
    }

    pub(super) fn typed_math(
        &mut self,
        function: Math,
        operand: &'t Expr,
        wanted: Option<Reg>,
        span: Span,
    ) -> Reg {
        let mark = self.registers.mark();
        let is_exact = matches!(function, Math::Abs | Math::Floor | Math::Truncate | Math::Sign);
        let ty = if function == Math::Complement16 { NumberType::Integer } else { NumberType::Single };
        let from = self.converted(operand, Some(ty).filter(|_| !is_exact), None);
        let to = self.result(mark, wanted, Type::Number);
        self.emit(
            if is_exact { Op::Math { function, to, from } } else { Op::MathSingle { function, to, from } },
            span,
        );
        to
    }

    pub(super) fn typed_assignment(&mut self, target: &'t Place, value: &'t Expr) {
        let ty = type_of_name(&target.name);
        if self.is_indirect(target) {
            let element = self.locate(target);
            let from = self.converted(value, ty, None);
            return self.store(target, Some(element), from);
        }
        let (_, to) = self.registers.variable(&target.name);
        self.assign_converted(to, value, ty);
        self.guard(self.here() - 1, target, GuardAction::Create);
    }

    pub(super) fn assign_converted(&mut self, to: Reg, value: &'t Expr, ty: Option<NumberType>) {
        let start = self.here();
        let from = self.converted(value, ty, Some(to));
        if from != to || self.here() == start {
            self.copy(value.ty, to, from, value.span);
        }
    }

    /// Evaluates a place to its [`Address`].
    pub(super) fn reference(&mut self, place: &'t Place) -> Reg {
        if self.program.dialect.is_structured() {
            return self.address_of_place(place);
        }
        if !place.is_element() {
            self.variable(place, GuardAction::Create);
            let (position, _) = self.registers.variable(&place.name);
            return self.registers.number(Address::Variable(position).encoded());
        }
        let (mark, array) = (self.registers.mark(), self.registers.array(&place.name));
        let subscripts = self.operands(&place.subscripts);
        let to = self.result(mark, None, Type::Number);
        self.emit(Op::Locate { to, array, subscripts }, place.span);
        to
    }
}
