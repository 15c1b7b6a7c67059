//! Arithmetic in 32-bit floats and 16-bit integers.
//!
//! Invariant: every result is a 32-bit float held in 64 bits. Working out `+ - * /` in 64 bits and
//! then rounding gives exactly what 32-bit arithmetic would.

use crate::failure::{Fallible, failure};
use crate::format::{exact, power_of_ten};
use crate::host::Host;
use crate::vm::Console;
use goto10_syntax::{Fault, decimal_length, read_float};

#[inline]
pub(crate) fn round(value: f64) -> f64 {
    (value as f32).into()
}

/// To the nearest whole number, with halves away from zero.
#[inline]
pub(crate) fn round_single(value: f64) -> f64 {
    libm::trunc(round(value.abs() + 0.5)).copysign(value)
}

/// Drops the fraction.
#[inline]
pub(crate) fn sixteen_bits(value: f64) -> Fallible<i16> {
    if value > -32_769.0 && value < 32_768.0 {
        return Ok(value as i16);
    }
    Err(failure(Fault::Overflow, format!("{} is not from -32768 to 32767", exact(value))))
}

#[cold]
pub(crate) fn divided_by_zero(numerator: f64, console: &mut Console, host: &mut dyn Host) -> f64 {
    console.print("Division by zero\n", host);
    if numerator < 0.0 { f64::NEG_INFINITY } else { f64::INFINITY }
}

/// The number that a text starts with, and the text after it. Its digits are gathered in 32 bits, so it
/// may differ in the last place from the same number written in the program. D may stand for E.
pub(crate) fn leading_number(text: &str) -> Option<(f64, &str)> {
    let text = text.trim_start();
    let is_part = |byte: &u8| byte.is_ascii_digit() || b"+-.eEdD".contains(byte);
    let start = text[..text.bytes().take_while(is_part).count()].replace(['d', 'D', 'E'], "e");
    let number = Some(&start[..decimal_length(&start)]).filter(|number| !number.is_empty())?;
    let (mantissa, exponent) = number.split_once('e').unwrap_or((number, "0"));
    let digits = mantissa
        .bytes()
        .filter(u8::is_ascii_digit)
        .fold(0.0, |sum: f32, digit| 10.0 * sum + f32::from(digit - b'0'));
    let decimals = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    let shift = (decimals as f64 - read_float::<f64>(exponent)?).clamp(-999.0, 999.0) as i32;
    let scale = power_of_ten(shift.abs());
    let magnitude = match if shift < 0 { digits * scale } else { digits / scale } {
        scaled if scaled.is_finite() && scale.is_finite() => scaled,
        // A step has overflowed, though the number itself may be in range.
        _ => read_float::<f32>(number)?.abs(),
    };
    Some((if number.starts_with('-') { -magnitude } else { magnitude }.into(), &text[number.len()..]))
}

pub(crate) fn rounded_within(value: f64, lowest: usize, highest: usize) -> Fallible<usize> {
    within_range(round_single(value), value, lowest, highest)
}

/// Checks the range of a `whole` number. An error shows the `value` that it was made from.
pub(crate) fn within_range(whole: f64, value: f64, lowest: usize, highest: usize) -> Fallible<usize> {
    if (lowest as f64..=highest as f64).contains(&whole) {
        return Ok(whole as usize);
    }
    Err(failure(Fault::BadValue, format!("{} is not from {lowest} to {highest}", exact(value))))
}
