//! Works out the value of an expression that is constant, for CONST, `STRING * n` and the bounds of arrays.
//!
//! Invariant: a value is the one that a run would give, and is within the range of its type.

use crate::builtin::{Builtin, GameFunction, Math, PcFunction, full_colour};
use crate::tree::{BinaryOp, Expr, ExprKind, NumberType, Promotion, Relation, Type, UnaryOp};
use crate::{Fault, Span, cp437};
use std::cmp::Ordering;

/// The most characters in a constant string, which is also the most that a run allows.
const LONGEST_TEXT: usize = 32_767;

#[derive(Clone, Debug)]
pub(crate) enum Constant {
    Number(f64, NumberType),
    Text(String),
}

/// Why an expression has no constant value.
pub(crate) enum NotConstant {
    /// This part of it is known only as the program runs.
    Varies(Span),
    Fails(Fault, &'static str),
}

type Folded<T> = Result<T, NotConstant>;

impl Constant {
    /// The literal that stands for the value at a place in the source.
    pub fn literal(&self, span: Span) -> Expr {
        match *self {
            Self::Text(ref text) => Expr { kind: ExprKind::Text(text.clone()), ty: Type::Text, span },
            Self::Number(value, ty) if NumberType::of_value(value) == ty => Expr::number(value, span),
            Self::Number(value, ty) => {
                let kind = ExprKind::Call(Builtin::Convert(ty), vec![Expr::number(value, span)]);
                Expr { kind, ty: Type::Number, span }
            }
        }
    }
}

/// Rounds a number to a type.
pub(crate) fn converted(value: f64, ty: NumberType) -> Folded<f64> {
    let (rounded, least) = match ty {
        NumberType::Integer | NumberType::Long => (libm::rint(value) + 0.0, -ty.largest() - 1.0),
        NumberType::Single => (f64::from(value as f32), -ty.largest_ieee()),
        _ => (value, -ty.largest_ieee()),
    };
    match rounded {
        _ if rounded.is_nan() => Err(NotConstant::Fails(Fault::BadValue, "this has no value")),
        _ if (least..=ty.largest_ieee()).contains(&rounded) => Ok(rounded),
        _ => Err(NotConstant::Fails(Fault::Overflow, "the value is too large for its type")),
    }
}

pub(crate) fn fold(expr: &Expr) -> Folded<Constant> {
    match unrounded(expr)? {
        Constant::Number(value, ty) => Ok(Constant::Number(converted(value, ty)?, ty)),
        text => Ok(text),
    }
}

fn number(expr: &Expr) -> Folded<f64> {
    if let Constant::Number(value, _) = fold(expr)? { Ok(value) } else { Err(NotConstant::Varies(expr.span)) }
}

/// As `fold`, but a single is not rounded yet, since it may be a step within a longer expression.
fn unrounded(expr: &Expr) -> Folded<Constant> {
    let value = match &expr.kind {
        ExprKind::Text(text) => return Ok(Constant::Text(text.clone())),
        ExprKind::Number(value) => *value,
        ExprKind::Call(Builtin::Convert(_), operands) => number(&operands[0])?,
        ExprKind::Call(Builtin::Math(function), operands) => {
            math(*function, number(&operands[0])?, expr.span)?
        }
        ExprKind::Call(Builtin::PcFunction(PcFunction::Character), operands) => {
            let code = u8::try_from(converted(number(&operands[0])?, NumberType::Long)? as i32);
            let code = code.map_err(|_| NotConstant::Fails(Fault::BadValue, "a code is from 0 to 255"))?;
            return Ok(Constant::Text(cp437::character(code).into()));
        }
        ExprKind::Call(Builtin::PcFunction(PcFunction::Game(GameFunction::Colour)), levels) => {
            full_colour(&levels.iter().map(number).collect::<Folded<Vec<_>>>()?)
        }
        ExprKind::Unary(UnaryOp::Math(function), operand) => math(*function, number(operand)?, expr.span)?,
        ExprKind::Unary(UnaryOp::Negate, operand) => 0.0 - number(operand)?,
        ExprKind::Unary(UnaryOp::Plus, operand) => number(operand)?,
        ExprKind::Chain { first, links, .. } => {
            let combine =
                |left, link: &crate::tree::Link| binary(link.op, left, unrounded(&link.operand)?, expr.span);
            return links.iter().try_fold(unrounded(first)?, combine);
        }
        _ => return Err(NotConstant::Varies(expr.span)),
    };
    let ty = expr.number_type(Promotion::Widest);
    Ok(Constant::Number(converted(value, ty)?, ty))
}

fn math(function: Math, x: f64, span: Span) -> Folded<f64> {
    Ok(match function {
        Math::Abs => x.abs(),
        Math::Atan => libm::atan(x),
        Math::Complement16 => -1.0 - converted(x, NumberType::Long)?,
        Math::Cos => libm::cos(x),
        Math::Exp => libm::exp(x),
        Math::Floor => libm::floor(x),
        Math::Ln => libm::log(x),
        Math::Sin => libm::sin(x),
        Math::Sqrt => libm::sqrt(x),
        Math::Tan => libm::tan(x),
        Math::Truncate => libm::trunc(x) + 0.0,
        _ => return Err(NotConstant::Varies(span)),
    })
}

fn binary(op: BinaryOp, left: Constant, right: Constant, span: Span) -> Folded<Constant> {
    const ZERO_DIVISOR: NotConstant = NotConstant::Fails(Fault::DivideByZero, "the number to divide by is 0");
    let (a, a_type, b, b_type) = match (left, right) {
        (Constant::Number(a, a_type), Constant::Number(b, b_type)) => (a, a_type, b, b_type),
        (Constant::Text(a), Constant::Text(b)) if op == BinaryOp::Add => {
            let too_long = NotConstant::Fails(Fault::StringTooLong, "this has more than 32767 characters");
            return Some(a + &b)
                .filter(|text| text.chars().count() <= LONGEST_TEXT)
                .map(Constant::Text)
                .ok_or(too_long);
        }
        _ => return Err(NotConstant::Varies(span)),
    };
    let value = match op {
        BinaryOp::Add => a + b,
        BinaryOp::Subtract => a - b,
        BinaryOp::Multiply => a * b,
        BinaryOp::Divide if b == 0.0 => return Err(ZERO_DIVISOR),
        BinaryOp::Divide => a / b,
        BinaryOp::Builtin(Builtin::PcFunction(PcFunction::WidePower)) => libm::pow(a, b),
        BinaryOp::Compare(relation) => {
            let order = converted(a, a_type)?.partial_cmp(&converted(b, b_type)?);
            if order.is_some_and(|order| relation.holds_for(order)) { -1.0 } else { 0.0 }
        }
        BinaryOp::Integer(op) => {
            let [a, b] = [converted(a, NumberType::Long)? as i64, converted(b, NumberType::Long)? as i64];
            op.apply(a, b).ok_or(ZERO_DIVISOR)? as f64
        }
        _ => return Err(NotConstant::Varies(span)),
    };
    let ty = op.number_type(a_type, b_type, Promotion::Widest);
    Ok(Constant::Number(
        converted(value, if ty == NumberType::Single { NumberType::Double } else { ty })?,
        ty,
    ))
}

impl Relation {
    fn holds_for(self, order: Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::NotEqual => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::LessOrEqual => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::GreaterOrEqual => order.is_ge(),
        }
    }
}
