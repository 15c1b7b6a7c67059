//! Typed numbers as a PC has them: their ranges, their text and their bytes.
//!
//! Invariant: no value here is infinite or NaN, since every result is checked against its type's range.

use crate::bytecode::Rules;
use crate::runtime::failure::{Failure, Fallible, failure};
use crate::runtime::format::{exact, scientific, with_point};
use crate::runtime::number::round;
use goto10_syntax::dialect::Fractions;
use goto10_syntax::tree::NumberType;
use goto10_syntax::{Fault, TypedNumber, double_number, mbf, read_float, typed_number};
use std::fmt::Write;

/// Rounds a number, with halves away from zero, and fails outside 16 bits.
#[inline]
pub(crate) fn integer(value: f64) -> Fallible<i16> {
    if value > -32_768.5 && value < 32_767.5 { Ok(libm::round(value) as i16) } else { Err(too_large(value)) }
}

/// As [`integer`], for an address or a pattern of bits, which may also be written from 32768 to 65535.
pub(crate) fn word(value: f64) -> Fallible<u16> {
    integer(if value >= 32_767.5 { libm::round(value) - 65_536.0 } else { value })
        .ok()
        .filter(|_| value < 65_535.5)
        .map(|bits| bits as u16)
        .ok_or_else(|| failure(Fault::Overflow, format!("{} is not from -32768 to 65535", exact(value))))
}

#[cold]
fn too_large(value: f64) -> Box<Failure> {
    failure(Fault::Overflow, format!("{} is not from -32768 to 32767", exact(value)))
}

/// Rounds a number to a whole one, with halves as the rules say.
#[inline]
pub(crate) fn nearest(value: f64, rules: &Rules) -> f64 {
    // Adding 0 turns -0 into 0.
    (if rules.fractions == Fractions::RoundedToEven { libm::rint(value) } else { libm::round(value) }) + 0.0
}

pub(crate) fn largest(ty: NumberType, rules: &Rules) -> f64 {
    if rules.pc.floats_are_ieee { ty.largest_ieee() } else { ty.largest() }
}

/// Rounds a number to a type, unless it is outside that type's range.
#[inline]
pub(crate) fn fit(value: f64, ty: NumberType, rules: &Rules) -> Option<f64> {
    let largest = largest(ty, rules);
    let (rounded, least) = match ty {
        NumberType::Integer | NumberType::Long => (nearest(value, rules), -largest - 1.0),
        NumberType::Single => (round(value), -largest),
        NumberType::Varying | NumberType::Written | NumberType::Double => (value, -largest),
    };
    (least..=largest).contains(&rounded).then_some(rounded)
}

/// The type that a value has now, which for some types depends on the value.
pub(crate) fn actual_type(value: f64, ty: NumberType) -> NumberType {
    match ty {
        NumberType::Written if needs_eight_digits(value.abs()) => NumberType::Double,
        NumberType::Varying | NumberType::Written => NumberType::of_value(value).max(NumberType::Single),
        _ => ty,
    }
}

/// Whether a number is large, and is not the single that any seven digits would give.
fn needs_eight_digits(magnitude: f64) -> bool {
    magnitude >= 1e7 && {
        let (digits, exponent) = scientific(magnitude, 7);
        read_float(&format!("{digits}e{}", exponent - 6)).map(round) != Some(magnitude)
    }
}

/// The significant digits that a type shows, and the power of ten of the first.
pub(crate) fn digits(magnitude: f64, ty: NumberType, is_ieee: bool) -> (String, i32) {
    if is_ieee && ty == NumberType::Single {
        return scientific(magnitude, 7);
    }
    if !matches!(ty, NumberType::Long | NumberType::Double) {
        // The original scales a single to seven digits in its own precision, and then rounds. So 1/3 ends in 4.
        let (_, exponent) = scientific(magnitude, 17);
        let scaled = (magnitude * libm::exp10((6 - exponent).into())) as f32;
        let whole = (f64::from(scaled) + 0.5) as u32;
        return if whole < 10_000_000 {
            (format!("{whole:07}"), exponent)
        } else {
            ("1000000".into(), exponent + 1)
        };
    }
    // A double has not quite 16 digits, so those of 9.7 would be 9.699999999999999.
    let (fewer, exponent) = scientific(magnitude, 15);
    match read_float(&format!("{fewer}e{}", exponent - 14)) == Some(magnitude) {
        true => (fewer + "0", exponent),
        false => scientific(magnitude, 16),
    }
}

/// Writes a number as STR$ does, after a blank or a minus.
pub(crate) fn text(value: f64, ty: NumberType, is_ieee: bool) -> String {
    let (mut text, ty) = (String::from(if value < 0.0 { "-" } else { " " }), actual_type(value, ty));
    if value.abs() < 1e7 && f64::from(value as i32) == value {
        let _ = write!(text, "{}", (value as i32).abs());
        return text;
    }
    let (digits, exponent) = digits(value.abs(), ty, is_ieee);
    let significant = digits.trim_end_matches('0');
    match usize::try_from(exponent) {
        _ if significant.is_empty() => text.push('0'),
        Ok(exponent) if exponent < digits.len() => with_point(&digits, exponent + 1, &mut text),
        Err(_) if (-exponent - 1) as usize + significant.len() <= digits.len() => {
            let _ = write!(text, ".{}{significant}", "0".repeat((-exponent - 1) as usize));
        }
        _ => {
            with_point(&digits, 1, &mut text);
            let _ = write!(text, "{}{exponent:+03}", if ty == NumberType::Double { 'D' } else { 'E' });
        }
    }
    text
}

/// Reads the number that a text starts with, and says whether it took all of it. Blanks are ignored throughout.
pub(crate) fn read(text: &str, rules: &Rules) -> (TypedNumber, bool) {
    let text = text.replace([' ', '\t', '\n'], "");
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(&text);
    let mut number = if rules.pc.has_longs { double_number(unsigned) } else { typed_number(unsigned) };
    let rest = &unsigned[number.length..];
    // ASCII's separators of files, groups and units make the original give up on a number.
    number.value = match () {
        _ if rest.starts_with(['\x1c', '\x1d', '\x1f']) => 0.0,
        _ if text.starts_with('-') => 0.0 - number.value,
        _ => number.value,
    };
    (number, rest.is_empty())
}

/// How many bytes a value takes in memory. A string, whose type is `None`, has a length and an address there.
pub(crate) fn size(ty: Option<NumberType>) -> usize {
    match ty {
        Some(NumberType::Integer) => 2,
        None => 3,
        Some(NumberType::Long | NumberType::Single) => 4,
        Some(NumberType::Varying | NumberType::Written | NumberType::Double) => 8,
    }
}

/// A value's bytes, of which the type uses the first [`size`]. The value must be in the type's range.
pub(crate) fn packed(value: f64, ty: NumberType, is_ieee: bool) -> [u8; 8] {
    let mut bytes = [0; 8];
    match ty {
        NumberType::Integer => bytes[..2].copy_from_slice(&(value as i16).to_le_bytes()),
        NumberType::Long => bytes[..4].copy_from_slice(&(value as i32).to_le_bytes()),
        NumberType::Single if is_ieee => bytes[..4].copy_from_slice(&(value as f32).to_le_bytes()),
        NumberType::Double if is_ieee => bytes = value.to_le_bytes(),
        NumberType::Single => bytes[..4].copy_from_slice(&mbf::single_bytes(value).unwrap_or_default()),
        NumberType::Varying | NumberType::Written | NumberType::Double => {
            bytes = mbf::double_bytes(value).unwrap_or_default()
        }
    }
    bytes
}

/// The value that some bytes hold. Those of an infinity give the type's largest, and those of a NaN give 0.
pub(crate) fn unpacked(bytes: [u8; 8], ty: NumberType, is_ieee: bool) -> f64 {
    let [a, b, c, d, ..] = bytes;
    let finite =
        |value: f64| if value.is_nan() { 0.0 } else { value.clamp(-ty.largest_ieee(), ty.largest_ieee()) };
    match ty {
        NumberType::Integer => i16::from_le_bytes([a, b]).into(),
        NumberType::Long => i32::from_le_bytes([a, b, c, d]).into(),
        NumberType::Single if is_ieee => finite(f32::from_le_bytes([a, b, c, d]).into()),
        NumberType::Double if is_ieee => finite(f64::from_le_bytes(bytes)),
        NumberType::Single => mbf::single_from([a, b, c, d]),
        NumberType::Varying | NumberType::Written | NumberType::Double => {
            mbf::double_from(bytes).clamp(-ty.largest(), ty.largest())
        }
    }
}
