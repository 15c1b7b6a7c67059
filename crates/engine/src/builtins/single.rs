//! Arithmetic in 32-bit floats and 16-bit integers.
//!
//! Invariant: every result is a 32-bit float held in 64 bits. Working out `+ - * /` in 64 bits and
//! then rounding gives exactly what 32-bit arithmetic would.

use super::Call;
use crate::failure::{Fallible, failure};
use crate::format::{exact, power_of_ten};
use crate::host::Host;
use crate::vm::Console;
use goto10_syntax::{Fault, decimal_length, read_float};

const LARGEST_EXPONENT: f32 = 87.3365;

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

#[inline]
fn divide(a: f64, b: f64, console: &mut Console, host: &mut dyn Host) -> f64 {
    if b == 0.0 { divided_by_zero(a, console, host) } else { round(a / b) }
}

#[cold]
pub(crate) fn divided_by_zero(numerator: f64, console: &mut Console, host: &mut dyn Host) -> f64 {
    console.print("Division by zero\n", host);
    if numerator < 0.0 { f64::NEG_INFINITY } else { f64::INFINITY }
}

pub(super) fn bitwise(call: &Call, op: fn(i16, i16) -> i16) -> Fallible<f64> {
    Ok(op(sixteen_bits(call.number(0))?, sixteen_bits(call.number(1))?).into())
}

pub(super) fn divide_16(call: &mut Call, host: &mut dyn Host, op: fn(i32, i32) -> i32) -> Fallible<f64> {
    let (a, b) = (sixteen_bits(round_single(call.number(0)))?, sixteen_bits(round_single(call.number(1)))?);
    Ok(if b == 0 { divided_by_zero(a.into(), call.console, host) } else { op(a.into(), b.into()).into() })
}

pub(super) fn power(call: &mut Call, host: &mut dyn Host) -> f64 {
    let (base, exponent) = (call.number(0), call.number(1));
    if base == 0.0 && exponent < 0.0 {
        divided_by_zero(1.0, call.console, host)
    } else {
        round(libm::pow(base, exponent))
    }
}

pub(super) fn exp(call: &mut Call, host: &mut dyn Host) -> f64 {
    if call.number(0) > LARGEST_EXPONENT.into() {
        call.console.print("Overflow\n", host);
        return f64::INFINITY;
    }
    round(libm::exp(call.number(0)))
}

pub(super) fn tan(call: &mut Call, host: &mut dyn Host) -> f64 {
    let angle = call.number(0);
    divide(round(libm::sin(angle)), round(libm::cos(angle)), call.console, host)
}

pub(super) fn random(call: &mut Call) -> f64 {
    let n = if call.arguments.is_empty() { 1.0 } else { call.number(0) };
    if n < 0.0 {
        call.random.reseed(n.to_bits());
    }
    if n == 0.0 { call.random.same_single() } else { call.random.single() }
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
