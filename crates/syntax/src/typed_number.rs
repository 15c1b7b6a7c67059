//! Reads a number whose spelling gives it a type, as a PC's BASIC does for literals, VAL, READ and INPUT.
//!
//! Invariant: a value that is in range is exactly one of its type's values.

use crate::characters::plain;
use crate::number::read_float;
use crate::types::NumberType;

/// A literal with more significant digits than this is a double.
const SINGLE_DIGITS: usize = 7;
/// The largest single prints as this, which is a little above it and must still read back.
const LARGEST_AS_PRINTED: f32 = 1.701_412e38;

/// The number that a text starts with.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TypedNumber {
    /// The value, which is beyond [`NumberType::largest`] if the number overflows its type.
    pub value: f64,
    /// The type that the digits, the exponent's letter or the suffix give it.
    pub ty: NumberType,
    /// How many bytes of the text it takes, which is 0 if the text starts with no number.
    pub length: usize,
}

/// Reads an unsigned number: digits with a point, an exponent and a suffix, or `&H` or `&O` and digits.
pub fn typed_number(text: &str) -> TypedNumber {
    if let Some(rest) = text.strip_prefix('&') {
        let (value, length) = in_radix(rest);
        return TypedNumber { value: signed(value, 65_536.0), ty: NumberType::Integer, length };
    }
    decimal(text, false)
}

/// Reads as [`typed_number`] does, in a dialect that has longs. A whole number is the narrower integer that holds it,
/// and `&` after it makes it a long.
pub fn wide_number(text: &str) -> TypedNumber {
    let in_radix = text.strip_prefix('&').map(in_radix);
    let (value, length) = in_radix.unwrap_or_else(|| {
        let number = decimal(text, true);
        (number.value, number.length)
    });
    let is_whole = in_radix.is_some() || text[..length].bytes().all(|byte| byte.is_ascii_digit());
    let suffix = text.as_bytes().get(length).copied().filter(|byte| length > 0 && b"%&".contains(byte));
    let (value, ty) = match (in_radix, suffix) {
        (None, None) if !is_whole => {
            let number = decimal(text, false);
            return if text[..length].ends_with('%') {
                TypedNumber { ty: NumberType::Integer, ..number }
            } else {
                number
            };
        }
        (Some(_), Some(b'%') | None) if value < 65_536.0 => (signed(value, 65_536.0), NumberType::Integer),
        (Some(_), _) => (signed(value, 4_294_967_296.0), NumberType::Long),
        (None, Some(_)) => (value, NumberType::Long),
        (None, None) => {
            let fits = |ty: &NumberType| value <= ty.largest();
            (
                value,
                [NumberType::Integer, NumberType::Long].into_iter().find(fits).unwrap_or(NumberType::Double),
            )
        }
    };
    TypedNumber { value, ty, length: length + usize::from(suffix.is_some()) }
}

/// Reads as [`wide_number`] does, but keeps all the digits that a double can, however few are written.
pub fn double_number(text: &str) -> TypedNumber {
    let number = wide_number(text);
    let value = if text.starts_with('&') { number.value } else { decimal(text, true).value };
    TypedNumber { value, ty: NumberType::Double, ..number }
}

/// Takes a pattern of bits as a signed integer, so that `&HFFFF` is -1.
fn signed(bits: f64, modulus: f64) -> f64 {
    if (modulus / 2.0..modulus).contains(&bits) { bits - modulus } else { bits }
}

fn decimal(text: &str, is_double: bool) -> TypedNumber {
    let bytes = text.as_bytes();
    let after_digits = |at: usize| at + bytes[at..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let whole_end = after_digits(0);
    let end = if bytes.get(whole_end) == Some(&b'.') { after_digits(whole_end + 1) } else { whole_end };
    if end == 0 {
        return TypedNumber { value: 0.0, ty: NumberType::Integer, length: 0 };
    }
    let mark = bytes.get(end).map(u8::to_ascii_uppercase);
    let (mut length, mut exponent) = (end, String::new());
    // A letter after the E shows that it starts a word, such as ELSE.
    if matches!(mark, Some(b'E' | b'D')) && !bytes.get(end + 1).is_some_and(u8::is_ascii_alphabetic) {
        let sign = text[end + 1..].chars().next().filter(|&c| matches!(plain(c), '+' | '-'));
        length = after_digits(end + 1 + sign.map_or(0, char::len_utf8));
        exponent = text[end + 1..length].chars().map(plain).collect();
    }
    let has_exponent = length > end;
    let suffix = bytes.get(length).copied().filter(|byte| b"%!#".contains(byte));
    let mantissa = &text[..end];
    let significant = if end > whole_end { mantissa.trim_end_matches('0') } else { mantissa };
    let digits = significant.trim_start_matches(['0', '.']).replace('.', "").len();
    let zero = if exponent.ends_with(|c: char| c.is_ascii_digit()) { "" } else { "0" };
    let spelling = format!("0{mantissa}e{exponent}{zero}");
    let ty = match suffix {
        _ if is_double => NumberType::Double,
        Some(b'!') => NumberType::Single,
        Some(b'#') => NumberType::Double,
        _ if digits > SINGLE_DIGITS || (has_exponent && mark == Some(b'D')) => NumberType::Double,
        _ if end == whole_end && !has_exponent && mantissa.parse::<i16>().is_ok() => NumberType::Integer,
        _ => NumberType::Single,
    };
    let value = match ty {
        NumberType::Double => read_float(&spelling).unwrap_or(0.0),
        _ => match read_float::<f32>(&spelling).unwrap_or(0.0) {
            LARGEST_AS_PRINTED => NumberType::Single.largest(),
            single => single.into(),
        },
    };
    TypedNumber { value, ty, length: length + usize::from(suffix.is_some()) }
}

/// Reads what follows `&`, and gives the unsigned value and its length with that mark.
fn in_radix(text: &str) -> (f64, usize) {
    let (radix, prefix) = match text.bytes().next().map(|byte| byte.to_ascii_uppercase()) {
        Some(b'H') => (16, 1),
        Some(b'O') => (8, 1),
        _ => (8, 0),
    };
    let digits = text[prefix..].chars().map_while(|c| c.to_digit(radix));
    let (count, value) =
        digits.fold((0, 0.0), |(count, sum), digit| (count + 1, sum * f64::from(radix) + f64::from(digit)));
    (value, 1 + prefix + count)
}
