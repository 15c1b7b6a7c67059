//! Functions of numbers.
//!
//! Invariant: everything beyond the four operations comes from `libm`, never from the platform, so
//! every machine gets the same bits.

use super::Call;
use crate::host::Host;
use crate::runtime::failure::{Failure, Fallible, failure};
use crate::runtime::format::exact;
use crate::runtime::number::{divisor, round, round_to_whole, sixteen_bits, whole};
use goto10_syntax::builtin::{Division, Precision, RandomRule};
use goto10_syntax::{Fault, Math};

/// Above this, a 32-bit EXP prints a warning and gives infinity.
const LARGEST_EXPONENT: f32 = 87.3365;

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
        Math::Integer16 => sixteen_bits(round_to_whole(x))?.into(),
        Math::IsZero => (x == 0.0).into(),
        Math::Not => 0.0 - f64::from(x == 0.0),
        Math::Radians => x.to_radians(),
        Math::Round => round_to_whole(x),
        Math::Sign => f64::from(x > 0.0) - f64::from(x < 0.0),
        // Adding 0 turns -0 into 0.
        Math::Truncate => libm::trunc(x) + 0.0,
    })
}

#[cold]
fn outside(fault: Fault, x: f64, complaint: &str) -> Box<Failure> {
    failure(fault, format!("{} {complaint}", exact(x))).hint("Test the value with IF first.")
}

pub(super) fn random(call: &mut Call, rule: RandomRule) -> Fallible<f64> {
    let argument = if call.arguments.is_empty() { 1.0 } else { call.number(0) };
    Ok(match rule {
        RandomRule::Below => match whole(argument)? {
            0 => 0.0,
            1 => call.random.fraction(),
            bound @ 2.. => libm::floor(call.random.fraction() * f64::from(bound)),
            negative => {
                call.random.reseed(negative.unsigned_abs().into());
                0.0
            }
        },
        RandomRule::Fraction => call.random.fraction(),
        RandomRule::FractionOrSeed => {
            let seed = -argument;
            if seed > 0.0 {
                call.random.reseed(if seed == libm::trunc(seed) { seed as u64 } else { seed.to_bits() });
            }
            call.random.fraction()
        }
        RandomRule::Single => {
            if argument < 0.0 {
                call.random.reseed(argument.to_bits());
            }
            if argument == 0.0 { call.random.same_single() } else { call.random.single() }
        }
    })
}

pub(super) fn randomize(call: &mut Call) -> Fallible<()> {
    match call.arguments {
        [] => call.random.unseed(),
        _ => call.random.reseed(call.number(0) as i64 as u64),
    }
    Ok(())
}

pub(super) fn apply_single(call: &mut Call, function: Math, host: &mut dyn Host) -> Fallible<f64> {
    let x = call.number(0);
    Ok(match function {
        Math::Exp if x > LARGEST_EXPONENT.into() => {
            call.console.print("Overflow\n", host);
            f64::INFINITY
        }
        Math::Tan => match (round(libm::sin(x)), round(libm::cos(x))) {
            (sine, 0.0) => call.console.divided_by_zero(sine, host),
            (sine, cosine) => round(sine / cosine),
        },
        _ => round(apply(function, x)?),
    })
}

pub(super) fn power(call: &mut Call, precision: Precision, host: &mut dyn Host) -> f64 {
    let (base, exponent) = (call.number(0), call.number(1));
    match precision {
        Precision::Single if base == 0.0 && exponent < 0.0 => call.console.divided_by_zero(1.0, host),
        Precision::Single => round(libm::pow(base, exponent)),
        Precision::Double => libm::pow(base, exponent),
    }
}

pub(super) fn bitwise(call: &Call, op: fn(i16, i16) -> i16) -> Fallible<f64> {
    Ok(op(sixteen_bits(call.number(0))?, sixteen_bits(call.number(1))?).into())
}

/// The whole quotient of two arguments, and what it leaves over.
pub(super) fn divide(call: &mut Call, division: Division, host: &mut dyn Host) -> Fallible<(f64, f64)> {
    let (a, b) = (call.number(0), call.number(1));
    Ok(match division {
        // The remainder comes first, because flooring a rounded quotient would make 1 \ 0.1 ten.
        Division::Floored => {
            let rest = libm::fmod(a, divisor(b)?);
            let rest = if rest != 0.0 && (rest < 0.0) != (b < 0.0) { rest + b } else { rest };
            (libm::round((a - rest) / b) + 0.0, rest + 0.0)
        }
        Division::Truncated => {
            let (a, b) = (libm::trunc(a), libm::trunc(b));
            let quotient = libm::trunc(a / b) + 0.0;
            (quotient, a - quotient * b)
        }
        Division::Rounded16 => {
            let (a, b) =
                (i32::from(sixteen_bits(round_to_whole(a))?), i32::from(sixteen_bits(round_to_whole(b))?));
            if b == 0 {
                let infinity = call.console.divided_by_zero(a.into(), host);
                return Ok((infinity, infinity));
            }
            ((a / b).into(), (a % b).into())
        }
    })
}
