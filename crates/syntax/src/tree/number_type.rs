//! Works out the type of a numeric expression, in a dialect whose numbers have types.
//!
//! Invariant: the type follows from the expression and the dialect's rule alone, so it is known before the program
//! runs.

use super::nodes::{Expr, ExprKind};
use crate::builtin::{Builtin, Math};
use crate::operator::{BinaryOp, UnaryOp};
use crate::types::{NumberType, Promotion};

impl Expr {
    /// The type of the expression's value, if that is a number. A literal has the narrowest of the first three types
    /// that holds it, so the parser wraps one that is written as another type in a conversion.
    pub fn number_type(&self, promotion: Promotion) -> NumberType {
        let of = |operand: &Expr| operand.number_type(promotion);
        match &self.kind {
            ExprKind::Number(value) => NumberType::of_value(*value),
            ExprKind::Place(place) => NumberType::of_name(&place.name),
            ExprKind::UserCall(name, _) | ExprKind::Procedure(name, _) => NumberType::of_name(name),
            ExprKind::Call(Builtin::Convert(ty), _) => *ty,
            ExprKind::Call(Builtin::PcFunction(function), _) => function.number_type(promotion),
            ExprKind::Call(Builtin::Length, _) => NumberType::Integer,
            ExprKind::Call(Builtin::Math(function), arguments) => {
                promotion.of_math(*function, of(&arguments[0]))
            }
            ExprKind::Unary(UnaryOp::Math(function), operand) => promotion.of_math(*function, of(operand)),
            ExprKind::Unary(UnaryOp::Plus, operand) => of(operand),
            ExprKind::Unary(UnaryOp::Negate, operand) => promotion.of_sum(of(operand)),
            ExprKind::Chain { first, links, .. } => links
                .iter()
                .fold(of(first), |left, link| link.op.number_type(left, of(&link.operand), promotion)),
            _ => NumberType::Single,
        }
    }
}

impl Promotion {
    /// The type of a sum or a product whose wider operand has a type.
    fn of_sum(self, operand: NumberType) -> NumberType {
        if self == Self::Widest { operand } else { operand.max(NumberType::Single) }
    }

    /// The type of an operation on the bits of operands, of which the wider has a type.
    fn of_bits(self, operand: NumberType) -> NumberType {
        if self == Self::Widest { operand.min(NumberType::Long) } else { NumberType::Integer }
    }

    /// The float that a quotient, a power or a function such as SIN gives for an operand.
    fn of_fraction(self, operand: NumberType) -> NumberType {
        match operand {
            NumberType::Long | NumberType::Double if self == Self::Widest => NumberType::Double,
            _ => NumberType::Single,
        }
    }

    /// The type that a function gives for an operand.
    pub fn of_math(self, function: Math, operand: NumberType) -> NumberType {
        match function {
            Math::Floor | Math::Truncate => operand,
            Math::Abs => self.of_sum(operand),
            Math::Sign => NumberType::Integer,
            Math::Complement16 => self.of_bits(operand),
            _ => self.of_fraction(operand),
        }
    }
}

impl BinaryOp {
    /// The type of the result, given those of the operands.
    pub fn number_type(self, left: NumberType, right: NumberType, promotion: Promotion) -> NumberType {
        let fraction = promotion.of_fraction(left).max(promotion.of_fraction(right));
        match self {
            Self::Compare(_) => NumberType::Integer,
            Self::Integer(_) => promotion.of_bits(left.max(right)),
            Self::Builtin(_) => fraction,
            Self::Divide if promotion == Promotion::Widest => fraction,
            _ if left.max(right) == NumberType::Written => NumberType::Varying,
            _ => promotion.of_sum(left.max(right)),
        }
    }
}
