//! Functions of numbers.
//!
//! Invariant: everything beyond the four operations comes from `libm`, never from the platform, so
//! every machine gets the same bits.

use super::Call;
use super::single::{round_single, sixteen_bits};
use crate::failure::{Failure, Fallible, failure};
use crate::format::exact;
use goto10_syntax::{Fault, Math};

pub(crate) fn apply(function: Math, x: f64) -> Fallible<f64> {
    Ok(match function {
        Math::Acos | Math::Asin if x.abs() > 1.0 => {
            return Err(outside(Fault::InverseTrigRange, x, "is not from -1 to 1"));
        }
        Math::Ln | Math::Log10 if x <= 0.0 => {
            return Err(outside(Fault::NegativeLogarithm, x, "is not above 0"));
        }
        Math::Sqrt if x < 0.0 => return Err(outside(Fault::NegativeSquareRoot, x, "is below 0")),
        Math::Abs => x.abs(),
        Math::Acos => libm::acos(x),
        Math::Asin => libm::asin(x),
        Math::Atan => libm::atan(x),
        Math::Cos => libm::cos(x),
        Math::Exp => libm::exp(x),
        // 171! is already infinite.
        Math::Factorial => (2..=(x as u32).min(171)).map(f64::from).product(),
        Math::Floor => libm::floor(x),
        Math::Fraction => x - libm::trunc(x),
        Math::Ln | Math::LnOrNan => libm::log(x),
        Math::Log10 => libm::log10(x),
        Math::Sin => libm::sin(x),
        Math::Sqrt | Math::SqrtOrNan => libm::sqrt(x),
        Math::Tan => libm::tan(x),
        Math::Complement16 => (!sixteen_bits(x)?).into(),
        Math::Degrees => x.to_degrees(),
        Math::Integer16 => sixteen_bits(round_single(x))?.into(),
        Math::IsZero => (x == 0.0).into(),
        Math::Not => 0.0 - f64::from(x == 0.0),
        Math::Radians => x.to_radians(),
        Math::Round => round_single(x),
        Math::Sign => f64::from(x > 0.0) - f64::from(x < 0.0),
        // Adding 0 turns -0 into 0.
        Math::Truncate => libm::trunc(x) + 0.0,
    })
}

#[cold]
fn outside(fault: Fault, x: f64, complaint: &str) -> Box<Failure> {
    failure(fault, format!("{} {complaint}", exact(x))).hint("Test the value with IF first.")
}

#[inline]
pub(crate) fn divisor(value: f64) -> Fallible<f64> {
    if value == 0.0 { Err(divided_by_zero()) } else { Ok(value) }
}

pub(super) fn random_below(call: &mut Call) -> Fallible<f64> {
    Ok(match call.whole(0)? {
        0 => 0.0,
        1 => call.random.fraction(),
        bound @ 2.. => libm::floor(call.random.fraction() * f64::from(bound)),
        negative => {
            call.random.reseed(negative.unsigned_abs().into());
            0.0
        }
    })
}

pub(super) fn random_or_seed(call: &mut Call) -> f64 {
    let seed = -call.number(0);
    if seed > 0.0 {
        call.random.reseed(if seed == libm::trunc(seed) { seed as u64 } else { seed.to_bits() });
    }
    call.random.fraction()
}

#[cold]
fn divided_by_zero() -> Box<Failure> {
    failure(Fault::DivideByZero, "the number to divide by is 0").hint("Test it with IF before dividing.")
}

pub(super) fn randomize(call: &mut Call) -> Fallible<()> {
    match call.arguments {
        [] => call.random.unseed(),
        _ => call.random.reseed(call.number(0) as i64 as u64),
    }
    Ok(())
}

/// The floor of the exact quotient, and what it leaves. Flooring a rounded quotient would make 1 \ 0.1 ten.
pub(super) fn floor_division(call: &Call) -> Fallible<(f64, f64)> {
    let (a, b) = (call.number(0), divisor(call.number(1))?);
    let rest = libm::fmod(a, b);
    let rest = if rest != 0.0 && (rest < 0.0) != (b < 0.0) { rest + b } else { rest };
    Ok((libm::round((a - rest) / b) + 0.0, rest + 0.0))
}
