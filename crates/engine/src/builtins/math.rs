//! Functions of numbers.
//!
//! Invariant: everything beyond the four operations comes from `libm`, never from the platform, so
//! every machine gets the same bits.

use super::Call;
use crate::failure::{Failure, Fallible, failure};
use crate::format::exact;
use crate::random::Random;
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
        Math::Ln => libm::log(x),
        Math::Log10 => libm::log10(x),
        Math::Sin => libm::sin(x),
        Math::Sqrt => libm::sqrt(x),
        Math::Tan => libm::tan(x),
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
            *call.random = Random::new(negative.unsigned_abs().into());
            0.0
        }
    })
}

#[cold]
fn divided_by_zero() -> Box<Failure> {
    failure(Fault::DivideByZero, "the number to divide by is 0").hint("Test it with IF before dividing.")
}
