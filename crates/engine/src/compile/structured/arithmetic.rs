//! Compiles arithmetic in which a result has the type of its wider operand, as [`Promotion::Widest`] describes.
//!
//! Invariant: a register holds a value of its expression's type, except that a single which is only a step towards
//! another single keeps all its digits, as it does in the PC's floating-point unit.

use crate::bytecode::{Op, Reg};
use crate::compile::Compiler;
use crate::compile::typed::typed_operation;
use goto10_syntax::tree::{BinaryOp, Expr, ExprKind, IntegerOp, Link, NumberType, Promotion, Type};
use goto10_syntax::{Math, Span};

const RULE: Promotion = Promotion::Widest;

/// Whether an operator gives a single, and so can take an operand that has not been rounded.
fn takes_unrounded(op: BinaryOp, result: NumberType) -> bool {
    result == NumberType::Single && !matches!(op, BinaryOp::Compare(_) | BinaryOp::Integer(_))
}

impl<'t> Compiler<'t> {
    /// Evaluates a run of operators. With `is_step`, the result is only a step towards a single.
    pub(in crate::compile) fn widest_chain(
        &mut self,
        first: &'t Expr,
        links: &'t [Link],
        wanted: Option<Reg>,
        is_step: bool,
    ) -> Reg {
        let mark = self.registers.mark();
        let mut left = first.number_type(RULE);
        let result_type = |link: &Link| {
            left = link.op.number_type(left, link.operand.number_type(RULE), RULE);
            left
        };
        let types: Vec<NumberType> = links.iter().map(result_type).collect();
        let is_unrounded =
            |at: usize| links.get(at).map_or(is_step, |link| takes_unrounded(link.op, types[at]));
        let mut a = self.step(first, !links.is_empty() && is_unrounded(0));
        for (at, link) in links.iter().enumerate() {
            let b = self.step(&link.operand, is_unrounded(at));
            let (is_text, is_last) = (link.operand.ty == Type::Text, at + 1 == links.len());
            let value_type = if is_text && link.op == BinaryOp::Add { Type::Text } else { Type::Number };
            let to = self.result(mark, wanted.filter(|_| is_last), value_type);
            let ty = if types[at] == NumberType::Single && is_unrounded(at + 1) {
                NumberType::Double
            } else {
                types[at]
            };
            let span = link.op_span.to(link.operand.span);
            match (link.op, typed_operation(link.op, ty, [to, a, b])) {
                (_, Some(op)) if !is_text => self.emit(op, span),
                (BinaryOp::Integer(IntegerOp::Quotient), _) if ty == NumberType::Integer => {
                    self.binary(link, None, [to, a, b])
                }
                (BinaryOp::Integer(operator), _) => self.emit(Op::Long { operator, to, a, b }, span),
                (BinaryOp::Builtin(_), _) if ty == NumberType::Single => {
                    let (kept, from) = (self.registers.mark(), self.registers.temporary(Type::Number));
                    self.binary(link, None, [from, a, b]);
                    self.emit(Op::Convert { ty, to, from }, span);
                    self.registers.release(kept);
                }
                _ => self.binary(link, None, [to, a, b]),
            }
            a = to;
        }
        a
    }

    fn step(&mut self, operand: &'t Expr, is_step: bool) -> Reg {
        match &operand.kind {
            ExprKind::Chain { first, links, .. } => self.widest_chain(first, links, None, is_step),
            _ => self.operand(operand),
        }
    }

    pub(in crate::compile) fn widest_math(
        &mut self,
        function: Math,
        operand: &'t Expr,
        wanted: Option<Reg>,
        span: Span,
    ) -> Reg {
        let (mark, ty) = (self.registers.mark(), RULE.of_math(function, operand.number_type(RULE)));
        let mut from = self.converted(operand, Some(ty).filter(|_| function == Math::Complement16), None);
        let may_overflow = function == Math::Exp || (function == Math::Abs && ty < NumberType::Single);
        if may_overflow {
            let to = self.registers.temporary(Type::Number);
            self.emit(Op::Math { function, to, from }, span);
            from = to;
        }
        let to = self.result(mark, wanted, Type::Number);
        let op = match function {
            _ if may_overflow => Op::Convert { ty, to, from },
            Math::Complement16 => Op::Subtract { to, a: self.registers.number(-1.0), b: from },
            _ if ty == NumberType::Single => Op::MathSingle { function, to, from },
            _ => Op::Math { function, to, from },
        };
        self.emit(op, span);
        to
    }
}
