//! Numbers as text.

use std::fmt::Write;

const SIGNIFICANT_DIGITS: i32 = 6;

/// Appends a number as C's `%g` shows it.
pub(crate) fn general(value: f64, out: &mut String) {
    let small_whole = value as i32;
    if f64::from(small_whole) == value && small_whole != 0 && small_whole.unsigned_abs() < 1_000_000 {
        let _ = write!(out, "{small_whole}");
        return;
    }
    if value.is_nan() {
        return out.push_str("nan");
    }
    if value.is_sign_negative() {
        out.push('-');
    }
    if value.is_infinite() {
        return out.push_str("inf");
    }
    let (digits, exponent) = scientific(value.abs(), SIGNIFICANT_DIGITS as usize);
    if !(-4..SIGNIFICANT_DIGITS).contains(&exponent) {
        with_point(&digits, 1, out);
        let _ = write!(out, "e{exponent:+03}");
    } else if exponent >= 0 {
        with_point(&digits, exponent as usize + 1, out);
    } else {
        with_point(&("0".repeat(-exponent as usize) + &digits), 1, out);
    }
}

/// The leading digits, correctly rounded with ties to even, and the power of ten of the first.
fn scientific(magnitude: f64, digits: usize) -> (String, i32) {
    let text = format!("{magnitude:.*e}", digits - 1);
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    (mantissa.replace('.', ""), exponent.parse().unwrap_or(0))
}

/// Appends digits with a point after the first `whole` of them, and no trailing zeros or bare point.
fn with_point(digits: &str, whole: usize, out: &mut String) {
    let (before, after) = digits.split_at(whole);
    out.push_str(before);
    let after = after.trim_end_matches('0');
    if !after.is_empty() {
        out.push('.');
        out.push_str(after);
    }
}

/// Every digit that matters, for messages and the variables panel: 2.9999999 must not show as 3.
pub(crate) fn exact(value: f64) -> String {
    if value == 0.0 || (1e-5..1e15).contains(&value.abs()) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}
