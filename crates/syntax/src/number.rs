//! Reads decimal numbers, for literals, VAL and INPUT.
//!
//! Invariant: `read_float` accepts any text that `decimal_length` has measured as a number.

use lexical_parse_float::FromLexical;

/// Parses a float as `str::parse` does, but without the tables that would add 10 kB to the download.
pub fn read_float<Float: FromLexical>(text: &str) -> Option<Float> {
    Float::from_lexical(text.as_bytes()).ok()
}

/// The length of the number that `text` starts with, or 0 if there is none. A number is an optional sign,
/// digits with at most one point, and an exponent if that is complete.
pub fn decimal_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let after_sign = |at: usize| at + usize::from(matches!(bytes.get(at), Some(b'+' | b'-')));
    let after_digits = |at: usize| at + bytes[at..].iter().take_while(|byte| byte.is_ascii_digit()).count();

    let start = after_sign(0);
    let mut end = after_digits(start);
    let has_point = bytes.get(end) == Some(&b'.');
    if has_point {
        end = after_digits(end + 1);
    }
    if end - start == usize::from(has_point) {
        return 0;
    }
    if matches!(bytes.get(end), Some(b'e' | b'E')) {
        let exponent = after_sign(end + 1);
        if after_digits(exponent) > exponent {
            end = after_digits(exponent);
        }
    }
    end
}
