//! Rounds numbers, and checks that they are fit for their use.
//!
//! Invariant: a 32-bit float is held in 64 bits. Working out `+ - * /` in 64 bits and then rounding gives
//! exactly what 32-bit arithmetic would.

use super::failure::{Failure, Fallible, failure};
use super::format::exact;
use goto10_syntax::Fault;
use goto10_syntax::dialect::{Fractions, HAS_PC};

/// Rounds to the nearest 32-bit float.
#[inline]
pub(crate) fn round(value: f64) -> f64 {
    (value as f32).into()
}

/// Rounds to the nearest whole number, with halves away from zero, as 32-bit arithmetic does it.
#[inline]
pub(crate) fn round_to_whole(value: f64) -> f64 {
    libm::trunc(round(value.abs() + 0.5)).copysign(value)
}

/// Drops a number's fraction, and fails if what is left does not fit in 16 bits.
#[inline]
pub(crate) fn sixteen_bits(value: f64) -> Fallible<i16> {
    if value > -32_769.0 && value < 32_768.0 {
        return Ok(value as i16);
    }
    Err(failure(Fault::Overflow, format!("{} is not from -32768 to 32767", exact(value))))
}

pub(crate) fn rounded_within(value: f64, lowest: usize, highest: usize) -> Fallible<usize> {
    within_range(round_to_whole(value), value, lowest, highest)
}

/// Checks the range of a `whole` number. An error shows the `value` that it was made from.
pub(crate) fn within_range(whole: f64, value: f64, lowest: usize, highest: usize) -> Fallible<usize> {
    if (lowest as f64..=highest as f64).contains(&whole) {
        return Ok(whole as usize);
    }
    Err(failure(Fault::BadValue, format!("{} is not from {lowest} to {highest}", exact(value))))
}

/// Converts a subscript, a count or a line number, and fails if it has a fraction.
#[inline]
pub(crate) fn whole(value: f64) -> Fallible<i32> {
    let truncated = value as i32;
    if f64::from(truncated) == value { Ok(truncated) } else { Err(not_whole(value)) }
}

/// As `whole`, but with a rule for fractions. Where they are allowed, NaN and huge numbers give a value that no
/// range holds.
#[inline]
pub(crate) fn integer(fractions: Fractions, value: f64) -> Fallible<i32> {
    match fractions {
        Fractions::Refused => whole(value),
        _ if value.is_nan() => Ok(i32::MIN),
        Fractions::Rounded => Ok(round_to_whole(value) as i32),
        Fractions::RoundedToEven if HAS_PC => Ok(libm::rint(value) as i32),
        Fractions::Dropped | Fractions::RoundedToEven => Ok(value as i32),
    }
}

#[cold]
fn not_whole(value: f64) -> Box<Failure> {
    if (f64::from(i32::MIN)..=f64::from(i32::MAX)).contains(&value) {
        failure(Fault::NotAnInteger, format!("{} is not a whole number", exact(value)))
            .hint("INT(x) rounds down, and INT(x + 0.5) rounds to the nearest.")
    } else {
        failure(Fault::BadValue, format!("{} does not fit in 32 bits", exact(value)))
    }
}

/// Passes on a number to divide by, and fails if it is 0.
#[inline]
pub(crate) fn divisor(value: f64) -> Fallible<f64> {
    if value == 0.0 { Err(zero_divisor()) } else { Ok(value) }
}

#[cold]
fn zero_divisor() -> Box<Failure> {
    failure(Fault::DivideByZero, "the number to divide by is 0").hint("Test it with IF before dividing.")
}
