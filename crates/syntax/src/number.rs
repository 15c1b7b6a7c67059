//! Reading a decimal number, shared by literals, VAL and INPUT.

use lexical_parse_float::FromLexical;

/// As `str::parse`, whose tables would add 10 kB to the download.
pub fn read_float<Float: FromLexical>(text: &str) -> Option<Float> {
    Float::from_lexical(text.as_bytes()).ok()
}

/// The length of the number that `text` starts with, or 0: a sign, digits with at most one point,
/// and an exponent if it is complete. `read_float` accepts whatever this measures.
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
