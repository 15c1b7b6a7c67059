//! Works out the type of a numeric expression, in a dialect whose numbers have types.
//!
//! Invariant: the type follows from the expression alone, so it is known before the program runs.

use super::nodes::{Expr, ExprKind};
use crate::builtin::{Builtin, Math};
use crate::operator::{BinaryOp, UnaryOp};
use crate::types::NumberType;

impl Expr {
    /// The type of the expression's value, if that is a number. A literal has the narrowest type that holds it,
    /// so the parser wraps one that is written as a wider type in a conversion.
    pub fn number_type(&self) -> NumberType {
        match &self.kind {
            ExprKind::Number(value) => NumberType::of_value(*value),
            ExprKind::Place(place) => NumberType::of_name(&place.name),
            ExprKind::UserCall(name, _) => NumberType::of_name(name),
            ExprKind::Call(Builtin::Convert(ty), _) => *ty,
            ExprKind::Call(Builtin::PcFunction(function), _) => function.number_type(),
            ExprKind::Call(Builtin::Length, _) => NumberType::Integer,
            ExprKind::Call(Builtin::Math(function), arguments) => function.number_type(&arguments[0]),
            ExprKind::Unary(UnaryOp::Math(function), operand) => function.number_type(operand),
            ExprKind::Unary(UnaryOp::Plus, operand) => operand.number_type(),
            // 32768 is no integer.
            ExprKind::Unary(UnaryOp::Negate, operand) => operand.number_type().max(NumberType::Single),
            ExprKind::Chain { first, links, .. } => links.iter().fold(first.number_type(), |left, link| {
                link.op.number_type(left, link.operand.number_type())
            }),
            _ => NumberType::Single,
        }
    }
}

impl Math {
    fn number_type(self, operand: &Expr) -> NumberType {
        match self {
            Self::Floor | Self::Truncate => operand.number_type(),
            Self::Abs => operand.number_type().max(NumberType::Single),
            Self::Sign | Self::Complement16 => NumberType::Integer,
            _ => NumberType::Single,
        }
    }
}

impl BinaryOp {
    /// The type of the result, given those of the operands. Arithmetic on integers gives a single, so it cannot
    /// overflow.
    pub fn number_type(self, left: NumberType, right: NumberType) -> NumberType {
        match self {
            Self::Compare(_) | Self::Integer(_) => NumberType::Integer,
            Self::Builtin(_) => NumberType::Single,
            _ if left.max(right) == NumberType::Written => NumberType::Varying,
            _ => left.max(right).max(NumberType::Single),
        }
    }
}
