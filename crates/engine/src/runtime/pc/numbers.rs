//! Typed numbers as a PC has them: their text, their bytes and their random sequence.
//!
//! Invariant: no value here is infinite or NaN, since every result is checked against its type's range.

use crate::runtime::failure::{Failure, Fallible, failure};
use crate::runtime::format::{exact, scientific, with_point};
use crate::runtime::number::round;
use goto10_syntax::tree::NumberType;
use goto10_syntax::{Fault, TypedNumber, mbf, read_float, typed_number};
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
pub(crate) fn digits(magnitude: f64, ty: NumberType) -> (String, i32) {
    if ty != NumberType::Double {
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
pub(crate) fn text(value: f64, ty: NumberType) -> String {
    let (mut text, ty) = (String::from(if value < 0.0 { "-" } else { " " }), actual_type(value, ty));
    if value.abs() < 1e7 && f64::from(value as i32) == value {
        let _ = write!(text, "{}", (value as i32).abs());
        return text;
    }
    let (digits, exponent) = digits(value.abs(), ty);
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
pub(crate) fn read(text: &str) -> (TypedNumber, bool) {
    let text = text.replace([' ', '\t', '\n'], "");
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(&text);
    let mut number = typed_number(unsigned);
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
        Some(NumberType::Single) => 4,
        Some(NumberType::Varying | NumberType::Written | NumberType::Double) => 8,
    }
}

/// A value's bytes, of which the type uses the first [`size`]. The value must be in the type's range.
pub(crate) fn packed(value: f64, ty: NumberType) -> [u8; 8] {
    let mut bytes = [0; 8];
    match ty {
        NumberType::Integer => bytes[..2].copy_from_slice(&(value as i16).to_le_bytes()),
        NumberType::Single => bytes[..4].copy_from_slice(&mbf::single_bytes(value).unwrap_or_default()),
        NumberType::Varying | NumberType::Written | NumberType::Double => {
            bytes = mbf::double_bytes(value).unwrap_or_default()
        }
    }
    bytes
}

pub(crate) fn unpacked(bytes: [u8; 8], ty: NumberType) -> f64 {
    let [a, b, c, d, ..] = bytes;
    match ty {
        NumberType::Integer => i16::from_le_bytes([a, b]).into(),
        NumberType::Single => mbf::single_from([a, b, c, d]),
        NumberType::Varying | NumberType::Written | NumberType::Double => {
            mbf::double_from(bytes).clamp(-ty.largest(), ty.largest())
        }
    }
}

/// The PC's generator for RND: a linear congruential one of 24 bits.
#[derive(Clone, Copy)]
pub(crate) struct Random(u32);

impl Default for Random {
    fn default() -> Self {
        Self(5_228_370)
    }
}

impl Random {
    const MODULUS: u32 = 1 << 24;

    /// RND, given a single.
    pub fn draw(&mut self, argument: f64) -> f64 {
        if argument < 0.0 {
            self.0 = (argument as f32).to_bits() % (Self::MODULUS / 2) + Self::MODULUS / 2;
        }
        if argument != 0.0 {
            self.step();
        }
        f64::from(self.0) / f64::from(Self::MODULUS)
    }

    /// RANDOMIZE. It replaces only the upper 16 bits, which a float gives by folding its last four bytes.
    pub fn reseed(&mut self, seed: f64, ty: NumberType) {
        let ty = actual_type(seed, ty);
        let bytes = packed(seed, ty);
        let words = bytes[..size(Some(ty))].as_chunks().0.iter().rev().take(2);
        let bits = words.fold(0, |bits, &word| bits ^ u16::from_le_bytes(word));
        self.0 = u32::from(bits) << 8 | self.0 & 0xFF;
        self.step();
    }

    fn step(&mut self) {
        self.0 = self.0.wrapping_mul(214_013).wrapping_add(2_531_011) % Self::MODULUS;
    }
}
