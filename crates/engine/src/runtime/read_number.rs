//! Reads numbers from text, for VAL, READ and INPUT.
//!
//! Invariant: text that is not a number gives `None`, and the caller decides whether that is an error.

use super::format::power_of_ten;
use goto10_syntax::{decimal_length, quote, read_float};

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

/// The number that all of a text spells, blanks aside.
pub(crate) fn entire_number(text: &str) -> Option<f64> {
    Some(text.trim()).filter(|text| decimal_length(text) == text.len()).and_then(read_float)
}

/// The number that a field of INPUT or DATA starts with, and the rest of the field. An empty field is 0.
pub(crate) fn field_as_number(field: &str) -> Option<(f64, &str)> {
    if field.is_empty() { Some((0.0, "")) } else { leading_number(field) }
}

/// Words a notice if a field is read as less than was meant, as `1/2` or `1O0` is. A unit, as in `12 EGGS`, is no
/// loss.
pub(crate) fn loss_in_reading(field: &str) -> Option<String> {
    let (_, rest) = field_as_number(field)?;
    let kept = &field[..field.len() - rest.len()];
    rest.contains(|c: char| c.is_ascii_digit())
        .then(|| format!("{} is read as {}", quote(field), quote(kept)))
}
