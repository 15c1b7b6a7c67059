//! Compiles expressions.
//!
//! Invariant: operands are evaluated from left to right, and only the last operation writes to the
//! register that was asked for. So an error leaves the variable being assigned as it was.

use super::Compiler;
use super::registers::Mark;
use crate::bytecode::{GuardAction, List, Op, Reg};
use goto10_syntax::dialect::Grouping;
use goto10_syntax::tree::{BinaryOp, Expr, ExprKind, Link, Place, Type, UnaryOp};
use goto10_syntax::{Builtin, Math};

impl<'t> Compiler<'t> {
    /// Evaluates into any register. A variable or a constant needs no code.
    pub(super) fn operand(&mut self, expr: &'t Expr) -> Reg {
        self.evaluate(expr, None)
    }

    pub(super) fn assign(&mut self, to: Reg, expr: &'t Expr) {
        let from = self.evaluate(expr, Some(to));
        let is_plain = match &expr.kind {
            ExprKind::Number(_) | ExprKind::Text(_) => true,
            ExprKind::Place(place) => !place.is_element(),
            _ => false,
        };
        if is_plain {
            self.emit(
                if expr.ty == Type::Text { Op::CopyText { to, from } } else { Op::Copy { to, from } },
                expr.span,
            );
        }
    }

    pub(super) fn operands(&mut self, exprs: &'t [Expr]) -> List {
        let registers: Vec<Reg> = exprs.iter().map(|expr| self.operand(expr)).collect();
        self.list(&registers)
    }

    fn evaluate(&mut self, expr: &'t Expr, wanted: Option<Reg>) -> Reg {
        let mark = self.registers.mark();
        match &expr.kind {
            ExprKind::Number(value) => self.registers.number(*value),
            ExprKind::Text(value) => self.registers.text(value),
            ExprKind::Place(place) if place.is_element() => self.element(place, wanted),
            ExprKind::Place(place) => self.variable(place, GuardAction::Require),
            ExprKind::Unary(op, operand) => {
                let from = self.operand(operand);
                let to = self.result(mark, wanted, Type::Number);
                let op = match op {
                    UnaryOp::Negate => Op::Negate { to, from },
                    UnaryOp::Factorial => Op::Math { function: Math::Factorial, to, from },
                };
                self.emit(op, expr.span);
                to
            }
            &ExprKind::Call(Builtin::Math(function), ref arguments) => {
                let from = self.operand(&arguments[0]);
                let to = self.result(mark, wanted, Type::Number);
                self.emit(Op::Math { function, to, from }, expr.span);
                to
            }
            &ExprKind::Call(builtin, ref arguments) => {
                let arguments = self.operands(arguments);
                let to = self.result(mark, wanted, expr.ty);
                self.emit(Op::Call { builtin, to, arguments }, expr.span);
                to
            }
            ExprKind::Chain { first, links, grouping: Grouping::Left } => {
                self.fold_left(first, links, wanted)
            }
            ExprKind::Chain { first, links, grouping: Grouping::Right } => {
                self.fold_right(first, links, wanted)
            }
        }
    }

    /// Frees the operands' temporaries, and picks the register for their result.
    fn result(&mut self, mark: Mark, wanted: Option<Reg>, ty: Type) -> Reg {
        self.registers.release(mark);
        wanted.unwrap_or_else(|| self.registers.temporary(ty))
    }

    fn element(&mut self, place: &'t Place, wanted: Option<Reg>) -> Reg {
        let mark = self.registers.mark();
        let element = self.locate(place);
        let to = self.result(mark, wanted, place.ty());
        self.emit(element.load(to), place.span);
        to
    }

    /// Evaluates an element's subscripts.
    pub(super) fn locate(&mut self, place: &'t Place) -> Element {
        let array = self.registers.array(&place.name);
        match (place.ty(), place.subscripts.as_slice()) {
            (Type::Text, subscripts) => Element::Text(array, self.operands(subscripts)),
            (_, [subscript]) => Element::Vector(array, self.operand(subscript)),
            (_, subscripts) => Element::Number(array, self.operands(subscripts)),
        }
    }

    pub(super) fn fold_left(&mut self, first: &'t Expr, links: &'t [Link], wanted: Option<Reg>) -> Reg {
        let mark = self.registers.mark();
        let mut a = self.operand(first);
        for (position, link) in links.iter().enumerate() {
            let b = self.operand(&link.operand);
            let ty = if link.op == BinaryOp::Add { link.operand.ty } else { Type::Number };
            let to = self.result(mark, wanted.filter(|_| position + 1 == links.len()), ty);
            self.emit(binary(link, to, a, b), link.op_span.to(link.operand.span));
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
            self.emit(binary(link, to, operands[position], b), link.op_span.to(link.operand.span));
            b = to;
        }
        b
    }
}

/// An array, and where its subscripts are.
#[derive(Clone, Copy)]
pub(super) enum Element {
    Vector(u32, Reg),
    Number(u32, List),
    Text(u32, List),
}

impl Element {
    fn load(self, to: Reg) -> Op {
        match self {
            Self::Vector(array, subscript) => Op::LoadVector { to, array, subscript },
            Self::Number(array, subscripts) => Op::Load { to, array, subscripts },
            Self::Text(array, subscripts) => Op::LoadText { to, array, subscripts },
        }
    }

    pub fn store(self, from: Reg) -> Op {
        match self {
            Self::Vector(array, subscript) => Op::StoreVector { from, array, subscript },
            Self::Number(array, subscripts) => Op::Store { from, array, subscripts },
            Self::Text(array, subscripts) => Op::StoreText { from, array, subscripts },
        }
    }
}

fn binary(link: &Link, to: Reg, a: Reg, b: Reg) -> Op {
    let on_text = link.operand.ty == Type::Text;
    match link.op {
        BinaryOp::Add if on_text => Op::Join { to, a, b },
        BinaryOp::Add => Op::Add { to, a, b },
        BinaryOp::Subtract => Op::Subtract { to, a, b },
        BinaryOp::Multiply => Op::Multiply { to, a, b },
        BinaryOp::Divide => Op::Divide { to, a, b },
        BinaryOp::Remainder => Op::Remainder { to, a, b },
        BinaryOp::Compare(relation) if on_text => Op::CompareText { relation, to, a, b },
        BinaryOp::Compare(relation) => Op::Compare { relation, to, a, b },
        BinaryOp::And => Op::And { to, a, b },
        BinaryOp::Or => Op::Or { to, a, b },
        BinaryOp::Xor => Op::Xor { to, a, b },
    }
}
